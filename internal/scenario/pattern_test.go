package scenario

import (
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func TestInternalEvents(t *testing.T) {
	cfg := lab.Default()
	timeline := trace.NewTimeline(cfg.Directory())
	for _, text := range []string{"Page", "Page error absentSubscriber", "Page result", "Search"} {
		timeline.Add(trace.Event{Element: "vmsc", Layer: trace.LayerInternal, Data: []byte(text)})
	}
	messages := timeline.Messages()
	for line, want := range map[string]string{
		"vmsc -> vmsc: page":                            "x...",
		"Page error":                                    ".x..",
		"Page error absentsubscriber":                   ".x..",
		"Page error busySubscriber":                     "....",
		"Page error busySubscriber or absentSubscriber": ".x..",
		"Page result":                                   "..x.",
		"Search":                                        "...x",
	} {
		docs, err := yamlx.Parse("s.yaml", []byte(line))
		if err != nil {
			t.Fatal(err)
		}
		patterns, err := parsePatterns(docs[0], cfg)
		if err != nil {
			t.Fatal(err)
		}
		got := []byte("....")
		for i := range messages {
			if matches(&patterns[0], &messages[i]) {
				got[i] = 'x'
			}
		}
		if string(got) != want {
			t.Errorf("%s matches %s, want %s", line, got, want)
		}
	}
	if ladder := trace.Ladder(messages); !strings.Contains(ladder, "├╮ Page\n") || !strings.Contains(ladder, "├╯ Page result\n") {
		t.Errorf("ladder:\n%s", ladder)
	}
}

func matches(p *pattern, m *trace.Message) bool {
	_, mismatches := p.compare(m)
	return len(mismatches) == 0
}
