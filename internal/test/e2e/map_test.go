package e2e

import (
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestTheMAPPagesScenarioPasses(t *testing.T) {
	t.Parallel()
	for _, example := range labtest.DocExamples(t, "reference/map.md", "yaml") {
		labtest.Smslab(t, "run", "--mode", "inproc", labtest.File(t, "s.yaml", example)).Expect(0, "1 passed")
	}
}

func TestBadMAPKeysAreRefused(t *testing.T) {
	t.Parallel()
	scenario := labtest.File(t, "s.yaml", hello)
	for keys, advice := range map[string]string{
		"map_version: 4":                         "use 1, 2 or 3",
		"handshake: sometimes":                   "use needed, always or never",
		"map_version: 1, demand_handshake: true": "raise map_version",
		"network_digits: 6":                      "without demand_handshake",
	} {
		lab := labtest.File(t, "lab.yaml", "elements:\n  vmsc: {"+keys+"}\n")
		labtest.Smslab(t, "check", "--lab", lab, scenario).Expect(2, "lab.yaml:2", advice)
	}
}
