package layout

import (
	"strings"
	"testing"
)

// gopacket's layers would add megabytes to an element's program, and fill their tables at each start.
func TestOnlySmslabLinksGopacket(t *testing.T) {
	all := packages(t)
	if chainTo(t, "cmd/smslab", "github.com/gopacket/", map[string]bool{}) == "" {
		t.Error("cmd/smslab reads captures, but no import of gopacket was found")
	}
	for name := range all {
		if name == "cmd/smslab" || !among("cmd/* elements/* internal/cli/smslab-element internal/scenario", name) {
			continue
		}
		if chain := chainTo(t, name, "github.com/gopacket/", map[string]bool{}); chain != "" {
			t.Error(chain)
		}
	}
}

// chainTo returns imports that lead from one of our packages to a path with that prefix, or "".
func chainTo(t *testing.T, from, prefix string, visited map[string]bool) string {
	visited[from] = true
	for _, file := range packages(t)[from] {
		for _, spec := range file.Imports {
			imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module)
			if strings.HasPrefix(imported, prefix) {
				return from + " imports " + imported
			}
			if !ours || visited[imported] {
				continue
			}
			if rest := chainTo(t, imported, prefix, visited); rest != "" {
				return from + " imports " + rest
			}
		}
	}
	return ""
}
