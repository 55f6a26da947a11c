//go:build interop

package interop

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestInteropTsharkReadsSMPP(t *testing.T) {
	t.Parallel()
	// The second message needs two segments, and is just under the 64 KiB that tshark takes for SMPP.
	scenario := labtest.File(t, "smpp.yaml", `lab: {elements: {smsc: {accounts: {shop: {password: sesame}}}}}
steps:
  - bind: receiver
  - bind: transmitter
  - submit_sm: {to: b, text: Hello, with: {registered_delivery: 1}}
  - submit_sm: {to: b, text: `+strings.Repeat("x", 65100)+`}
  - unbind: smsc
  - expect: [deliver_sm]`)
	pcap := filepath.Join(t.TempDir(), "smpp.pcap")
	labtest.Smslab(t, "run", scenario, "--pcap", pcap).Expect(0)

	const bad = "_ws.malformed || _ws.expert.severity >= warning || tcp.analysis.flags || tcp.checksum.status == 0"
	if frames := labtest.Tshark(t, pcap, "-o", "tcp.check_checksum:TRUE", "-Y", bad); len(frames) > 0 {
		t.Errorf("tshark faults these frames:\n%s", strings.Join(frames, "\n"))
	}
	var streams [2]string
	for _, line := range labtest.Tshark(t, pcap, "-Y", "smpp", "-T", "fields", "-e", "tcp.stream", "-e", "smpp.command_id", "-e", "smpp.password") {
		fields := strings.Fields(line)
		stream := slices.Index([]string{"0", "1"}, fields[0])
		if stream < 0 {
			t.Fatalf("a third stream: %s", line)
		}
		streams[stream] += " " + strings.Join(fields[1:], " ")
	}
	want := [2]string{
		" 0x00000001 ****** 0x80000001 0x00000005 0x80000005 0x00000006 0x80000006",
		" 0x00000002 ****** 0x80000002 0x00000004 0x80000004 0x00000004 0x80000004 0x00000006 0x80000006",
	}
	if streams != want {
		t.Errorf("tshark finds %q, want %q", streams, want)
	}
	if out := labtest.Smslab(t, "decode", "--json", pcap).Expect(0); strings.Count(out, `"layer":"smpp"`) != 14 {
		t.Errorf("decode does not find the 14 PDUs:\n%.4000s", out)
	}
}
