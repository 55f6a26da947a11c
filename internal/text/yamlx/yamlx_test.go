package yamlx

import (
	"fmt"
	"net/netip"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/smslab/smslab/internal/text/textfile"
)

func parseOne(t *testing.T, text string) *Node {
	t.Helper()
	docs, err := Parse("f.yaml", []byte(text))
	if err != nil || len(docs) != 1 {
		t.Fatalf("Parse(%q) = %d documents, %v", text, len(docs), err)
	}
	return docs[0]
}

func TestScalarsStayAsTyped(t *testing.T) {
	for _, text := range []string{"001010000000101", "+4477", "no", "True", "0x1F", "1_000", "1e3", "1.50", ".inf", "12:30", "2026-01-02", "Grüße", "0o17", "-0", "a  b"} {
		for _, form := range []string{"k: %s", "{k: %s}", "k: '%s'", "k: !!str %s", "k: &x %s # note", "k:\t%s\t# note", "k: |-\n  %s\n"} {
			if got := parseOne(t, fmt.Sprintf(form, text)).Get("k"); got.Kind != Scalar || got.Text != text {
				t.Errorf("%q in %q is read as %v %q", text, form, got.Kind, got.Text)
			}
		}
	}
}

func TestDocumentsAndLines(t *testing.T) {
	docs, err := Parse("f.yaml", []byte("%YAML 1.2\r\n---\r\n# c\r\na: 1\r\n---\r\n---\r\n\r\nb:\r\n  - x\r\n  - k: |\r\n      one\r\n\r\n      two\r\n  - \"two\r\n    lines\"\r\n  - y\r\n---\r\n"))
	if err != nil || len(docs) != 2 {
		t.Fatalf("%d documents, %v", len(docs), err)
	}
	got := []int{docs[0].Line}
	for _, item := range docs[1].Get("b").Items {
		got = append(got, item.Line)
	}
	if diff := cmp.Diff([]int{4, 9, 10, 14, 16}, got); diff != "" {
		t.Error(diff)
	}
}

func TestMergeYieldsToOwnAndEarlierKeys(t *testing.T) {
	m := parseOne(t, "x: &x {a: 1, b: 1}\ny: &y {b: 2, c: 2}\nz:\n  <<: [*x, *y]\n  a: 3").Get("z")
	var got map[string]int
	if err := Decode(m, &got); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(map[string]int{"a": 3, "b": 1, "c": 2}, got); diff != "" {
		t.Error(diff)
	}
}

type Base struct {
	Name string `json:"name"`
}

type entry struct {
	On    bool  `json:"on"`
	Limit uint8 `json:"limit,omitzero"`
}

type lineOf int

func (l *lineOf) UnmarshalNode(n *Node) error { *l = lineOf(n.Line); return nil }

type config struct {
	Base
	Entries map[string]*entry `json:"entries"`
	Tags    []string          `json:"tags"`
	Addr    netip.Addr        `json:"addr"`
	Wait    time.Duration     `json:"wait"`
	Data    []byte            `json:"data"`
	Where   lineOf            `json:"where"`
	Count   int               `json:"count"`
}

func TestDecodeLaysOverACopy(t *testing.T) {
	base := config{Entries: map[string]*entry{"a": {On: true}, "b": {Limit: 2}}, Tags: []string{"x", "y"}}
	got := base
	err := Decode(parseOne(t, "name: no\nentries: {a: {limit: 010}, c: }\ntags: z\naddr: 127.0.0.1\nwait: 1d12h\ndata: 01 FF\nwhere: x"), &got)
	if err != nil {
		t.Fatal(err)
	}
	want := config{
		Base: Base{"no"}, Entries: map[string]*entry{"a": {true, 10}, "b": {Limit: 2}, "c": {}}, Tags: []string{"z"},
		Addr: netip.MustParseAddr("127.0.0.1"), Wait: 36 * time.Hour, Data: []byte{1, 0xFF}, Where: 7,
	}
	if diff := cmp.Diff(want, got, cmp.Comparer(func(a, b netip.Addr) bool { return a == b })); diff != "" {
		t.Error(diff)
	}
	if len(base.Entries) != 2 || base.Entries["a"].Limit != 0 || base.Tags[0] != "x" {
		t.Errorf("the original changed: %+v", base)
	}
}

