package server_test

import (
	"net"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/sigtran/transport"
	"github.com/smslab/smslab/sms/alphabet"
)

func start(t *testing.T, cfg *lab.Config) *control.Fleet {
	t.Helper()
	cfg.Transport = transport.TCP
	running, err := launch.Start(t.Context(), cfg, launch.Options{Mode: launch.InProc})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = running.Stop() })
	return running.Fleet
}

func connect(t *testing.T, fleet *control.Fleet) *client {
	t.Helper()
	conn, err := net.Dial("tcp", fleet.Lab().Elements["smsc"].SMPP)
	if err != nil || conn.SetDeadline(time.Now().Add(time.Minute)) != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { conn.Close() })
	return &client{t: t, conn: conn}
}

func TestWhatClientsSend(t *testing.T) {
	t.Parallel()
	cfg := lab.Default()
	fleet := start(t, cfg)
	text, err := os.ReadFile("testdata/clients.yaml")
	if err != nil {
		t.Fatal(err)
	}
	all, err := scenario.Parse("clients.yaml", text, cfg)
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range all {
		if result, _ := scenario.Run(t.Context(), s, fleet); result.Status != report.Passed {
			t.Errorf("%s: %+v", s.Name, result.Failure)
		}
	}
}

func TestTheAPITakesAnIDAsItsAccountWritesIt(t *testing.T) {
	t.Parallel()
	cfg, err := lab.Parse("lab.yaml", []byte("elements: {smsc: {accounts: {smslab: {password: smslab, message_id: hex8, receipt_id: decimal10}}}}"))
	if err != nil {
		t.Fatal(err)
	}
	fleet := start(t, cfg)
	c := connect(t, fleet)
	c.ask(bind(smpp.BindTransmitter), smpp.StatusOK)
	for range 16 {
		c.ask(submit(func(*smpp.PDU) {}), smpp.StatusOK)
	}
	centre, err := fleet.Element("smsc")
	if err != nil {
		t.Fatal(err)
	}
	for written, want := range map[string]uint64{"00000010": 16, "0000000a": 10, "0000000010": 10, "10": 10, "010": 10, "0x10": 16} {
		m, err := control.Get[control.StoredMessage](t.Context(), centre, "/v1/messages/"+written)
		if err != nil || m.ID != want {
			t.Errorf("%s gives message %d and %v, not message %d", written, m.ID, err, want)
		}
	}
}

func TestAClientsPartsArriveWhole(t *testing.T) {
	t.Parallel()
	cfg, err := lab.Parse("lab.yaml", []byte("elements: {smsc: {accounts: {smslab: {password: smslab, data_coding_1: utf8}}}}"))
	if err != nil {
		t.Fatal(err)
	}
	fleet := start(t, cfg)
	sender, receiver := connect(t, fleet), connect(t, fleet)
	sender.ask(bind(smpp.BindTransmitter), smpp.StatusOK)
	receiver.ask(bind(smpp.BindReceiver), smpp.StatusOK)
	r := strings.Repeat
	for ref, test := range []struct {
		name           string
		text           string
		coding         uint8
		size           int // octets in a part
		sar, backwards bool
		tpdus          int
	}{
		{name: "Latin-1 that needs UCS2", text: r("á", 136), coding: 3, size: 134, tpdus: 3},
		{name: "only the last part needs UCS2", text: r("x", 134) + "ê", coding: 3, size: 134, tpdus: 3},
		{name: "the last part first", text: r("ê", 154), coding: 3, size: 153, backwards: true, tpdus: 4},
		{name: "Latin-1 that needs escapes", text: r("[", 135), coding: 3, size: 134, tpdus: 3},
		{name: "Latin-1 that fits", text: r("é", 160), coding: 3, size: 153, tpdus: 2},
		{name: "Cyrillic", text: r("Да", 70), coding: 6, size: 134, sar: true, tpdus: 3},
		{name: "a cut surrogate pair", text: r("🎉", 40), coding: 8, size: 134, tpdus: 2},
		{name: "a cut escape", text: r("€", 80), coding: 0, size: 153, tpdus: 2},
		{name: "cut UTF-8", text: r("漢", 50), coding: 1, size: 134, tpdus: 2},
		{name: "segments that leave no room for a header", text: "x" + r("€", 85), coding: 0, size: 160, sar: true, backwards: true, tpdus: 3},
		{name: "segments cut inside a UCS2 unit", text: r("🎉", 40), coding: 8, size: 153, sar: true, tpdus: 3},
	} {
		body, err := smpp.Alphabets{1: smpp.UTF8}.Encode(test.coding, test.text)
		if err != nil {
			t.Fatal(err)
		}
		pieces := slices.Collect(slices.Chunk(body, test.size))
		var parts []smpp.PDU
		for i, piece := range pieces {
			parts = append(parts, submit(func(p *smpp.PDU) {
				p.DataCoding, p.RegisteredDelivery, p.ShortMessage = test.coding, 1, piece
				if test.sar {
					p.Add(smpp.TagSARRef, 0, byte(ref))
					p.Add(smpp.TagSARTotal, byte(len(pieces)))
					p.Add(smpp.TagSARSeq, byte(i+1))
				} else {
					p.ESMClass, p.ShortMessage = smpp.ESMHeader, append([]byte{5, 0, 3, byte(ref), byte(len(pieces)), byte(i + 1)}, piece...)
				}
			}))
		}
		if test.backwards {
			slices.Reverse(parts)
		}
		var ids []string
		for _, p := range parts {
			ids = append(ids, sender.ask(p, smpp.StatusOK).MessageID)
		}
		tpdus := 0
		for range parts {
			receipt := receiver.take(smpp.StatusOK)
			value, _ := receipt.TLV(smpp.TagReceiptedMessageID)
			id := smpp.TLV{Value: value}.Text()
			ids = slices.DeleteFunc(ids, func(given string) bool { return given == id })
			number, _ := strconv.ParseUint(id, 10, 64)
			m, err := fleet.StoredMessage(t.Context(), "", number)
			if err != nil || m.State != control.Delivered || m.Account != "smslab" || m.Text == "" {
				t.Errorf("%s: message %s is %+v, %v", test.name, id, m, err)
			}
			tpdus += m.Parts
		}
		h, err := fleet.Handset(t.Context(), "b")
		if err != nil || len(h.Inbox) != ref+1 || h.Inbox[ref].Text != test.text || tpdus != test.tpdus || len(ids) > 0 {
			t.Fatalf("%s: %d TPDUs, no receipt for %v, and b has %+v, %v", test.name, tpdus, ids, h.Inbox[min(ref, len(h.Inbox)):], err)
		}
	}
}

