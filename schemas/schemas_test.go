package schemas

import (
	"bytes"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/schema"
	"github.com/smslab/smslab/internal/text/yamlx"
)

var update = flag.Bool("update", false, "rewrite the schemas, and their pages in docs/generated")

func TestTheFilesAreCurrent(t *testing.T) {
	files := schema.Files()
	files["openapi.json"] = node.OpenAPI()
	for name, want := range files {
		if *update {
			if err := os.WriteFile(name, want, 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if got, err := os.ReadFile(name); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s is out of date: run go test ./schemas -update", name)
		}
	}
}

func compile(t *testing.T, kind string) *jsonschema.Schema {
	t.Helper()
	name, c := kind+".schema.json", jsonschema.NewCompiler()
	doc, err := jsonschema.UnmarshalJSON(bytes.NewReader(schema.Files()[name]))
	if err == nil {
		err = c.AddResource(name, doc)
	}
	if err != nil {
		t.Fatal(err)
	}
	return c.MustCompile(name)
}

// validate reads text as an editor does, with YAML's own types.
func validate(t *testing.T, s *jsonschema.Schema, text string) error {
	t.Helper()
	var value any
	if err := yaml.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	return s.Validate(value)
}

func TestShippedFilesAreValid(t *testing.T) {
	labs, scenarios := compile(t, "lab"), compile(t, "scenario")
	for _, folder := range []string{"../scenarios", "../examples", "../internal/cli/starter"} {
		count := 0
		err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".yaml" {
				return err
			}
			data, err := os.ReadFile(path)
			for doc := range strings.SplitSeq(string(data), "\n---\n") {
				s := scenarios
				if filepath.Base(path) == "lab.yaml" {
					s = labs
				} else if folder == "../examples" && !strings.Contains(doc, "\nsteps:") {
					continue // another program's file
				}
				count++
				if err := validate(t, s, doc); err != nil {
					t.Errorf("%s: %v", path, err)
				}
			}
			return err
		})
		if err != nil || count == 0 {
			t.Errorf("%s: %d files, %v", folder, count, err)
		}
	}
}

func TestMistakesAreRefusedByBothTheSchemaAndTheReader(t *testing.T) {
	labs, scenarios := compile(t, "lab"), compile(t, "scenario")
	for _, text := range []string{
		"elemnts: {}", "elements: {hlr: {pointcode: 1}}", "elements: {x: {role: hrl}}", "elements: {hlr: {external: maybe}}",
		"subscribers: {a: {imis: 1}}", "subscribers: {a: gone}", "links: [{form: hlr}]", "quiet_period: soon", "ranges: [{count: many}]",
	} {
		docs, err := yamlx.Parse("lab.yaml", []byte(text))
		if err != nil || validate(t, labs, text) == nil || lab.Default().Overlay(docs[0]) == nil {
			t.Errorf("%s passes (%v)", text, err)
		}
	}
	const good = "steps:\n- expect_none: readyForSM\n"
	if err := validate(t, scenarios, good); err != nil {
		t.Fatal(err)
	}
	for _, more := range []string{
		"naem: x", "lab: {elemnts: {}}", "subscribers: {b: {memroy: 1}}", "- expcet: x", "- sms: hello", "- sms: {from: a, text: x}",
		"- sms: {from: a, to: b, txet: x}", "- check: {subscriber: b, inbox: [{txt: x}]}", "- attach: {subscribr: b}", "- fault: wipe",
		"- {attach: b, detach: b}", "- expect: [{gmsc -> hlr: readyForSM, wth: {}}]",
	} {
		_, err := scenario.Parse("s.yaml", []byte(good+more), lab.Default())
		if err == nil || validate(t, scenarios, good+more) == nil {
			t.Errorf("%s passes (the reader says %v)", more, err)
		}
	}
}
