package command

import (
	"io"

	"github.com/smslab/smslab/internal/inspect/field"
)

// Text returns a writer of lines for people. Whatever names they quote, they cannot control
// a terminal. Each Write must hold whole characters.
func Text(w io.Writer) io.Writer { return text{w} }

type text struct{ out io.Writer }

func (t text) Write(p []byte) (int, error) {
	_, err := io.WriteString(t.out, field.EscapeLines(string(p)))
	if err != nil {
		return 0, err
	}
	return len(p), nil
}
