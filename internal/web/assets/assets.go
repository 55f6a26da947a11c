// Package assets is what the report and the live page share: a style sheet, the script
// that draws ladders, and the form in which that script reads messages.
package assets

import (
	"embed"
	"encoding/hex"
	"encoding/json"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/trace"
)

// Files holds style.css, ladder.css and ladder.js.
//
//go:embed *.css *.js
var Files embed.FS

// Outcome decides how an arrow is drawn.
type Outcome string

// The outcomes.
const (
	Request Outcome = "request"
	Result  Outcome = "result"
	Error   Outcome = "error"
	Missing Outcome = "missing" // it was expected, and did not come
)

// Message is one arrow of a ladder. Control characters in its texts are written as escapes.
type Message struct {
	Time    float64 `json:"time,omitzero"` // in milliseconds since 1970
	From    string  `json:"from"`
	To      string  `json:"to"`
	Label   string  `json:"label"`
	Note    string  `json:"note,omitzero"` // its main fields
	Outcome Outcome `json:"outcome"`
	// Via names the relays that are drawn on its way. If it is lost, it ends at the last of them.
	Via  []string `json:"via,omitzero"`
	Loss string   `json:"loss,omitzero"` // where it was lost, in words
	// Radio is true of a message to or from a handset, whose lane then stands on the left.
	Radio   bool    `json:"radio,omitzero"`
	Problem string  `json:"problem,omitzero"`
	Fields  []Field `json:"fields,omitzero"` // one for each layer
	Hex     string  `json:"hex,omitzero"`
}

// NewMessage describes m.
func NewMessage(m *trace.Message) Message {
	out := Message{
		From: field.Escape(m.From), To: field.Escape(m.To), Label: field.Escape(m.Label()), Note: strings.Join(m.Details(), " "),
		Outcome: OutcomeOf(m), Radio: m.Kind == trace.RP || m.Kind == trace.CBCH,
		Problem: field.Escape(m.Problem), Fields: FieldsOf(m.Fields), Hex: hex.EncodeToString(m.Raw),
	}
	for _, relay := range m.Relays() {
		out.Via = append(out.Via, field.Escape(relay))
	}
	out.Loss = field.Escape(m.Loss())
	if !m.Time.IsZero() {
		out.Time = float64(m.Time.UnixMicro()) / 1000
	}
	return out
}

// OutcomeOf tells whether m asks, succeeds or fails.
func OutcomeOf(m *trace.Message) Outcome {
	named := func(endings ...string) bool {
		for _, ending := range endings {
			if strings.HasSuffix(m.Operation, ending) {
				return true
			}
		}
		return false
	}
	switch m.Kind {
	case trace.Error, trace.Reject, trace.Abort, trace.Returned, trace.Malformed:
		return Error
	default: // the name or a cause may yet tell of an error
	}
	switch {
	case m.Problem != "", named("-ERROR", "FAILURE", "ERROR-INDICATION", "_nack"),
		m.Kind == trace.Internal && strings.HasPrefix(m.Error, "error"), m.Kind == trace.SMPP && m.Error != "":
		return Error
	case m.Kind == trace.Result, m.Kind == trace.End, named("-ACK", "-COMPLETE", "_resp"), m.Kind == trace.Internal && m.Error != "":
		return Result
	}
	return Request
}

// Field is a value or a group. In JSON it is [name, value] or [name, [fields]], which keeps
// a page of many messages small.
type Field struct {
	Name, Value string
	Fields      []Field
}

// FieldsOf describes n's children.
func FieldsOf(n *field.Node) (fields []Field) {
	if n == nil {
		return nil
	}
	for _, c := range n.Children {
		f := Field{Name: field.Escape(c.Name), Fields: FieldsOf(c)}
		if f.Fields == nil { // as `smslab decode` prints it, with an enumeration's number
			f.Value = strings.TrimSuffix(strings.TrimPrefix(c.String(), c.Name+": "), "\n")
		}
		fields = append(fields, f)
	}
	return fields
}

// MarshalJSON writes f as a pair.
func (f Field) MarshalJSON() ([]byte, error) { return json.Marshal(f.pair()) }

func (f Field) pair() [2]any {
	if f.Fields == nil {
		return [2]any{f.Name, f.Value}
	}
	pairs := make([][2]any, len(f.Fields))
	for i, c := range f.Fields {
		pairs[i] = c.pair()
	}
	return [2]any{f.Name, pairs}
}
