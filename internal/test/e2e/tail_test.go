package e2e

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestTailAndTheCaptureFollowALabThroughAdvanceAndReset(t *testing.T) {
	t.Parallel()
	pcap := filepath.Join(t.TempDir(), "up.pcap")
	up, file := labtest.Up(t, "--transport", "tcp", "--pcap", pcap)
	smslab := func(args ...string) *labtest.Process { return labtest.Smslab(t, append(args, "--lab", file)...) }
	ladder, failures := smslab("tail", "001010000000102"), smslab("tail", "--json", "--errors", "--protocol", "map", "--element", "vmsc")
	ladder.Await("following")
	failures.Await("following")

	smslab("detach", "b").Expect(0)
	smslab("send", "a", "c", "Other").Expect(0)
	smslab("send", "a", "b", "Before").Expect(0)
	ladder.Await(`(?m)^\d\d:\d\d:\d\d\.\d{3} .* vmsc -> gmsc: mt-ForwardSM error absentSubscriberSM`)
	first := failures.Await(`(?m)^\{.*\n`)[0]
	if !json.Valid([]byte(first)) || !strings.Contains(first, `"error":"absentSubscriberSM"`) {
		t.Errorf("the first failure is %s", first)
	}
	smslab("advance", "1h").Expect(0, "1h0m0s ahead")
	smslab("reset", "--json").Expect(0, `"clock_offset": "0s"`)
	smslab("inbox", "c").Expect(0, "has no messages")
	smslab("send", "a", "b", "After").Expect(0)
	ladder.Await(`vmsc -> b: RP-DATA "After"`)
	ladder.Await("saw a reset")
	if log := up.Stderr.String(); strings.Contains(log, "level=INFO") {
		t.Errorf("up has logged\n%s", log)
	}

	up.Signal(os.Interrupt)
	up.Expect(0)
	ladder.Await("no answer from")
	ladder.Signal(os.Interrupt)
	if rows := ladder.Expect(0); strings.Contains(rows, "Other") {
		t.Errorf("another subscriber's message is in\n%s", rows)
	}
	labtest.Smslab(t, "decode", pcap).Expect(0, "Other", "Before", "After")
}
