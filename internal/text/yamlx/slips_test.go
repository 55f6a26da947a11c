package yamlx

import (
	"strings"
	"testing"
)

func TestEachUsualSlipIsToldWithItsFix(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ text, want, fixed string }{
		{"text: Code: 1234", "1: not valid YAML: a colon in a text", `text: "Code: 1234"`},
		{"text: @home", "1: not valid YAML: the text starts with @", `text: "@home"`},
		{"text: *100#", "1: unknown anchor \"100#\": put text that starts with * in quotes", `text: "*100#"`},
		{"text: [urgent] call", "1: not valid YAML: the text starts with [", `text: "[urgent] call"`},
		{"text: 'it's'", "1: not valid YAML: a quote inside", `text: "it's"`},
		{"a: \"open\nb: \"shut\"", `1: not valid YAML: the quote " is not closed`, "a: open\nb: shut"},
		{`matches: "(\d+)"`, "1: not valid YAML: in double quotes, a backslash", `matches: '(\d+)'`},
		{"a: {text: No #1}\nb: 1", "1: not valid YAML: a # after a space", "a: {text: 'No #1'}\nb: 1"},
		{"a: {to: b\nb: 1", "1: not valid YAML: a bracket is not closed: add }", "a: {to: b}\nb: 1"},
		{"a: {to: ${x}, b: [c, ${y}]}", "1: inside { } or [ ], a value with ${...} needs quotes", "a: {to: '${x}', b: [c, '${y}']}"},
		{"a:\n  from:a\n  to: b", "2: not valid YAML: a space is missing after the colon", "a:\n  from: a\n  to: b"},
		{"steps\n- a: b", "1: not valid YAML: the key has no colon", "steps:\n- a: b"},
		{"a:\n\tb:\n\t\tc: 1", "2: YAML is not indented with tabs: use spaces, on all 2 lines", "a:\n  b:\n    c: 1"},
		{"- a -> b: c\n    with:\n      d: 1", `2: not valid YAML: "with" has 4 spaces before it: give it 2`, "- a -> b: c\n  with:\n    d: 1"},
		{"e:\n  - a -> b: c\n  with: {d: 1}", `3: not valid YAML: "with" has 2 spaces before it: give it 4`, "e:\n  - a -> b: c\n    with: {d: 1}"},
		{"a: {b: 1,\n  c: 2}\nd: |\n  @: x: \"\ne: @", "5: not valid YAML: the text starts with @", "a: {b: 1,\n  c: 2}\nd: |\n  @: x: \"\ne: '@'"},
		{"password: @secret", "1: not valid YAML: the text starts with @", "password: '@secret'"},
	} {
		docs, err := Parse("f.yaml", []byte(c.text))
		if len(Each(err)) != 1 || !strings.HasPrefix(err.Error(), "f.yaml:"+c.want) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%q: %v\nwant only %s", c.text, err, c.want)
		}
		if got, want := dump(docs...), dump(parseOne(t, c.fixed)); got != want {
			t.Errorf("%q is read as %s, want %s", c.text, got, want)
		}
	}
}

func TestMistakesAreBounded(t *testing.T) {
	t.Parallel()
	_, err := Parse("f.yaml", []byte(strings.Repeat("- @\n", 10*MaxMistakes)))
	if len(Each(err)) != MaxMistakes || !strings.HasSuffix(err.Error(), "fix these, and check it again") {
		t.Error(err)
	}
}

func TestATextThatRunsIntoACommentGetsAWarning(t *testing.T) {
	t.Parallel()
	got := Warnings("f.yaml", []byte("text: a # b\ntext: 'a #1'\nto: b #c\n- text: Order #12 is in\n"))
	if len(got) != 1 || !strings.HasPrefix(got[0], `f.yaml:4: the text ends before "#12 is in"`) {
		t.Error(got)
	}
}
