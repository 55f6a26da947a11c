package trace

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/relay"
	"github.com/smslab/smslab/internal/test/testenv"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
)

// messages gives a timeline the events in batches, and reads it after each.
func messages(batches ...[]Event) []Message {
	timeline := NewTimeline(directory)
	var got []Message
	for _, batch := range batches {
		timeline.Add(batch...)
		got = timeline.Messages()
	}
	return got
}

func expectLines(t *testing.T, got []Message, want ...string) {
	t.Helper()
	var lines []string
	for _, m := range got {
		lines = append(lines, m.String())
	}
	if diff := cmp.Diff(want, lines); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestTimelineIsTheSameWhoeverReports(t *testing.T) {
	s := delivery(t)
	for name, batches := range map[string][][]Event{
		"all":             {s.events},
		"one by one":      slices.Collect(slices.Chunk(s.events, 1)),
		"late":            {s.of("vmsc"), s.of("hlr"), s.of("stp"), s.of("gmsc")},
		"an external STP": {s.of("hlr", "vmsc", "gmsc")},
		"an external HLR": {s.of("stp", "vmsc", "gmsc")},
		"both external":   {s.of("vmsc", "gmsc")},
		"an outside GMSC": {s.of("vmsc", "hlr")},
	} {
		t.Run(name, func(t *testing.T) {
			expectLines(t, messages(batches...),
				"gmsc -> hlr: sendRoutingInfoForSM",
				"hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM",
				"hlr -> gmsc: informServiceCentre",
				"gmsc -> vmsc: mt-ForwardSM",
				"vmsc -> b: RP-DATA",
				"b -> vmsc: RP-ACK",
				"vmsc -> gmsc: mt-ForwardSM result")
		})
	}
}

func TestTimelineCountsEachSending(t *testing.T) {
	s := &script{t: t}
	query := transfer(3, 1, udt(gmsc, subscriber, s.begin(1, gsmmap.SendRoutingInfoForSM.Operation, routingB)))
	s.hop("gmsc", "hlr", query)
	s.hop("gmsc", "hlr", query)
	const line = "gmsc -> hlr: sendRoutingInfoForSM"
	expectLines(t, messages(s.events), line, line)

	s.events[1].Time = s.events[0].Time.Add(-time.Second) // the HLR's clock is behind
	expectLines(t, messages(s.events[:2]), line)
}

func TestTimelineKinds(t *testing.T) {
	s := &script{t: t}
	begin := s.begin(1, gsmmap.MTForwardSM.Operation, forwardHi)
	s.hop("gmsc", "vmsc", transfer(3, 2, udt(gmsc, vmsc, begin)))
	for _, answer := range []string{
		"6509 480107 490400000001",
		"6410 490400000001 6c08 a406 020101 810102",
		"6709 490400000001 4a0104",
		"6406 490400000001",
		"64ff",
	} {
		s.hop("vmsc", "gmsc", transfer(2, 3, udt(vmsc, gmsc, testenv.Hex(t, answer))))
	}
	back := udt(vmsc, gmsc, begin)
	back.Type, back.ReturnCause = sccp.UDTS, new(sccp.UnequippedUser)
	s.hop("vmsc", "gmsc", transfer(2, 3, back))
	stranger := sccp.E164(bcd.MustParse("99912"), sccp.MSC)
	s.event(LayerM3UA, "vmsc", false, "link", transfer(77, 2, udt(stranger, vmsc, testenv.Hex(t, "6203 480101"))))
	s.event(LayerInternal, "vmsc", false, "", []byte("paging error noAnswer"))
	expectLines(t, messages(s.events),
		"gmsc -> vmsc: mt-ForwardSM",
		"vmsc -> gmsc: continue",
		"vmsc -> gmsc: mt-ForwardSM reject mistypedParameter",
		"vmsc -> gmsc: mt-ForwardSM abort resourceLimitation",
		"vmsc -> gmsc: end",
		"vmsc -> gmsc: malformed",
		"vmsc -> gmsc: mt-ForwardSM returned "+sccp.UnequippedUser.String(),
		"99912 -> vmsc: begin",
		"vmsc -> vmsc: paging error noAnswer")
}

func TestTimelineOfRelayFrames(t *testing.T) {
	s := &script{t: t}
	frame := func(f relay.Frame) []byte { return must(f.Append(nil)) }
	hop := func(from, to string, f relay.Frame) {
		s.event(LayerRelay, from, true, to, frame(f))
		s.event(LayerRelay, to, false, from, frame(f))
	}
	hop("iwmsc", "sc", relay.Frame{Type: relay.MOData, MO: network.MOData{TPDU: testenv.Hex(t, "01 00 028121 00 00 02 c834")}})
	hop("sc", "gmsc", relay.Frame{Type: relay.MTData, MT: network.MTData{TPDU: testenv.Hex(t, deliverHi)}})
	hop("sc", "iwmsc", relay.Frame{Type: relay.Ack, Report: network.Report{TPDU: testenv.Hex(t, "01 00 62211102030000")}})
	hop("gmsc", "sc", relay.Frame{Type: relay.Error, Report: network.Report{Cause: network.ErrorInMS, TPDU: testenv.Hex(t, "00d200")}})
	// The same octets on two links at once.
	ack := frame(relay.Frame{Type: relay.Ack})
	s.event(LayerRelay, "gmsc", true, "smsc", ack)
	s.event(LayerRelay, "sc", true, "iwmsc", ack)
	s.event(LayerRelay, "iwmsc", false, "smsc", ack)
	s.event(LayerRelay, "sc", false, "gmsc", ack)

	got := messages(s.events)
	expectLines(t, got, "iwmsc -> sc: RP-MO-DATA", "sc -> gmsc: RP-MT-DATA", "sc -> iwmsc: RP-ACK",
		"gmsc -> sc: RP-ERROR error-in-ms", "gmsc -> sc: RP-ACK", "sc -> iwmsc: RP-ACK")
	for i, want := range []string{"SMS-SUBMIT", "SMS-DELIVER", "SMS-SUBMIT-REPORT", "SMS-DELIVER-REPORT"} {
		expectInShape(t, got[i])
		if mti := got[i].Fields.Get("tp-mti"); mti != want || got[i].Problem != "" {
			t.Errorf("%s carries %q, want %s: %s", &got[i], mti, want, got[i].Problem)
		}
	}
}

func expectInShape(t *testing.T, m Message) {
	t.Helper()
	valid := Shape(m.Kind, m.Operation, m.Error).Names()
	for _, name := range m.Fields.Names() {
		if !slices.Contains(valid, name) {
			t.Errorf("%s has %s, which its shape lacks", m.Label(), name)
		}
	}
}

func TestShapeHasEveryField(t *testing.T) {
	for _, m := range messages(delivery(t).events) {
		expectInShape(t, m)
	}
	if Shape(Invoke, "sendRoutingInfoForSM", "").First("text") != nil {
		t.Error("a routing query may have a text")
	}
}

func TestLadder(t *testing.T) {
	const want = `      ms   b      gmsc    hlr     vmsc
     0.0   │       ├──────>│       │  sendRoutingInfoForSM +447700900102
*    0.4   │       │<──────┤       │  sendRoutingInfoForSM error absentSubscriberSM
     0.4   │       │<──────┤       │  informServiceCentre
     1.2   │       ├──────────────>│  mt-ForwardSM "Hi"
     1.6   │<──────────────────────┤  RP-DATA "Hi"
     1.7   ├──────────────────────>│  RP-ACK
     1.8   │       │<──────────────┤  mt-ForwardSM result
`
	if got := Ladder(messages(delivery(t).events), 1); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestLadderStaysInItsColumns(t *testing.T) {
	text := field.NewGroup("", field.NewGroup("tpdu", field.Of("text", "\x1b[2J\n"+strings.Repeat("漢😀", 80))))
	var all []Message
	for i := range 12 {
		all = append(all, Message{
			From: "a-name-of-many-letters-" + string(rune('a'+i)), To: "hlr", Kind: Error, Fields: text,
			Operation: "reportSM-DeliveryStatus", Error: "teleserviceNotProvisioned", Problem: strings.Repeat("bad ", 40),
			Time: time.Unix(int64(i)*50_000, 0),
		})
	}
	for line := range strings.Lines(Ladder(all)) {
		line = strings.TrimSuffix(line, "\n")
		at := slices.IndexFunc([]rune(line), func(r rune) bool { return strings.ContainsRune("│├", r) })
		if columns(line) > ladderWidth || field.Escape(line) != line || at >= 0 && at != margin {
			t.Errorf("out of place: %q", line)
		}
	}
}
