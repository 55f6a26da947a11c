package scenarios_test

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/lab/feature"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/scenarios"
)

var update = flag.Bool("update", false, "rewrite docs/conformance.md")

func load(t *testing.T) []*scenario.Scenario {
	t.Helper()
	all, err := scenario.LoadFS(scenarios.FS, "scenarios", lab.Default())
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func judged(s *scenario.Scenario) []string {
	return slices.DeleteFunc(slices.Clone(s.Tags), func(tag string) bool { return !slices.Contains(lab.Roles(), lab.Role(tag)) })
}

func TestEachScenarioNamesItsClauseAndItself(t *testing.T) {
	names := map[string]bool{}
	for _, s := range load(t) {
		if len(s.Spec) == 0 || len(s.Tags) == 0 || names[s.Name] {
			t.Errorf("%s:%d needs a spec, a tag, and a name of its own", s.File, s.Line)
		}
		names[s.Name] = true
	}
}

const preface = `# Conformance suite

The %d scenarios that ` + "`smslab run`" + ` plays. ` + "`--tag ROLE`" + ` selects those that judge a role; see
[Test your own SMSC](test-your-smsc.md) and [Test your own HLR](test-your-hlr.md).
The clauses of TS 29.002 and TS 29.078 come from their published texts; those of other standards were
cited from excerpts and implementations, and a number may be off.

This page is made from the scenarios by ` + "`go test ./scenarios -update`" + `.
`

func TestTheConformancePageIsCurrent(t *testing.T) {
	all := load(t)
	page, topic := fmt.Sprintf(preface, len(all)), ""
	for _, s := range all {
		if folder := path.Base(path.Dir(s.File)); folder != topic {
			topic = folder
			page += "\n## " + topic + "\n\n| clause | scenario | roles judged |\n|---|---|---|\n"
		}
		page += fmt.Sprintf("| %s | [%s](../%s) | %s |\n", strings.Join(s.Spec, "; "), s.Name, s.File, cmp.Or(strings.Join(judged(s), ", "), "-"))
	}
	page += featureTable(t, all)
	const file = "../docs/conformance.md"
	if *update {
		if err := os.WriteFile(file, []byte(page), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if current, _ := os.ReadFile(file); string(current) != page {
		t.Error("docs/conformance.md is out of date: run go test ./scenarios -update")
	}
}

// featureTable also demands a scenario for each feature, or declaring it would prove nothing.
func featureTable(t *testing.T, all []*scenario.Scenario) string {
	table := "\n## Features\n\nWhat a scenario can [need](verdicts.md#features), and a lab can declare.\n\n| role | feature | means | clause |\n|---|---|---|---|\n"
	for _, role := range lab.Roles() {
		for _, name := range feature.Names(string(role)) {
			file, text := feature.Probe(string(role), feature.Name(name))
			probes, err := scenario.Parse(file, text, lab.Default())
			if err != nil {
				t.Fatal(err)
			}
			if !slices.ContainsFunc(all, func(s *scenario.Scenario) bool { return s.Needs(role, feature.Name(name)) }) {
				t.Errorf("no scenario needs %s of the %s", name, role)
			}
			table += fmt.Sprintf("| %s | `%s` | %s | %s |\n", role, name, probes[0].Name, strings.Join(probes[0].Spec, "; "))
		}
	}
	return table
}
