package scenario_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
)

// wantMistakes takes the start of each line of the error, after the file's name.
func wantMistakes(t *testing.T, err error, want ...string) {
	t.Helper()
	got := strings.Split(fmt.Sprint(err), "\n")
	if !slices.EqualFunc(got, want, func(line, start string) bool { return strings.HasPrefix(line, "f.yaml:"+start) }) {
		t.Errorf("got\n%v\nwant\n%s", err, strings.Join(want, "\n"))
	}
}

func TestAllMistakesOfAScenarioAreToldAndNothingThatFollowsFromThem(t *testing.T) {
	t.Parallel()
	_, err := scenario.Parse("f.yaml", []byte(`timeot: 5s
matrix: {who: [b, nobody]}
subscribers:
  d: {msisdn: +447700900104, imsi: x}
steps:
  - sms:
      from: d
      to: d
      text: Code: 1234
  - sms: {from: a, to: bb, txet: x}
  - sms: {from: a, text: x, class: 9}
  - detach: ${who}
  - expcet:
      - gmsc -> hlr: sendRoutingInfoForSM
        save: {id: msisdn}
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {msisdn: "${id}", foo: 1, bar: 2}
  - sms:
      from: a
      to: ${d.msisdn}
      text: Hello
      class: 1
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
        with:
        msisdn: 1
        imsi: 1
      - with: {msisdn: 1}
`), lab.Default())
	wantMistakes(t, err, `1: unknown key "timeot"`, `4: imsi:`, `9: not valid YAML: a colon`, `10: unknown key "txet"`, `10: unknown subscriber "bb"`,
		`11: class:`, `11: "to" is missing`, `12: unknown subscriber "nobody"`, `13: unknown step "expcet"`,
		`18: sendRoutingInfoForSM: unknown field "foo"`, `18: sendRoutingInfoForSM: unknown field "bar"`,
		`27: "msisdn" stands beside with`, `29: with has a dash of its own`)
}

func TestAllMistakesOfALabAreToldAndNothingThatFollowsFromThem(t *testing.T) {
	t.Parallel()
	_, err := lab.Parse("f.yaml", []byte(`transprt: tcp
elements:
  hlr: {gt: abc, contrl: x}
  box: {role: stpp, point_code: 9}
subscribers:
  e: {msisdn: +447700900101, imsi: 001010000000105}
links:
  - {from: gmsc, to: box}
  - {from: gmsc, too: hlr}
  - {from: hlr, to: hlr}
`))
	wantMistakes(t, err, `1: unknown key "transprt"`, `3: gt:`, `3: unknown key "contrl"`, `4: role:`, `6: subscriber "e": a already has`,
		`9: unknown key "too"`, `10: links, item 3: hlr cannot be linked to itself`)
}
