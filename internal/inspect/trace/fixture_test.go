package trace

import (
	"testing"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/test/testenv"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
)

var directory = Directory{
	{Name: "hlr", Role: "hlr", GlobalTitles: []string{"+447700900001"}, SSNs: []uint8{6}, PointCode: 1},
	{Name: "vmsc", Role: "vmsc", GlobalTitles: []string{"447700900002"}, SSNs: []uint8{8, 7}, PointCode: 2},
	{Name: "gmsc", Role: "gmsc", GlobalTitles: []string{"447700900003"}, SSNs: []uint8{8}, PointCode: 3},
	{Name: "stp", Role: "stp", PointCode: 9},
	{Name: "sc", Role: "smsc"},
	{Name: "iwmsc", Role: "iwmsc"},
}

var (
	subscriber = sccp.E164(bcd.MustParse("447700900102"), sccp.HLR)
	hlr        = sccp.E164(bcd.MustParse("447700900001"), sccp.HLR)
	vmsc       = sccp.E164(bcd.MustParse("447700900002"), sccp.MSC)
	gmsc       = sccp.E164(bcd.MustParse("447700900003"), sccp.MSC)
)

const (
	deliverHi = "04 0c91447700091010 00 00 62211102030000 02 c834"
	routingB  = "3015 8007 91447700091020 8101ff 8207 91447700090000"
	forwardHi = "302a 8008 00010100000001f2 8407 91447700090000 0415" + deliverHi
	aspUp     = "01000301 00000008"
)

// script makes the events of a lab, 100 µs apart.
type script struct {
	t      *testing.T
	events []Event
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func (s *script) event(layer Layer, element string, sent bool, peer string, data []byte) {
	at := time.Unix(1_800_000_000, 0).Add(time.Duration(len(s.events)) * 100 * time.Microsecond)
	s.events = append(s.events, Event{Time: at, Element: element, Peer: peer, Sent: sent, Layer: layer, Stream: 1, Data: data})
}

// hop has both ends report an M3UA message.
func (s *script) hop(from, to string, data []byte) {
	s.event(LayerM3UA, from, true, "link", data)
	s.event(LayerM3UA, to, false, from, data)
}

// of returns the events of some elements only.
func (s *script) of(elements ...string) (events []Event) {
	for _, element := range elements {
		for _, e := range s.events {
			if e.Element == element {
				events = append(events, e)
			}
		}
	}
	return events
}

func transfer(opc, dpc mtp3.PointCode, m sccp.Message) []byte {
	t := mtp3.Transfer{OPC: opc, DPC: dpc, SI: mtp3.SCCP, Data: must(m.Append(nil))}
	return must((&m3ua.Message{Type: m3ua.DATA, ProtocolData: t}).Append(nil))
}

func udt(from, to sccp.Address, data []byte) sccp.Message {
	return sccp.Message{Type: sccp.UDT, Calling: from, Called: to, Data: data}
}

func (s *script) begin(id byte, op *gsmmap.Operation, arg string) []byte {
	context := must(tcap.NewOID(0, 4, 0, 0, 1, 0, uint64(op.Family), 3))
	return must((&tcap.Message{
		Type: tcap.Begin, OTID: must(tcap.NewTransactionID([]byte{0, 0, 0, id})),
		Dialogue:   tcap.DialoguePortion{Type: tcap.AARQ, Context: context},
		Components: []tcap.Component{{Type: tcap.Invoke, InvokeID: 1, Code: tcap.LocalCode(int32(op.Code)), Parameter: testenv.Hex(s.t, arg)}},
	}).Append(nil))
}

func end(id byte, components ...tcap.Component) []byte {
	return must((&tcap.Message{Type: tcap.End, DTID: must(tcap.NewTransactionID([]byte{0, 0, 0, id})), Components: components}).Append(nil))
}

// delivery is a failed routing query and a segmented delivery. Every message
// passes an STP, which writes a new label.
func delivery(t *testing.T) *script {
	s := &script{t: t}
	pointCodes := map[string]mtp3.PointCode{"hlr": 1, "vmsc": 2, "gmsc": 3}
	route := func(from, to string, m sccp.Message) {
		s.hop(from, "stp", transfer(pointCodes[from], 9, m))
		s.hop("stp", to, transfer(9, pointCodes[to], m))
	}
	for name := range pointCodes {
		s.hop(name, "stp", testenv.Hex(t, aspUp))
	}
	route("gmsc", "hlr", udt(gmsc, subscriber, s.begin(1, gsmmap.SendRoutingInfoForSM.Operation, routingB)))
	route("hlr", "gmsc", udt(hlr, gmsc, end(1,
		tcap.Component{Type: tcap.ReturnError, InvokeID: 1, Code: tcap.LocalCode(6)},
		tcap.Component{Type: tcap.Invoke, InvokeID: 1, Code: tcap.LocalCode(63), Parameter: testenv.Hex(t, "3000")})))
	whole := s.begin(2, gsmmap.MTForwardSM.Operation, forwardHi)
	for i, part := range [][]byte{whole[:50], whole[50:]} {
		m := udt(gmsc, vmsc, part)
		m.Type, m.Class, m.HopCounter = sccp.XUDT, 1, 15
		m.Segmentation = sccp.Segmentation{Present: true, First: i == 0, Remaining: uint8(1 - i), Reference: 1}
		route("gmsc", "vmsc", m)
	}
	s.event(LayerRP, "vmsc", true, "b", testenv.Hex(t, "01 05 0791447700090000 00 15"+deliverHi))
	s.event(LayerRP, "vmsc", false, "b", testenv.Hex(t, "02 05"))
	route("vmsc", "gmsc", udt(vmsc, gmsc, end(2, tcap.Component{Type: tcap.ReturnResultLast, InvokeID: 1})))
	return s
}
