package e2e

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/load"
	"github.com/smslab/smslab/internal/test/labtest"
)

func TestShardsAsDocumented(t *testing.T) {
	t.Parallel()
	const unused = "\n  gmsc: none\n  iwmsc: none\n  smsc: none\n  origin: {role: gmsc, gt: 447700900003, point_code: 3}\n"
	labFile := labtest.File(t, "lab.yaml", strings.NewReplacer(
		"192.0.2.10:2905", labtest.FreeAddress(t)+`, control: ":0"`, "192.0.2.10:2906", labtest.FreeAddress(t)+`, control: ":0"`, "elements:\n", "elements:"+unused,
	).Replace(labtest.DocExamples(t, "reference/load.md", "yaml")[0]))
	dir := t.TempDir()
	page, results := filepath.Join(dir, "load.html"), []string{filepath.Join(dir, "0.json"), filepath.Join(dir, "1.json")}
	here := strings.NewReplacer(
		"lab.yaml", labFile, "20000", "250 --duration 200ms", "next:1m", "next:1s", "20ms", "1m", "load.html", page, "0.json", results[0], "1.json", results[1],
	)
	var commands [][]string
	for line := range strings.Lines(labtest.DocExamples(t, "reference/load.md", "sh")[2]) {
		line, _, _ = strings.Cut(line, "#")
		line, _, _ = strings.Cut(line, ">")
		commands = append(commands, strings.Fields(here.Replace(line))[1:])
	}
	labtest.Smslab(t, append(commands[0], "--mode", "inproc", "--page", "127.0.0.1:0")...).Await("The lab is up")
	for i, shard := range []*labtest.Process{labtest.Smslab(t, commands[1]...), labtest.Smslab(t, commands[2]...)} {
		if err := os.WriteFile(results[i], []byte(shard.Expect(0, "ASP gmsc-shard-")), 0o600); err != nil {
			t.Fatal(err)
		}
	}

	merge := labtest.Smslab(t, append(commands[3], "--json")...)
	code := merge.Wait()
	lines := strings.Split(strings.TrimSpace(merge.Stdout.String()), "\n")
	var r load.Report
	if err := json.Unmarshal([]byte(lines[len(lines)-1]), &r); err != nil || len(r.Shards) != 2 {
		t.Fatalf("%v: %s", err, &merge.Stderr)
	}
	want := 0
	if !r.Shards[0].StartedAt.Equal(r.Shards[1].StartedAt) { // they were ready on either side of a full second
		want = 3
	}
	html, _ := os.ReadFile(page)
	if code != want || r.Completed != 50 || r.Failed != 0 || !r.StartedAt.Equal(r.StartedAt.Truncate(time.Second)) || !strings.Contains(string(html), "gmsc-shard-1") {
		t.Errorf("exit code %d, want %d, from %v:\n%s", code, want, r.StartedAt, &merge.Stderr)
	}
	labtest.Smslab(t, "load", "merge", results[0]).Expect(3, "no result of shard 1/2")
	labtest.Smslab(t, "load", "merge", results[0], "--min-rate", "1e6").Expect(1, "below --min-rate")
	labtest.Smslab(t, "load", "merge", results[0], results[0]).Expect(2, "are both shard 0/2")
	labtest.Smslab(t, "load", "merge", results[0], "--csv", results[0]).Expect(2, "would overwrite")
}
