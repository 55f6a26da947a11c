package trace

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/proto/rsl"
	"github.com/smslab/smslab/sms/cbs"
)

func broadcasters(coding cbsp.PeriodCoding) Directory {
	return Directory{{Name: "cbc", Role: "cbc"}, {Name: "bsc", Role: "bsc", PeriodCoding: coding}}
}

// broadcastEvents has a message written, and sent in both modes to two handsets at once. The other CBSP messages follow.
func broadcastEvents(t *testing.T, coding cbsp.PeriodCoding, others ...cbsp.Message) (events []Event) {
	t.Helper()
	must := func(b []byte, err error) []byte {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return b
	}
	add := func(layer Layer, element, peer string, sent bool, data []byte) {
		events = append(events, Event{Time: time.UnixMilli(int64(len(events))), Layer: layer, Element: element, Peer: peer, Sent: sent, Data: data})
	}
	link := func(m cbsp.Message) {
		from, to, b := "bsc", "cbc", must(m.Append(nil, coding))
		if m.Type.IsRequest() {
			from, to = to, from
		}
		add(LayerCBSP, from, to, true, b)
		add(LayerCBSP, to, from, false, b)
	}
	m := cbs.Message{Serial: cbs.NewSerial(cbs.PLMN, 7, 1), ID: 4370, DCS: 1}
	m.Pages, _ = cbs.Split("Flood €", m.DCS, "")
	link(cbsp.Message{
		Type: cbsp.WriteReplace, ID: &m.ID, NewSerial: &m.Serial, Cells: []cbsp.Cell{{By: cbsp.ByLACCI, LAC: 1, CI: 2}}, Channel: new(cbsp.Basic),
		Category: new(cbsp.Normal), Period: new(cbsp.Period(300)), Broadcasts: new(uint16(3)), DCS: &m.DCS, Pages: m.Pages,
	})
	first := m.Page(0)
	page := must(first.Append(nil))
	command := rsl.NewCommand(page, false)
	add(LayerRSL, "bsc", "cell1", true, must(command.Append(nil)))
	for _, request := range rsl.Requests(page, true) {
		add(LayerRSL, "bsc", "cell2", true, must(request.Append(nil)))
		add(LayerCBCH, "bsc", "a", true, request.Block)
		add(LayerCBCH, "bsc", "b", true, request.Block)
	}
	for _, m := range others {
		link(m)
	}
	return events
}

func TestBroadcastInTheTimeline(t *testing.T) {
	for _, coding := range []cbsp.PeriodCoding{cbsp.Split, cbsp.Plain} {
		timeline := NewTimeline(broadcasters(coding))
		timeline.Add(broadcastEvents(t, coding)...)
		messages := timeline.Messages()
		var withText []string
		for _, m := range messages {
			if m.Fields.Get("text") == "Flood €" && m.Fields.Get("language") == "en" {
				withText = append(withText, m.String())
			}
		}
		want := []string{
			"cbc -> bsc: WRITE-REPLACE", "bsc -> cell1: SMS-BROADCAST-COMMAND", "bsc -> cell2: SMS-BROADCAST-REQUEST",
			"bsc -> a: CBCH-BLOCK", "bsc -> b: CBCH-BLOCK",
		}
		ladder := Ladder(messages)
		if len(messages) != 14 || !slices.Equal(withText, want) || !strings.Contains(ladder, `WRITE-REPLACE id 4370 serial 7.1 "Flood €"`) {
			t.Errorf("got %q in\n%s", withText, ladder)
		}
		if period := messages[0].Fields.Get("repetitionPeriod"); period != "300" {
			t.Errorf("a %s period of 300 reads as %s", coding, period)
		}
	}
}
