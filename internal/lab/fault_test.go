package lab_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func TestOutcomesAndSMPPFaultsAreChecked(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		`{outcome: no receipt, probability: 0.7 %}`:         "",
		`{element: smsc, error: throttled}`:                 "",
		`{outcome: undelivered}`:                            "undeliverable",
		`{outcome: expired, probability: 10}`:               "like 0.25 or 25%",
		`{outcome: expired, probability: often}`:            "not a number or a percentage",
		`{outcome: expired, delay: 1s}`:                     "takes effect at once",
		`{outcome: expired, error: callBarred}`:             "chooses its own cause",
		`{outcome: expired, element: hlr}`:                  "hlr is not an SMSC",
		`{outcome: expired, account: nobody}`:               `unknown account "nobody"`,
		`{error: callBarred}`:                               `"element" is missing`,
		`{operation: submit_sm}`:                            "does nothing",
		`{operation: submit_sm, error: ESME_ROK}`:           "is not an error",
		`{operation: submit_sm, abort: true}`:               "disconnect",
		`{operation: bind, subscriber: b, silence: true}`:   "select it by account",
		`{operation: bind, accepted: true, silence: true}`:  "accepted is for a request about a message",
		`{operation: query_sm, receipt: early}`:             "has no delivery receipt",
		`{element: smsc, operation: deliver_sm, delay: 1s}`: "unknown SMPP request",
	} {
		docs, err := yamlx.Parse("fault.yaml", []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		var f lab.Fault
		err = yamlx.Decode(docs[0], &f)
		if err == nil {
			err = lab.Default().CheckFault(&f)
		}
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func FuzzProbability(f *testing.F) {
	for _, seed := range []string{"10%", "0.7 %", "0.25", "1e-3", "%"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var p, again lab.Probability
		if p.UnmarshalText([]byte(text)) != nil {
			return
		}
		data, err := json.Marshal(p)
		if err != nil || json.Unmarshal(data, &again) != nil || again != p {
			t.Errorf("%q is read as %v, written as %s (%v) and read again as %v", text, p, data, err, again)
		}
	})
}
