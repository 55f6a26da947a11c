package audit

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/inspect/decode"
	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/inspect/observed"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/test/testenv"
	"github.com/smslab/smslab/sigtran/mtp3"
)

func auditFile(file []byte, layer dissect.Layer) (*Report, error) {
	a := New(mtp3.ITU)
	err := decode.New(io.Discard, decode.Options{Layer: layer, OnInput: a.Add}).Read(bytes.NewReader(file))
	return a.Finish(), err
}

// ownCapture is what smslab writes of a flow that went over TCP.
func ownCapture(t testing.TB, flow []string) []byte {
	var file bytes.Buffer
	pcap, err := trace.NewPcap(&file, directory(""))
	if err != nil {
		t.Fatal(err)
	}
	for _, in := range frames(t, flow...) {
		err = pcap.Write(trace.Event{Time: in.Time, Element: "gmsc", Peer: "stp", Sent: true, Layer: trace.LayerM3UA, Data: in.Data})
	}
	if err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestOnlyRealSCTPHasStreams(t *testing.T) {
	const firstTag = 24 + 16 + 14 + 20 + 4 // after the file's, the frame's, Ethernet's and IP's headers, and the ports
	for tag, want := range map[string]int{"": 0, "\x00\x00\x00\x00": 0, "\x5e\x11\x03\x04": 1} {
		file := ownCapture(t, sri(3))
		copy(file[firstTag:], tag)
		r, err := auditFile(file, "")
		if err != nil || r.Judged != 1 || r.Violations != want {
			t.Errorf("verification tag %x: %v\n%v", tag, err, r)
		}
	}
}

func TestAMissingChunkIsNoticed(t *testing.T) {
	flow := append(sri(3), send(hlr, gmsc, goOn(9, 1, aare(gateway, 3))), send(hlr, gmsc, finish(1, "", failure(1, 6, ""))))
	whole := ownCapture(t, flow)
	lost := append(ownCapture(t, flow[:1]), whole[len(ownCapture(t, flow[:2])):]...)
	if r, err := auditFile(lost, ""); err != nil || r.Judged != 2 || r.Violations > 0 {
		t.Errorf("with a gap in the TSNs: %v\n%v", err, r)
	}
	if r, err := auditFile(ownCapture(t, []string{flow[0], flow[2]}), ""); err != nil || r.Violations != 1 {
		t.Errorf("with none: %v\n%v", err, r)
	}
}

func TestFindingsAreBounded(t *testing.T) {
	var flow []string
	for i := range maxFindings + 10 {
		flow = append(flow, send(fmt.Sprintf("120800120444770009%04d", i), hlr, begin(1, aarq(gateway, 1))))
	}
	if r := audited(frames(t, flow...)); len(r.Findings) != maxFindings+1 || r.Violations != len(flow) {
		t.Errorf("%d findings of %d violations", len(r.Findings), r.Violations)
	}
}

func TestOtherStacksAreNotAccused(t *testing.T) {
	captures, err := filepath.Glob(filepath.Join(testenv.CorpusPath(t, "pcaps"), "*.pcap"))
	if err != nil || len(captures) == 0 {
		t.Fatal("no captures", err)
	}
	check := func(name string, file []byte, layer dissect.Layer) {
		if r, err := auditFile(file, layer); err != nil || r.Violations > 0 || r.Incomplete() != nil {
			t.Errorf("%s: %v\n%v", name, err, r)
		}
	}
	for _, name := range captures {
		file, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		check(name, file, "")
	}
	// The rows of SCCP and TPDUs are left out: their makers' unit tests use made-up payloads and reserved values.
	for name, layer := range map[string]dissect.Layer{"jss7-wire.jsonl": dissect.M3UA, "m3ua.jsonl": dissect.M3UA, "tcap.jsonl": dissect.TCAP, "rp.jsonl": dissect.RP} {
		var lines bytes.Buffer
		for _, row := range testenv.Corpus[struct{ Hex string }](t, name) {
			fmt.Fprintln(&lines, row.Hex)
		}
		check(name, lines.Bytes(), layer)
	}
}

func FuzzAudit(f *testing.F) {
	f.Add(ownCapture(f, busyFlow()))
	f.Add([]byte(hi + "\n" + submit + "\n04010116"))
	for _, p := range pairs() {
		f.Add(ownCapture(f, p.broken))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		var events []trace.Event
		a := New(mtp3.ITU)
		// An error is a fair outcome. What was read before it must still add up.
		_ = decode.New(io.Discard, decode.Options{OnInput: func(in *observed.Input) {
			a.Add(in)
			events = append(events, trace.Event{Time: in.Time, Element: "vmsc", Layer: trace.LayerM3UA, Data: bytes.Clone(in.Data)})
		}}).Read(bytes.NewReader(file))
		r, counted := a.Finish(), 0
		for _, found := range r.Findings {
			counted += found.Count
		}
		if counted != r.Violations || r.Messages != r.Judged+r.Repeated+r.Ignored+r.Unreadable {
			t.Errorf("the counts do not add up:\n%v", r)
		}
		for _, v := range Events(events, directory("gmsc"), true) {
			if v.Node == "vmsc" || v.Detail == "" {
				t.Errorf("%+v", v)
			}
		}
		checkTimeline(t, events)
	})
}

// checkTimeline gives events to the other readers of a trace.
func checkTimeline(t *testing.T, events []trace.Event) {
	t.Helper()
	dir := directory("gmsc")
	timeline := trace.NewTimeline(dir)
	timeline.Add(events...)
	messages := timeline.Messages()
	for invoke, answer := range trace.DialoguesOf(messages, dir).Answers {
		if messages[invoke].Kind != trace.Invoke || answer <= invoke {
			t.Errorf("message %d answers message %d: %v", answer, invoke, &messages[invoke])
		}
	}
	if ladder := dir.Ladder(messages); strings.ContainsAny(ladder, "\x1b\r\x00") {
		t.Errorf("a control character in %q", ladder)
	}
}
