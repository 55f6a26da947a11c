package audit

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/test/testenv"
)

func directory(external string) trace.Directory {
	dir := trace.Directory{
		{Name: "hlr", GlobalTitles: []string{"447700900001"}, SSNs: []uint8{6}},
		{Name: "vmsc", GlobalTitles: []string{"447700900002"}, SSNs: []uint8{8}},
		{Name: "gmsc", GlobalTitles: []string{"447700900003"}, SSNs: []uint8{8}},
		{Name: "stp", Relays: true},
	}
	for i := range dir {
		dir[i].External = dir[i].Name == external
	}
	return dir
}

func TestEventsBlameOnlyExternalNodes(t *testing.T) {
	got := func(element, m string) trace.Event {
		return trace.Event{Element: element, Peer: "127.0.0.1:40000", Layer: trace.LayerM3UA, Stream: 1, Data: testenv.Hex(t, m)}
	}
	sent := func(element, m string) trace.Event {
		e := got(element, m)
		e.Sent = true
		return e
	}
	onZero := func(e trace.Event) trace.Event {
		e.Stream = 0
		return e
	}
	submitSM := func(header string) trace.Event {
		body := "00" + "000000" + "000000" + "400000" + "0000" + "00000400" + lv(lv(header), "4869")
		e := sent("smsc", fmt.Sprintf("%08x000000040000000000000001%s", 16+len(body)/2, body))
		e.Layer = trace.LayerSMPP
		return e
	}
	badError, good := sri(3, failure(1, 27, "")), sri(3, failure(1, 6, ""))
	badRequest := exchange(1, gmsc, hlr, gateway, 3, call(1, 45, seq()), failure(1, 27, ""))
	badPart := carrying(withHeader("0003010203"))[0]
	badSubmit := mo(moArg("41000c914477000910200004" + lv(lv("0003010203"), "4869")))[0]
	handshake := afterHandshake(mtArg(smsc, hi))
	stray := send(msc, gmsc, finish(1, "", success(9)))

	// inSegments is a message in three XUDTs, each seen by our STP and our VMSC.
	inSegments := func(tcap string) (events []trace.Event) {
		for i, part := range []string{tcap[:40], tcap[40:80], tcap[80:]} {
			pointers := fmt.Sprintf("040f1a%02x", 0x1a+len(part)/2)
			m := m3uaData("11810f" + pointers + lv(msc) + lv(gmsc) + lv(part) + "1004" + []string{"82", "01", "00"}[i] + "00000100")
			events = append(events, got("stp", m), sent("stp", m), got("vmsc", m))
		}
		return events
	}

	for _, c := range []struct {
		name, external string
		events         []trace.Event
		want           string // rule, node and index of the event
	}{
		{"an answer", "hlr", []trace.Event{sent("gmsc", badError[0]), got("gmsc", badError[1])}, "map-error-for-operation hlr 1"},
		{"through our STP", "hlr", []trace.Event{
			sent("gmsc", badError[0]), got("stp", badError[0]), sent("stp", badError[0]),
			got("stp", badError[1]), sent("stp", badError[1]), got("gmsc", badError[1]),
		}, "map-error-for-operation hlr 3"},
		{"provoked", "hlr", []trace.Event{sent("gmsc", badRequest[0]), got("gmsc", badRequest[1])}, ""},
		{"relayed by a box", "stp", []trace.Event{sent("gmsc", badRequest[0]), got("hlr", badRequest[0])}, ""},
		{"stamped before it was sent", "stp", []trace.Event{got("hlr", badRequest[0]), sent("gmsc", badRequest[0])}, ""},
		{"the box's own hop", "stp", []trace.Event{sent("gmsc", good[0]), onZero(got("hlr", good[0]))}, "m3ua-data-stream stp 1"},
		{"a neighbour's hop", "gmsc", []trace.Event{onZero(got("hlr", good[0]))}, "m3ua-data-stream gmsc 0"},
		{"our own hop", "vmsc", []trace.Event{onZero(sent("gmsc", good[0])), onZero(got("hlr", good[0]))}, ""},
		{"its own user data", "gmsc", []trace.Event{submitSM("0003010202"), got("vmsc", badPart)}, "tpdu-concatenation gmsc 1"},
		{"a handset's user data", "gmsc", []trace.Event{sent("vmsc", badSubmit), got("vmsc", badPart)}, ""},
		{"an application's user data", "gmsc", []trace.Event{submitSM("0003010203"), got("vmsc", badPart)}, ""},
		{"a later stray answer", "vmsc", []trace.Event{
			sent("gmsc", handshake[0]), got("gmsc", handshake[1]), sent("gmsc", handshake[2]), got("gmsc", stray),
		}, "dialogue-answer-matches vmsc 3"},
		{"in segments", "gmsc", inSegments(begin(1, aarq(mtRelay, 3), call(1, 44, mtArg(smsc, submit)))), "tpdu-type gmsc 6"},
		{"no external node", "", []trace.Event{got("vmsc", badPart)}, ""},
	} {
		for i := range c.events {
			c.events[i].Time = start.Add(time.Duration(i) * time.Second)
		}
		var found []string
		for _, v := range Events(c.events, directory(c.external), true) {
			found = append(found, fmt.Sprintf("%s %s %.0f", v.Rule, v.Node, v.Time.Sub(start).Seconds()))
		}
		if all := strings.Join(found, "; "); all != c.want {
			t.Errorf("%s: got %q, want %q", c.name, all, c.want)
		}
		if slices.ContainsFunc(Events(c.events, directory(c.external), false), func(v Violation) bool { return v.Rule == dataStream.ID }) {
			t.Errorf("%s: TCP has no streams", c.name)
		}
	}
}
