package scenario_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/report"
)

func TestAResultHasItsStepsAndItsSource(t *testing.T) {
	t.Parallel()
	const second = "# why\nmatrix: {to: [b]}\nsteps:\n  - sms: {from: a, to: \"${to}\", text: Hi}\n  - expect:\n    - hlr -> iwmsc: alertServiceCentre\n  - detach: b\n"
	result, _ := scenario.Run(t.Context(), parse(t, "steps: [expect_none: readyForSM]\n---\n\n"+second+"---\n")[1], startLab(t))
	want := []report.Step{
		{Line: 7, Text: "sms: {from: a, to: b, text: Hi}"},
		{Line: 8, Text: "expect: [hlr -> iwmsc: alertServiceCentre]", Before: len(result.Messages), Stopped: true},
	}
	if !slices.Equal(result.Steps, want) || result.Source != (report.Source{Line: 4, Text: second}) {
		t.Errorf("got %+v and %+v", result.Steps, result.Source)
	}
}

func TestAResultHasNoPassword(t *testing.T) {
	t.Parallel()
	fleet := startLab(t)
	for _, c := range []struct{ text, want string }{
		{"- bind: {with: {system_id: sesame, password: sesame}}", "- bind: {with: {system_id: sesame, password: ********}}"},
		{"- bind: {with: {password: 'a, b}'}} # password: old", "- bind: {with: {password: '********'}} # password: ********"},
		{`- bind: {with: {"password": "s\x65same"}}`, `- bind: {with: {"password": ********`},
		{"- bind:\n    with:\n      password: >-\n        open\n        up", "- bind:\n    with:\n      password: ********\n        ********\n        ********"},
		{"- bind:\n    with:\n      password:\n        sesame", "- bind:\n    with:\n      password:\n        ********"},
		{"- bind: {with: {password: '${pw}'}}\nmatrix: {pw: [one,one,two]}", "- bind: {with: {password: '${pw}'}}\nmatrix: {pw: [********,********,********]}"},
		{"- sms: {from: a, to: b, text: &p sesame}\n- bind: {with: {password: *p}}", "- sms: {from: a, to: b, text: &p ********}\n- bind: {with: {password: *p}}"},
	} {
		const head = "steps:\n- expect_none: readyForSM\n"
		result, _ := scenario.Run(t.Context(), parse(t, head+c.text)[0], fleet)
		if got := strings.TrimPrefix(result.Source.Text, head); got != c.want {
			t.Errorf("got  %q\nwant %q", got, c.want)
		}
		if bind := result.Steps[len(result.Steps)-1].Text; !strings.HasSuffix(bind, "password: ********}}") {
			t.Errorf("the step reads %q", bind)
		}
	}
	many := "steps:\n- expect: readyForSM\n" + strings.Repeat("- bind: {with: {password: sesame}}\n", 201)
	result, _ := scenario.Run(t.Context(), parse(t, many)[0], fleet)
	if result.Source.Text != "" {
		t.Errorf("with more passwords than are hidden, the source is %.80q", result.Source.Text)
	}
}
