package e2e

import (
	"encoding/json"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/test/labtest"
)

func TestFaultsAndInvocationsOnTheControlAPI(t *testing.T) {
	t.Parallel()
	_, file := labtest.Up(t)
	cfg, err := lab.Load(file)
	if err != nil {
		t.Fatal(err)
	}
	eventually(t, "hlr up", "status", "--lab", file)
	call := func(element, method, path, body string) string {
		c := control.NewClient(element, cfg.Elements[element].Control, nil)
		defer c.Close()
		var reply json.RawMessage
		if err := c.Call(t.Context(), method, path, json.RawMessage(body), &reply); err != nil {
			return "refused: " + err.Error()
		}
		return string(reply)
	}
	want := func(got, text string) {
		t.Helper()
		if !strings.Contains(got, text) {
			t.Errorf("got %s, want %s", got, text)
		}
	}
	set := func(body string) string { return call("hlr", http.MethodPost, "/v1/faults", body) }
	ask := func() string {
		return call("gmsc", http.MethodPost, "/v1/invoke",
			`{"to": "hlr", "operation": "sendRoutingInfoForSM", "with": {"msisdn": "+447700900102", "sm-RP-PRI": true}, "wait": true}`)
	}

	want(set(`{"times": 2, "error": "absentSubscriberSM", "with": {"absentSubscriberDiagnosticSM": 1}}`), `"id":1`)
	want(ask(), `"outcome":"error","error":"absentSubscriberSM","fields":{"absentSubscriberDiagnosticSM":`)
	want(ask(), `"outcome":"error"`)
	want(ask(), `"outcome":"result","fields":{"imsi":"001010000000102"`)
	want(call("hlr", http.MethodGet, "/v1/faults", "null"), `"hits":2`)

	want(set(`{"abort": true, "delay": "1ms"}`), `"id":2`)
	want(ask(), `"outcome":"failure"`)
	hlr := control.NewClient("hlr", cfg.Elements["hlr"].Control, nil)
	defer hlr.Close()
	if err := hlr.Call(t.Context(), http.MethodDelete, "/v1/faults/2", nil, nil); err != nil {
		t.Error(err)
	}
	want(call("hlr", http.MethodDelete, "/v1/faults/2", "null"), "refused: hlr has no fault")
	want(ask(), `"outcome":"result"`)

	want(set(`{"error": "callBarred", "with": {"cause": 1}}`), `refused: unknown field "cause"`)
	want(set(`{"error": "callBarred", "times": "often"}`), `times: "often" is not a whole number`)
	want(call("smsc", http.MethodPost, "/v1/faults", `{"outcome": "expired", "probability": "10%"}`), `"probability":0.1`)
	want(set(`{"element": "vmsc", "abort": true}`), "refused: this is hlr")
	want(call("smsc", http.MethodPost, "/v1/faults", `{"abort": true}`), "refused: smsc answers no MAP operation")
	want(call("smsc", http.MethodPost, "/v1/invoke", `{"to": "hlr", "raw": "00"}`), "does not speak MAP")

	strikes := func(seed string) (struck string) {
		call("hlr", http.MethodDelete, "/v1/faults", "null")
		set(`{"error": "systemFailure", "probability": 0.25, "seed": ` + seed + `}`)
		for range 80 {
			struck += map[bool]string{true: "x", false: "."}[strings.Contains(ask(), "systemFailure")]
		}
		return struck
	}
	first, same, other := strikes("7"), strikes("7"), strikes("8")
	if n := strings.Count(first, "x"); first != same || first == other || n < 10 || n > 30 {
		t.Errorf("a quarter should be struck, as the seed decides:\n%s\n%s\n%s", first, same, other)
	}
}

func TestTheFaultsPageHolds(t *testing.T) {
	t.Parallel()
	examples := labtest.DocExamples(t, "reference/faults.md", "yaml")
	labtest.Smslab(t, "run", "--mode", "inproc", labtest.File(t, "example.yaml", examples[0])).Expect(0, "1 passed")
	if cfg, err := lab.Load(labtest.File(t, "faulty.yaml", examples[1])); err != nil || len(cfg.Clone().Faults) != 2 {
		t.Errorf("the lab file: %v", err)
	}
}

func TestTheFaultCommand(t *testing.T) {
	t.Parallel()
	_, file := labtest.Up(t)
	commands := slices.Collect(strings.Lines(strings.Join(labtest.DocExamples(t, "reference/faults.md", "sh"), "")))
	for i, want := range []string{
		"{outcome: undeliverable, probability: 0.1}", "delay: 1m0s", "no faults",
		"ESME_RTHROTTLED", "silence: true, accepted: true", "ESME_RBINDFAIL", "receipt: twice", "no faults",
		"operatorBarring", "times: 3, silence: true", "no faults",
	} {
		labtest.Smslab(t, append(strings.Fields(commands[i])[1:], "--lab", file)...).Expect(0, want)
	}
	labtest.Smslab(t, "fault", "hlr", "--delay", "5", "--lab", file).Expect(2, `smslab: delay: "5" is not a duration`)
}
