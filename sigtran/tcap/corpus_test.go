package tcap

import (
	"bytes"
	"testing"

	"github.com/smslab/smslab/internal/test/testenv"
)

// judged is what the corpus says of a message at this layer.
type judged struct {
	Type         string `json:"type"`
	OTID         string `json:"otid"`
	DTID         string `json:"dtid"`
	Context      string `json:"acn"`
	Dialogue     string `json:"dialogue"`
	Result       *int   `json:"result"`
	DiagUser     *int   `json:"diag_user"`
	DiagProvider *int   `json:"diag_provider"`
	AbortSource  *int   `json:"abort_source"`
	PAbortCause  *int   `json:"p_abort_cause"`

	Components []judgedComponent `json:"components,omitempty"`
}

type judgedComponent struct {
	Kind     string   `json:"kind"`
	InvokeID InvokeID `json:"invoke_id"`
	Op       *int32   `json:"op"`
	Error    *int32   `json:"error"`
}

func numberIn[T ~uint16](v, base T) *int {
	if v&^0xff != base {
		return nil
	}
	return new(int(v & 0xff))
}

func judge(m *Message) judged {
	p := &m.Dialogue
	j := judged{
		Type: m.Type.String(), OTID: m.OTID.String(), DTID: m.DTID.String(), Context: p.Context.String(),
		Dialogue: map[PDUType]string{AARQ: "request", AARE: "response", ABRT: "abort"}[p.Type],
		Result:   numberIn(p.Result, group), DiagUser: numberIn(p.Diagnostic, group), DiagProvider: numberIn(p.Diagnostic, 2*group),
		AbortSource: numberIn(p.AbortSource, group), PAbortCause: numberIn(m.PAbortCause, group),
	}
	for _, c := range m.Components {
		jc := judgedComponent{InvokeID: c.InvokeID, Kind: map[ComponentType]string{Invoke: "invoke", ReturnResultLast: "result", ReturnError: "error"}[c.Type]}
		if n, ok := c.Code.Local(); ok && c.Type == ReturnError {
			jc.Error = &n
		} else if ok {
			jc.Op = &n
		}
		j.Components = append(j.Components, jc)
	}
	return j
}

func TestCorpus(t *testing.T) {
	type row struct {
		ID, Hex string
		Expect  judged
	}
	rows, identical := testenv.Corpus[row](t, "tcap.jsonl"), 0
	for _, row := range rows {
		t.Run(row.ID, func(t *testing.T) {
			b := testenv.Hex(t, row.Hex)
			m := parsed(t, b)
			same(t, judge(&m), row.Expect)
			everyPrefixFails(t, b)
			again := encoded(t, m)
			same(t, parsed(t, again), m)
			// Only a longer form of length may make the original differ.
			if bytes.Equal(again, b) {
				identical++
			} else if len(again) >= len(b) {
				t.Errorf("written as %x", again)
			}
		})
	}
	t.Logf("%d rows, %d written back octet for octet", len(rows), identical)
}
