package smsc

import (
	"log/slog"
	"strings"
	"testing"

	"github.com/smslab/smslab/elements/smsc/internal/server"
	"github.com/smslab/smslab/internal/lab"
)

func TestAnOutbindsPasswordIsMasked(t *testing.T) {
	const header = "\x00\x00\x00\x1c\x00\x00\x00\x0b\x00\x00\x00\x00\x00\x00\x00\x01"
	got := string(maskPassword([]byte(header + "shop\x00secret\x00")))
	if got != header+"shop\x00******\x00" {
		t.Errorf("got %q", got)
	}
}

func TestWarnsOfOpenAccountsBeyondLoopback(t *testing.T) {
	accounts := []server.Account{{SystemID: "usual", Password: defaultAccount}, {SystemID: "empty"}, {SystemID: "safe", Password: "secret"}}
	for address, want := range map[string]int{
		"0.0.0.0:2775": 2, "[::]:2775": 2, "192.0.2.1:2775": 2, "127.0.0.1:2775": 0, "[::1]:2775": 0, lab.None: 0,
	} {
		var log strings.Builder
		warnOfOpenAccounts(slog.New(slog.NewTextHandler(&log, nil)), address, accounts)
		if strings.Count(log.String(), "level=WARN") != want || strings.Contains(log.String(), "safe") {
			t.Errorf("at %s the log is %q", address, &log)
		}
	}
}
