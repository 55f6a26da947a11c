package decode

import (
	"bytes"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/proto/rsl"
	"github.com/smslab/smslab/sms/cbs"
)

func TestBroadcastsInACapture(t *testing.T) {
	must := func(b []byte, err error) []byte {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return b
	}
	var file, out bytes.Buffer
	pcap, err := trace.NewPcap(&file, trace.Directory{{Name: "cbc"}, {Name: "bsc"}})
	if err != nil {
		t.Fatal(err)
	}
	send := func(layer trace.Layer, to string, data []byte) {
		must(nil, pcap.Write(trace.Event{Element: "bsc", Sent: true, Peer: to, Layer: layer, Data: data}))
	}
	restart := cbsp.Message{Type: cbsp.Restart, Cells: []cbsp.Cell{{By: cbsp.AllCells}}, BroadcastType: new(cbsp.CBS), Recovery: new(cbsp.DataLost)}
	frame := must(restart.Append(nil, cbsp.Split))
	send(trace.LayerCBSP, "cbc", frame[:2])
	send(trace.LayerCBSP, "cbc", append(frame[2:], byte(cbsp.KeepAliveComplete), 0, 0, 0))
	send(trace.LayerRSL, "cell1", []byte{0x08, 0x28, 1, 0x20}) // another procedure of RSL
	page := cbs.Page{ID: 50, DCS: cbs.UCS2, Number: 1, Total: 1, Content: []byte("\x00F\x00o\x00g")}
	for _, request := range rsl.Requests(must(page.Append(nil)), false) {
		send(trace.LayerRSL, "cell1", must(request.Append(nil)))
	}

	d := New(&out, Options{Format: JSON})
	must(nil, d.Read(&file))
	must(nil, d.Close())
	lines := strings.Split(strings.TrimSpace(out.String()), "\n")
	want := []string{"data-lost", "KEEP-ALIVE-COMPLETE", "SMS-BROADCAST-REQUEST", "cbch", "cbch", `"Fog"`}
	if len(lines) != len(want) {
		t.Fatalf("got %s", &out)
	}
	for i, line := range lines {
		if !strings.Contains(line, want[i]) {
			t.Errorf("message %d lacks %s: %s", i, want[i], line)
		}
	}
}
