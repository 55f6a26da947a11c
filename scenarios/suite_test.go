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

var update = flag.Bool("update", false, "rewrite docs/generated/conformance.md")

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
[Test your own SMSC](../guides/smsc.md) and [Test your own HLR](../guides/hlr.md).

## Texts

Each part was read against these texts, without most of their SDL figures. GSM 09.02, 04.11, 03.41, 08.58, 04.12 and
07.05 stand for their successors, which were not at hand.

| Part | Rests on |
|---|---|
| MAP codec and dialogues | TS 29.002 V16.3.0 with its ASN.1; the ASN.1 of GSM 09.02 and Q.773 |
| HLR, GMSC, IWMSC | GSM 09.02 V5.3.0 clauses 16 and 20; TS 23.040 V8.4.0 clauses 3 and 8; TS 29.002 clauses 12, 19 and 23 |
| VMSC, SGSN, handsets | GSM 09.02 clauses 16, 20 and 21; GSM 04.11 V5.1.0, without the CP layer; TS 23.040 clauses 8, 9.2.3, 10.3 and 11; TS 29.002 8.8 |
| SMSC, TPDUs | TS 23.040 clauses 3, 6 and 9, without the EMS elements |
| SMS router | TS 23.040 3.2.7a and 8.1.4; TS 29.002 23.3.6 |
| Number portability, SMS firewall | no text: summaries of TS 23.066 and of GSMA IR.70 and IR.71 |
| Alphabets | TS 23.038 V9.1.1. The national tables were compared with it, except ten Turkish cells that do not print |
| Cell broadcast | GSM 03.41 V5.3.0, GSM 04.12 V5.0.0, GSM 08.58 V5.10.0, and TS 23.041 V3.1.0 clauses 8 and 9 |
| Modem | GSM 07.05 V5.5.0, without block mode |
| CAMEL | TS 29.078 Release 16 |
| M3UA | RFC 4666 clauses 3.7 to 4.7, and the cases of [ETSI TS 102 381](../reference/sigtran.md) |
| SCCP, TCAP procedures, CBSP, SMPP | excerpts and other implementations. A clause number may be off |
| MTP2, M2UA, SUA and national point codes in captures | no text. The layouts agree with tshark |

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
		page += fmt.Sprintf("| %s | [%s](../../%s) | %s |\n", strings.Join(s.Spec, "; "), s.Name, s.File, cmp.Or(strings.Join(judged(s), ", "), "-"))
	}
	page += featureTable(t, all)
	const file = "../docs/generated/conformance.md"
	if *update {
		if err := os.WriteFile(file, []byte(page), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if current, _ := os.ReadFile(file); string(current) != page {
		t.Error("docs/generated/conformance.md is out of date: run go test ./scenarios -update")
	}
}

// featureTable also demands a scenario for each feature, or declaring it would prove nothing.
func featureTable(t *testing.T, all []*scenario.Scenario) string {
	table := "\n## Features\n\nWhat a scenario can [need](../reference/verdicts.md#features), and a lab can declare.\n\n| role | feature | means | clause |\n|---|---|---|---|\n"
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