func TestErrorsNameLineAndCause(t *testing.T) {
	bomb := "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 9; i++ {
		bomb += fmt.Sprintf("a%d: &a%d [%s]\n", i, i, strings.Repeat(fmt.Sprintf("*a%d,", i-1), 9))
	}
	for _, c := range []struct{ text, want string }{
		{"name: a\nnaem: b", `f.yaml:2: unknown key "naem": did you mean "name"?`},
		{"name: a\n\nname: b", `f.yaml:3: key "name" is already on line 1`},
		{"entries:\n  a:\n    limit: 256", `f.yaml:3: limit: "256" is not a whole number from 0 to 255`},
		{"entries:\n  a: {on: maybe}", `f.yaml:2: on: "maybe" is neither true nor false`},
		{"entries: [a]", "f.yaml:1: entries: expected keys and values, found a list"},
		{"\ncount:\nname: a", "f.yaml:2: count: expected a single value, found nothing"},
		{"wait: 5", `f.yaml:1: wait: "5" is not a duration`},
		{"wait: -5s", `f.yaml:1: wait: "-5s" is not a duration`},
		{"data: abc", `f.yaml:1: data: "abc" is not hex`},
		{"{name: Hello, world}", `f.yaml:1: unknown key "world": inside { }, text with a comma needs quotes`},
		{"{name: ${x}}", "f.yaml:1: inside { } or [ ], a value with ${...} needs quotes"},
		{"tags: [a, b ${x}]", "f.yaml:1: inside { } or [ ], a value with ${...} needs quotes"},
		{"name: a\tb", "f.yaml:1: a tab inside text needs quotes"},
		{"addr: x", "f.yaml:1: addr: ParseAddr"},
		{"name: &abc a\ntags: *abd", `f.yaml:2: unknown anchor "abd": did you mean "abc"?`},
		{"tags: &a [*a]", `f.yaml:1: unknown anchor "a"`},
		{"name: !hello there", `f.yaml:1: "!hello" is a YAML tag`},
		{"name: a\ntags: [a, b", "f.yaml:2: not valid YAML"},
		{"name: a\nname2: \xff", "f.yaml:2: byte 0xFF is not UTF-8"},
		{strings.Repeat("[", 10000), "f.yaml:1: nested more than 64 deep"},
		{bomb, "f.yaml:6: aliases expand to more than"},
	} {
		docs, err := Parse("f.yaml", []byte(c.text))
		if err == nil {
			err = Decode(docs[0], new(config))
		}
		if err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%.40q: %v, want %s", c.text, err, c.want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("name: &a x\ntags: [*a, 'b']\nentries:\n  <<: {a: {on: yes}}\n---\n- ? k\n  : !!str |\n    v\n")
	f.Add("a: {b: @c, d: ${e}\n\tf:g\n- h -> i: j\n    with: \"\\d\n")
	f.Add("steps\n- text: Order #12\n  to: 'it's'\n -a: [b, {c: d]\n")
	f.Fuzz(func(t *testing.T, text string) {
		docs, err := Parse("f.yaml", []byte(text))
		var found Mistakes
		found.Add(err)
		for _, doc := range docs {
			found.Read(doc, func(n *Node) error { return Decode(n, new(config)) })
		}
		decoded, _ := textfile.Decode([]byte(text))
		for _, mistake := range Each(found.Err()) {
			if at := placeOf(mistake); at.File != "f.yaml" || at.Line < 1 {
				t.Errorf("the error has no place: %v", mistake)
			}
		}
		for _, warning := range Warnings("f.yaml", []byte(text)) {
			if !strings.HasPrefix(warning, "f.yaml:") || !strings.Contains(decoded, " #") {
				t.Errorf("a wrong warning: %s", warning)
			}
		}
	})
}
