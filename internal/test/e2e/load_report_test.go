package e2e

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestLoadAsDocumented(t *testing.T) {
	t.Parallel()
	for line := range strings.Lines(labtest.DocExamples(t, "reference/load.md", "sh")[0]) {
		table := filepath.Join(t.TempDir(), "load.csv")
		args := append(strings.Fields(strings.Replace(line, "load.csv", table, 1))[1:], "--duration", "200ms", "--json")
		lines := strings.Split(strings.TrimSpace(labtest.Smslab(t, args...).Expect(0)), "\n")
		var last map[string]any
		if err := json.Unmarshal([]byte(lines[len(lines)-1]), &last); err != nil {
			t.Fatal(err)
		}
		for _, key := range []string{"completed", "failed", "per_second", "p50_ms", "p99_ms"} {
			if _, ok := last[key].(float64); !ok {
				t.Errorf("%s: no %s in %v", line, key, last)
			}
		}
		rows, _ := os.ReadFile(table)
		if strings.Contains(line, "--csv") && (!strings.HasPrefix(string(rows), "at_s,") || strings.Count(string(rows), "\n") != len(lines)) {
			t.Errorf("%d lines of JSON, but the CSV is\n%s", len(lines), rows)
		}
	}
}

func TestLoadThresholdsSetTheExitCode(t *testing.T) {
	t.Parallel()
	load := func(args ...string) *labtest.Process {
		return labtest.Smslab(t, append([]string{"load", "--mode", "inproc", "--transport", "tcp", "--rate", "100", "--duration", "100ms"}, args...)...)
	}
	faulty := labtest.File(t, "lab.yaml", "faults: [{element: hlr, error: systemFailure, times: 2}]")
	load("--lab", faulty).Expect(1, "2 systemFailure", "FAIL")
	load("--lab", faulty, "--max-failed", "2").Expect(0)
	load("--min-rate", "1000").Expect(1, "below --min-rate 1000")
	load("--search", "--ramp-to", "5").Expect(2, "leave out --ramp-to")
	table := labtest.File(t, "sims.csv", "msisdn,imsi\n999000000001,001019000000001\n")
	load("--subscribers", table, "--csv", table).Expect(2, "would overwrite")
}
