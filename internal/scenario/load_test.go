package scenario_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
)

const trivial = "steps: [{expect_none: readyForSM}]\n"

func parse(t *testing.T, text string) []*scenario.Scenario {
	t.Helper()
	all, err := scenario.Parse("s.yaml", []byte(text), lab.Default())
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func wantNames(t *testing.T, all []*scenario.Scenario, want ...string) {
	t.Helper()
	var got []string
	for _, s := range all {
		got = append(got, s.Name)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestMistakesAreRefusedWithLineAndFix(t *testing.T) {
	const expect = "steps:\n- expect:\n  - "
	for _, c := range []struct{ text, want string }{
		{"# nothing", ` the file is empty`},
		{"- attach: b", `1: a scenario has the keys name and steps`},
		{"name: x\nstesp: []", `2: unknown key "stesp": did you mean "steps"?`},
		{"name: x\nsteps:\n- attach: b", `1: the scenario asserts nothing`},
		{"name: x", `1: the scenario asserts nothing`},
		{"steps:\n  attach: b", `2: steps is a list`},
		{"steps:\n- attach b", `2: a step is a name, a colon`},
		{"steps:\n- attach: b\n- expcet: x", `3: unknown step "expcet": did you mean "expect"?`},
		{"steps:\n- sms:\n  from: a", `3: "from" stands beside sms`},
		{"steps:\n- detach: d", `2: unknown subscriber "d": use one of a, b, c`},
		{"steps:\n- advance: 5", `2: "5" is not a duration`},
		{"steps:\n- memory: {subscriber: b}", `2: "limit" is missing`},
		{"steps:\n- detach: {at: vmsc}", "2: \"subscriber\" is missing: write it like `detach: "},
		{"steps:\n- memory: {subscriber: b, limit: -1}", `2: limit is a number of message parts`},
		{"steps:\n- delete: {subscriber: b, message: 0}", `2: message is a position in the inbox`},
		{"steps:\n- sms: {from: a, to: b, txet: x}", `2: unknown key "txet": did you mean "text"?`},
		{"steps:\n- sms: {from: a, to: bb, text: x}", `2: unknown subscriber "bb": did you mean "b"?`},
		{"steps:\n- sms: {from: a, text: x}", `2: "to" is missing`},
		{"steps:\n- sms: {from: '', to: b, text: x}", `2: from is empty`},
		{"steps:\n- sms: {from: a, to: b}", `2: a message has either text or data`},
		{"steps:\n- sms: {from: a, to: b, data: 123}", `2: data: "123" is not hex`},
		{"steps:\n- sms: {from: TwelveLetter, to: b, text: x}", `2: from is not a subscriber`},
		{"steps:\n- sms: {from: a, to: b, text: x, alphabet: utf9}", `2: alphabet: "utf9" is no alphabet`},
		{"steps:\n- sms:\n    from: a\n    to: b\n    alphabet: gsm7\n    text: 你", `6: `},
		{"steps:\n- expect: []", `2: no message is listed`},
		{expect + "gmsc -> hrl: readyForSM", `3: unknown element or subscriber "hrl": did you mean "hlr"?`},
		{expect + "gmsc to hlr: readyForSM", `3: "gmsc to hlr" does not name a sender and a receiver`},
		{expect + "gmsc -> hlr: sendRoutingInfo", `3: unknown operation "sendRoutingInfo": did you mean "sendRoutingInfoForSM"?`},
		{expect + "hlr -> vmsc: readyForSM reslut", `3: unknown answer "reslut": did you mean "result"?`},
		{expect + "hlr -> vmsc: readyForSM error unknownSubsriber", `3: unknown error "unknownSubsriber": did you mean "unknownSubscriber"?`},
		{expect + "hlr -> vmsc: readyForSM unknownSubscriber", "3: write it as `readyForSM error unknownSubscriber`"},
		{expect + "b -> vmsc: RP-DATA result", `3: nothing may follow RP-DATA`},
		{expect + "b -> vmsc: RP-ERROR memory-ful", `3: rp-cause: "memory-ful" is no RP-Cause`},
		{expect + "vmsc -> hlr: readyForSM\n    with: {alertReason: ms-Presnt}", `4: alertReason: `},
		{expect + "a -> vmsc: RP-DATA\n    with: {tp-udl: five}", `4: tp-udl: "five" is not a number`},
		{expect + "vmsc -> hlr: readyForSM\n    hlr -> vmsc: readyForSM result", `4: two messages in one item`},
		{expect + "vmsc -> hlr: readyForSM\n    wth: {imsi: 1}", `4: unknown key "wth": did you mean "with"?`},
		{expect + "vmsc -> hlr: readyForSM\n    with: {ismi: 1}", `4: readyForSM: unknown field "ismi": did you mean "imsi"?`},
		{expect + "vmsc -> hlr: readyForSM\n    with: {tp-oa: 1}", `4: readyForSM: unknown field "tp-oa"`},
		{expect + "vmsc -> hlr: readyForSM\n    with:\n      called-party:\n        snn: 6", `6: readyForSM: unknown field "snn": did you mean "ssn"?`},
		{expect + "vmsc -> hlr: readyForSM\n    with:\n      imsi:", `5: imsi has no value`},
		{"steps:\n- check: {subscriber: b}", `2: the check asks for nothing`},
		{"steps:\n- check: {mnrf: true}", `2: "subscriber" is missing`},
		{"steps:\n- check: {subscriber: b, mnfr: true}", `2: unknown key "mnfr": did you mean "mnrf"?`},
		{"steps:\n- check: {subscriber: b, inbox: [{txt: x}]}", `2: unknown key "txt": did you mean "text"?`},
		{"steps:\n- check: {ended: [{state: deliverd}]}", `2: state: unknown state "deliverd": did you mean "delivered"?`},
		{"matrix: {who: [b]}\nsteps:\n- attach: ${woh}", `3: unknown variable "woh": did you mean "who"?`},
		{"matrix: {who: []}\n" + trivial, `1: matrix: "who" has no values`},
		{"matrix: {a: &n [0,1,2,3,4,5,6,7,8,9], b: *n, c: *n, d: *n}\n" + trivial, `1: the matrix has more than 1000 rows`},
		{"subscribers:\n  b: {imis: 1}\n" + trivial, `2: unknown key "imis": did you mean "imsi"?`},
	} {
		_, err := scenario.Parse("s.yaml", []byte(c.text), lab.Default())
		if err == nil || !strings.HasPrefix(err.Error(), "s.yaml:"+c.want) {
			t.Errorf("%s\n got %v\nwant s.yaml:%s", c.text, err, c.want)
		}
	}
}

func TestMatrix(t *testing.T) {
	wantNames(t, parse(t, "name: ${x}${y} $${x}\nmatrix: {x: [1, 02], y: [a, b]}\n"+trivial), "1a ${x}", "1b ${x}", "02a ${x}", "02b ${x}")
	wantNames(t, parse(t, "name: n\nmatrix: [{x: 1, y: a}, {x: 2, y: [b]}]\n"+trivial), "n [x=1, y=a]", "n [row 2]")
	all := parse(t, "name: ${m.name}\nmatrix: {m: [{name: n, tags: [p, q]}]}\ntags: ${m.tags}\n"+trivial)
	wantNames(t, all, "n")
	if diff := cmp.Diff([]string{"p", "q"}, all[0].Tags); diff != "" {
		t.Error(diff)
	}
}

func TestAdditionsToTheLabStayInTheirScenario(t *testing.T) {
	all := parse(t, "subscribers: {b: {memory: 2}}\nlab: {elements: {hlr: {gt: 999}}}\n"+trivial+"---\n"+trivial)
	first, second := all[0].Lab(), all[1].Lab()
	if b := first.Subscribers["b"]; *b.Memory != 2 || b.IMSI.String() != "001010000000102" || first.Elements["hlr"].GT.String() != "999" {
		t.Errorf("the first lab has %+v and %+v", b, first.Elements["hlr"])
	}
	if second.Subscribers["b"].Memory != nil || second.Elements["hlr"].GT.String() != "447700900001" {
		t.Error("the second lab has the first one's additions")
	}
}

func TestFolders(t *testing.T) {
	file := func(text string) *fstest.MapFile { return &fstest.MapFile{Data: []byte(text)} }
	dir := t.TempDir()
	err := os.CopyFS(dir, fstest.MapFS{
		"good/one.yaml":       file("tags: [mo]\n" + trivial),
		"good/deep/two.YML":   file("tags: [mt, alert]\n" + trivial),
		"good/lab.yaml":       file("transport: tcp"),
		"good/.github/ci.yml": file("jobs: {}"),
		"good/notes.txt":      file("{"),
		"bad/a.yaml":          file("naem: x"),
		"bad/b.yaml":          file(trivial + "---\nsteps: [{x: y}]"),
		"none/notes.txt":      file(""),
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	all, err := scenario.Load([]string{"good", filepath.Join("good", "one.yaml")}, lab.Default())
	if err != nil {
		t.Fatal(err)
	}
	wantNames(t, all, "two", "one", "one")

	chosen, err := scenario.Select(all, []string{"alert"})
	if err != nil {
		t.Fatal(err)
	}
	wantNames(t, chosen, "two")
	if _, err := scenario.Select(all, []string{"mo", "alrt"}); err == nil || err.Error() != `unknown tag "alrt": did you mean "alert"?` {
		t.Errorf("a misspelt tag: %v", err)
	}

	_, err = scenario.Load([]string{"bad", "none", "missing.yaml", "good/lab.yaml"}, lab.Default())
	for _, want := range []string{"bad/a.yaml:1: unknown key", "bad/b.yaml:3: unknown step", "none: no scenario", "missing.yaml: no such file", "good/lab.yaml:1: this is a lab file"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q is not in: %v", want, err)
		}
	}
}
