package control_test

import (
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
)

func TestSinceIsATimeOrADuration(t *testing.T) {
	t.Parallel()
	now := time.Unix(1769860830, 5e8)
	for _, text := range []string{"30s", "1769860800.5", "2026-01-31T12:00:00.5Z", "2026-01-31T13:00:00.5 01:00"} {
		q, err := control.ParseInboxQuery(url.Values{"since": {text}}, now)
		if err != nil || now.Sub(q.Since) != 30*time.Second {
			t.Errorf("%s: got %v, %v", text, q.Since, err)
		}
	}
}

func FuzzInboxQuery(f *testing.F) {
	f.Add(`match=code+is+(%5Cd%2B)&since=30s`, "code is 1")
	f.Add(`match=(a)|(b)&after=3&since=1769860800.5&from=+44`, "b")
	f.Fuzz(func(t *testing.T, query, text string) {
		values, _ := url.ParseQuery(query)
		q, err := control.ParseInboxQuery(values, time.Now())
		if err != nil {
			return
		}
		if found, _ := control.FirstGroup(q.Match, text); !strings.Contains(text, found) {
			t.Errorf("%q is no part of %q", found, text)
		}
	})
}