func TestNoParameterIsIgnoredInSilence(t *testing.T) {
	t.Parallel()
	fleet := start(t, lab.Default())
	c := connect(t, fleet)
	c.ask(bind(smpp.BindTransmitter), smpp.StatusOK)
	latest := func() (r control.SMPPRefusal) {
		state, err := fleet.SMPP(t.Context(), "")
		if err != nil || len(state.Sessions) != 1 || state.Sessions[0].Bind != "transmitter" {
			t.Fatalf("%+v, %v", state, err)
		}
		for _, r = range state.Refusals {
			if r.Cause == "" || r.Fix == "" || r.Account != "smslab" || r.Warning != (r.Status == "ESME_ROK") {
				t.Errorf("%+v", r)
			}
		}
		return r
	}
	c.ask(submit(func(p *smpp.PDU) { p.Add(smpp.TagDestNetworkType, 1) }), smpp.StatusOK)
	if r := latest(); r.Field != "" {
		t.Errorf("a plain message got %+v", r)
	}
	for _, test := range []struct {
		field  string
		status smpp.Status
		change func(*smpp.PDU)
	}{
		{"payload_type", smpp.StatusOK, func(p *smpp.PDU) { p.Add(smpp.TagPayloadType, 1) }},
		{"0x1400", smpp.StatusOK, func(p *smpp.PDU) { p.Add(0x1400, 1) }},
		{"source_port", smpp.StatusOK, func(p *smpp.PDU) { p.Add(smpp.TagSourcePort, 0, 1) }},
		{"number_of_messages", smpp.StatusOK, func(p *smpp.PDU) { p.Add(smpp.TagNumberOfMessages, 1) }},
		{"dest_addr_subunit", smpp.StatusOK, func(p *smpp.PDU) { p.Add(smpp.TagDestAddrSubunit, 5) }},
		{"user_message_reference", smpp.StatusOK, func(p *smpp.PDU) {
			p.TLVs = slices.Repeat([]smpp.TLV{{Tag: smpp.TagUserReference, Value: []byte{0, 1}}}, 2)
		}},
		{"data_coding", smpp.StatusOK, func(p *smpp.PDU) { p.DataCoding, p.ShortMessage = 1, []byte("a\x11b") }},
		{"esm_class", smpp.StatusOK, func(p *smpp.PDU) { p.ESMClass = smpp.ESMTransaction }},
		{"data_coding", smpp.StatusOK, func(p *smpp.PDU) { p.ShortMessage = []byte("a@b") }},
		{"registered_delivery", smpp.StatusOK, func(p *smpp.PDU) { p.RegisteredDelivery = 4 }},
		{"data_coding", smpp.StatusBadDataCoding, func(p *smpp.PDU) { p.ShortMessage = []byte("caf\xe9") }},
		{"service_type", smpp.StatusBadServiceType, func(p *smpp.PDU) { p.ServiceType = "too long" }},
		{"number_of_dests", smpp.StatusBadDestCount, func(p *smpp.PDU) { p.Command = smpp.SubmitMulti }},
		{"dest_flag", smpp.StatusBadDestFlag, func(p *smpp.PDU) { p.Command, p.Destinations = smpp.SubmitMulti, []smpp.Destination{{Flag: 3}} }},
		{"short_message", smpp.StatusBadMessageLength, func(p *smpp.PDU) {
			p.ESMClass, p.DataCoding = smpp.ESMHeader, smpp.CodingUCS2
			p.ShortMessage = alphabet.EncodeUCS2([]byte{5, 0, 3, 1, 2, 1}, strings.Repeat("x", 68))
		}},
	} {
		c.ask(submit(test.change), test.status)
		if r := latest(); r.Field != test.field || r.Status != test.status.String() {
			t.Errorf("want %s %v, got %+v", test.field, test.status, r)
		}
	}
	wrong := bind(smpp.BindReceiver)
	wrong.Password = "other"
	connect(t, fleet).ask(wrong, smpp.StatusBadPassword)
	if r := latest(); r.Field != "password" {
		t.Errorf("a wrong password got %+v", r)
	}
}
