package replay_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/proto/smpp"
)

func TestSMPPWithItsMAP(t *testing.T) {
	t.Parallel()
	pcap := play(t, `lab: {elements: {smsc: {accounts: {corner: {password: sesame, numbers: [4242]}}}}}
steps:
  - detach: b
  - submit_sm: {from: MyBank, to: b, text: Your code, with: {registered_delivery: 1}}
  - attach: b
  - sms: {from: a, to: 4242, text: Thanks}
  - expect: [deliver_sm]`)
	bothWays(t, pcap, "- bind: {as: transceiver, account: corner}", "- detach: a", "- attach: a", "save: {id1: message_id}",
		`- submit_sm: {from: MyBank, to: +447700900102, text: "Your code", with: {registered_delivery: 1}}`,
		`{receipted_message_id: "${id1}", receipt.stat: DELIVRD}`, "short_codes: [4242]", "- sms: {from: b, to: 4242, text: Thanks}")
}

func TestGSMCodesUnder1ToAnyNumber(t *testing.T) {
	t.Parallel()
	pcap := play(t, `lab: {any_number: true, elements: {smsc: {accounts: {app: {data_coding_1: gsm}}}}}
steps:
  - submit_sm: {from: MyBank, to: +14155550123, text: "a_b@c $5", with: {data_coding: 1}}
  - check: {subscriber: +14155550123, stored: 1}`)
	bothWays(t, pcap, "data_coding_1: gsm", `to: +14155550123, text: "a_b@c $5"`, "networkNode-Number: +447700900002}\n      - gmsc -> vmsc: mt-ForwardSM")
}

// foreignSession is a capture of SMPP alone, as another SMSC might answer.
type foreignSession struct {
	events   []trace.Event
	sequence uint32
}

var captureTime = time.Date(2020, 1, 2, 3, 4, 5, 0, time.UTC)

func (s *foreignSession) call(t *testing.T, request smpp.PDU, status smpp.Status, id string) {
	t.Helper()
	s.sequence++
	request.Sequence = s.sequence
	response := request.Response(status)
	response.MessageID, response.State = id, smpp.StateEnroute
	for _, p := range []smpp.PDU{request, response} {
		b, err := p.Append(nil)
		if err != nil {
			t.Fatal(err)
		}
		fromCentre := p.Command.IsResponse() != (request.Command == smpp.DeliverSM)
		s.events = append(s.events, trace.Event{Time: captureTime, Element: "smsc", Sent: fromCentre, Layer: trace.LayerSMPP, Data: b})
	}
}

func (s *foreignSession) pcap(t *testing.T) []byte {
	t.Helper()
	var file bytes.Buffer
	pcap, err := trace.NewPcap(&file, nil)
	if err != nil || pcap.Write(s.events...) != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func submission(to, text string) smpp.PDU {
	return smpp.PDU{Command: smpp.SubmitSM, Source: "Corner", SourceTON: 5, DestTON: 1, DestNPI: 1, Dest: to, RegisteredDelivery: 1, ShortMessage: []byte(text)}
}

func receipt(id, stat string) smpp.PDU {
	text := "id:" + id + " sub:001 dlvrd:000 submit date:2001020304 done date:2001020304 stat:" + stat + " err:000 text:"
	return smpp.PDU{Command: smpp.DeliverSM, ESMClass: smpp.ESMReceipt, ShortMessage: []byte(text)}
}

func TestAnotherSMSCsSession(t *testing.T) {
	t.Parallel()
	var s foreignSession
	s.call(t, smpp.PDU{Command: smpp.BindTransceiver, SystemID: "corner", Password: "longer-than-8"}, smpp.StatusOK, "")
	first := submission("4915112345678", "Gr\xfc\xdfe")
	first.DataCoding, first.Validity = smpp.CodingLatin1, "200102050404000+"
	s.call(t, first, smpp.StatusOK, "0A1F")
	s.call(t, submission("4915112345679", "Second"), smpp.StatusThrottled, "")
	s.call(t, submission("4915112345679", "Second"), smpp.StatusOK, "0A20")
	s.call(t, smpp.PDU{Command: smpp.QuerySM, MessageID: "0A1F"}, smpp.StatusOK, "0A1F")
	s.call(t, receipt("0000002592", "UNDELIV"), smpp.StatusOK, "")
	s.call(t, receipt("0000002591", "DELIVRD"), smpp.StatusOK, "")
	s.call(t, smpp.PDU{Command: smpp.DeliverSM, Source: "4915112345678", Dest: "80808", ESMClass: smpp.ESMHeader, ShortMessage: []byte("\x05\x00\x03\x01\x02\x01STOP")}, smpp.StatusOK, "")
	s.call(t, smpp.PDU{Command: smpp.Unbind}, smpp.StatusOK, "")
	convert(t, s.pcap(t), false, "error: ESME_RTHROTTLED", "outcome: undeliverable", "outcome: delayed", `query_sm: {id: "${id1}"`,
		"validity_period: 000000020000000R", `text: "Grüße"`, `{receipt.id: "${id2}", receipt.stat: UNDELIV}`, "text: STOP", "- unbind: smsc")
}

func TestSubmitMultiInLatin1(t *testing.T) {
	t.Parallel()
	var s foreignSession
	multi := submission("", "Caf\xe9")
	multi.Command = smpp.SubmitMulti
	for _, to := range []string{"4915112345678", "4915112345679"} {
		multi.Destinations = append(multi.Destinations, smpp.Destination{Flag: smpp.DestAddress, TON: 1, NPI: 1, Addr: to})
	}
	s.call(t, multi, smpp.StatusOK, "x1")
	for i, stat := range []string{"DELIVRD", "EXPIRED"} {
		r := receipt("x1", stat)
		r.Source = multi.Destinations[i].Addr
		s.call(t, r, smpp.StatusOK, "")
	}
	bothWays(t, s.pcap(t), "data_coding_0: latin1", `to: [+4915112345678, +4915112345679], text: "Café"`, "outcome: expired, subscriber: +4915112345679")
}

// The capture starts after the bind, and its receipts come after the scenario of their submission was cut off.
func TestALongSMPPCapture(t *testing.T) {
	t.Parallel()
	var s foreignSession
	for i := range 9 {
		s.call(t, submission("4915112345678", "Hello"), smpp.StatusOK, fmt.Sprint("m-", i))
	}
	s.call(t, receipt("m-8", "DELIVRD"), smpp.StatusOK, "")
	s.call(t, receipt("m-0", "DELIVRD"), smpp.StatusOK, "")
	text := convert(t, s.pcap(t), false, "\n---\n")
	if strings.Count(text, "- bind: ") != 2 || strings.Count(text, "DELIVRD") != 2 || strings.Contains(text, "m-") {
		t.Error(text)
	}
}
