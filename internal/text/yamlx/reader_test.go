package yamlx

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/smslab/smslab/internal/text/textfile"
)

// agree fails unless the reader takes what the library takes
// and makes the same of it. It tells whether the reader did without the library's reading of the whole.
func agree(t *testing.T, text string) bool {
	t.Helper()
	got, err := readLarge("f.yaml", text, func(Outline) error { return nil })
	if errors.Is(err, errUncommon) || errors.Is(err, errNeedsWholeFile) {
		return false
	}
	b := builder{file: "f.yaml"}
	want, refused := b.readAll(text, 0)
	switch {
	case refused != nil:
	case err != nil:
		t.Errorf("%q is refused: %v", text, err)
	case dump(want...) != dump(got...):
		t.Errorf("%q:\n%s", text, cmp.Diff(dump(want...), dump(got...)))
	}
	return true
}

func dump(nodes ...*Node) string {
	var out strings.Builder
	for _, n := range nodes {
		line := n.Line
		if strings.ContainsAny(n.Text, " \n") { // the library may give any line of a text of several
			line = 0
		}
		fmt.Fprintf(&out, "(%d@%d %q%s", n.Kind, line, n.Text, dump(n.Items...))
		for _, p := range n.Pairs {
			out.WriteString(dump(p.Key, p.Value))
		}
		out.WriteString(")")
	}
	return out.String()
}

func TestReaderAgreesOnTheSuite(t *testing.T) {
	suite := os.DirFS("../../../scenarios")
	files, _ := fs.Glob(suite, "*/*.yaml")
	if len(files) == 0 {
		t.Fatal("no scenario files")
	}
	for _, name := range files {
		data, err := fs.ReadFile(suite, name)
		if err != nil {
			t.Fatal(err)
		}
		if !agree(t, string(data)) {
			t.Logf("%s is left to the library", name)
		}
	}
}

func FuzzReader(f *testing.F) {
	for _, text := range []string{
		"a: &x {b: 1, c: [d, 'e''f', \"g\\n\"]} # h\ni:\n  <<: *x\n  j:\n  - k -> l: m\n    n: ~\n  -\n  - - o\n---\np: [q: r, {s}]\n",
		"a:\n  - b: |\n      c\n\n    d: >-\n      e\n  - !!str f\n  - \"g\n    h\"\ni: j\n  k\n",
		"{\n  \"a\": [1,\n 2\n ],\n  \"b\":{\"c\":null, d: 1:2}\n}\n",
		"a: &b\n  - c\nd: [*b, &e f]\ng:\n\nh : ${i}\n",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, data string) {
		text, err := textfile.Decode([]byte(data))
		if err == nil {
			agree(t, text)
		}
	})
}

func TestLargeFileIsRefusedAtItsFault(t *testing.T) {
	list := "a:\n" + strings.Repeat("  - {b: c}\n", 8000)
	for _, c := range []struct{ text, want string }{
		{list + " - d\n", "f.yaml:8002: not valid YAML: this line does not line up"},
		{list + "  - [d, e\n", "f.yaml:8002: not valid YAML: this [ is never closed"},
		{list + "\t- d\n", "f.yaml:8002: YAML is not indented with tabs"},
		{list + "  - {d: ${e}}\n  - f\n", "f.yaml:8002: inside { } or [ ], a value with ${...} needs quotes"},
		{list + "a: 1\n", `f.yaml:8002: key "a" is already on line 1`},
		{strings.Repeat("- ", smallFile), "f.yaml:1: nested more than 64 deep"},
	} {
		_, err := Parse("f.yaml", []byte(c.text))
		if err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%q: %v, want %s", c.text[len(c.text)-20:], err, c.want)
		}
	}
}

// The library takes these, and so did the first release.
func TestSlipsThatTheLibraryForgivesAreForgivenInALargeFile(t *testing.T) {
	for _, slip := range []string{"0: 0\n000\n:", "0: &\n0\n0"} {
		docs, err := Parse("f.yaml", []byte("a:\n"+strings.Repeat("  - b\n", smallFile/5)+slip))
		if err != nil || docs[0].Get("0") == nil {
			t.Errorf("%q: %v", slip, err)
		}
	}
}

func TestOutlineComesBeforeTheWholeTree(t *testing.T) {
	var outline Outline
	docs, err := ParseVetted("f.yaml", []byte("a: ["+strings.Repeat("x,", 2*outlineSize)+"&y z]\nb: c\nd: *y\n"), func(o Outline) error {
		outline = o
		return nil
	})
	if err != nil || len(docs[0].Get("a").Items) != 2*outlineSize+1 || docs[0].Cut || docs[0].Get("d").Text != "z" {
		t.Fatalf("the file is not read whole: %v", err)
	}
	if doc := outline.Docs[0]; !doc.Get("a").Cut || len(doc.Get("a").Items) > outlineSize || doc.Get("b").Text != "c" || outline.Values < 2*outlineSize {
		t.Errorf("the outline has %d items of %d values", len(doc.Get("a").Items), outline.Values)
	}
}
