package table

import (
	"errors"
	"io"
	"strings"
	"testing"
)

func FuzzReader(f *testing.F) {
	f.Add("Subscribers\r\nMSISDN;imsi\r\n\r\n1;=\"007\"\r\n# note\r\n\"2\n\";3;;\r\n")
	f.Add("msisdn\timsi\n1\n")
	f.Fuzz(func(t *testing.T, text string) {
		r, err := New("f.csv", text, strings.ToLower, "msisdn")
		if err != nil {
			return
		}
		for last := r.HeaderLine; ; {
			cells, line, err := r.Next()
			if err != nil {
				if !errors.Is(err, io.EOF) && !strings.HasPrefix(err.Error(), "f.csv:") {
					t.Errorf("the error has no place: %v", err)
				}
				return
			}
			if len(cells) != len(r.Header) || line <= last || line > strings.Count(text, "\n")+1 {
				t.Fatalf("after line %d: %q at line %d, under %q", last, cells, line, r.Header)
			}
			last = line
		}
	})
}
