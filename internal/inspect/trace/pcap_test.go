package trace

import (
	"bytes"
	"errors"
	"io"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/smslab/smslab/internal/test/testenv"
)

func capture(t *testing.T, batches ...[]Event) []byte {
	t.Helper()
	var file bytes.Buffer
	p := must(NewPcap(&file, directory))
	for _, batch := range batches {
		if err := p.Write(batch...); err != nil {
			t.Fatal(err)
		}
	}
	return file.Bytes()
}

// flows counts a capture's packets by their addresses.
func flows(file []byte) map[string]int {
	r := must(pcapgo.NewReader(bytes.NewReader(file)))
	counts := map[string]int{}
	for {
		frame, _, err := r.ReadPacketData()
		if err != nil {
			return counts
		}
		flow := gopacket.NewPacket(frame, layers.LinkTypeEthernet, gopacket.Default).NetworkLayer().NetworkFlow()
		counts[strings.ReplaceAll(flow.String(), "192.0.2.", "")]++
	}
}

func TestPcapHasEachMessageOnce(t *testing.T) {
	s := delivery(t)
	want := map[string]int{"1->4": 2, "2->4": 2, "3->4": 4, "4->1": 1, "4->2": 2, "4->3": 2}
	if got := flows(capture(t, s.of("vmsc", "hlr", "stp", "gmsc"))); !cmp.Equal(got, want) {
		t.Errorf("at once: %v", got)
	}
	total := 0
	for _, n := range flows(capture(t, slices.Collect(slices.Chunk(s.events, 1))...)) {
		total += n
	}
	if total != 13 {
		t.Errorf("one by one: %d packets", total)
	}
	want = map[string]int{"1->7": 2, "4->1": 1} // its own link's name is not an element's
	if got := flows(capture(t, slices.Collect(slices.Chunk(s.of("hlr"), 1))...)); !cmp.Equal(got, want) {
		t.Errorf("one element alone: %v", got)
	}
}

func TestPcapReportsAWriteError(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	p, err := NewPcap(w, nil)
	if later := p.Write(delivery(t).events...); !errors.Is(err, io.ErrClosedPipe) || !errors.Is(later, io.ErrClosedPipe) {
		t.Errorf("got %v, then %v", err, later)
	}
}

// tsharkTexts returns the texts that tshark finds in a capture, and fails t for any frame that it faults.
func tsharkTexts(t *testing.T, file []byte) (texts []string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testenv.Program(t, "tshark"), "-n", "-r", "-",
		"-o", "sctp.checksum:CRC-32C", "-o", "ip.check_checksum:TRUE", "-o", "sctp.tsn_analysis:TRUE", "-T", "fields",
		"-e", "ip.checksum.status", "-e", "sctp.checksum.status", "-e", "m3ua.version",
		"-e", "_ws.malformed", "-e", "sctp.retransmission", "-e", "gsm_sms.sms_text")
	cmd.Stdin = bytes.NewReader(file)
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	for i, line := range slices.Collect(strings.Lines(string(out))) {
		text, sound := strings.CutPrefix(strings.TrimSuffix(line, "\n"), "1\t1\t1\t\t\t")
		if !sound {
			t.Errorf("frame %d: %q", i+1, line)
		} else if text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

func TestTsharkReadsThePcap(t *testing.T) {
	// Two scenarios with the same transaction ids. The segments' second hop is left
	// out: tshark 4.0 joins those of only one hop where two are interleaved.
	events := delivery(t).of("gmsc", "hlr")
	if got := tsharkTexts(t, capture(t, events, events)); !slices.Equal(got, []string{"Hi", "Hi"}) {
		t.Errorf("tshark found %q", got)
	}
}

func TestTsharkAgreesOnJSS7(t *testing.T) {
	s := &script{t: t}
	for _, row := range testenv.Corpus[struct{ Flow, From, Hex string }](t, "jss7-wire.jsonl") {
		if row.Flow == "sri-sm-v1-absent" {
			continue // tshark knows absentSubscriber's parameter only as a SEQUENCE, not as version 1's BOOLEAN
		}
		s.hop(row.From, map[string]string{"client": "server", "server": "client"}[row.From], testenv.Hex(t, row.Hex))
	}
	var ours []string
	for _, m := range messages(s.events) {
		expectInShape(t, m)
		if text := m.Fields.Get("text"); text != "" {
			ours = append(ours, text)
		}
	}
	if diff := cmp.Diff(tsharkTexts(t, capture(t, s.events)), ours); diff != "" || len(ours) == 0 {
		t.Errorf("-tshark +ours:\n%s", diff)
	}
}
