package m3ua

import (
	"encoding/hex"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/smslab/smslab/internal/test/testenv"
	"github.com/smslab/smslab/optional"
)

// decoded is a message as tshark describes it.
type decoded struct {
	Class, Type       uint8
	RoutingContexts   []uint32 `json:"routing_contexts"`
	TrafficMode       *uint32  `json:"traffic_mode_type"`
	ASPIdentifier     *uint32  `json:"asp_identifier"`
	NetworkAppearance *uint32  `json:"network_appearance"`
	ErrorCode         *uint32  `json:"error_code"`
	StatusType        uint16   `json:"status_type"`
	StatusInfo        uint16   `json:"status_info"`
	Affected          []uint32 `json:"affected_pcs"`
	Info              string   `json:"info_string"`
	OPC, DPC          uint32
	SI, NI, MP, SLS   uint8
	Data, Heartbeat   string
}

func number[T ~uint32](o optional.Number[T]) *uint32 {
	if !o.Present {
		return nil
	}
	return new(uint32(o.Value))
}

func describe(m *Message) decoded {
	p := m.ProtocolData
	d := decoded{
		Class: m.Type.class(), Type: uint8(m.Type), RoutingContexts: m.RoutingContexts, TrafficMode: number(m.TrafficMode),
		ASPIdentifier: number(m.ASPIdentifier), NetworkAppearance: number(m.NetworkAppearance), ErrorCode: number(m.ErrorCode),
		StatusType: uint16(m.Status.Value >> 16), StatusInfo: uint16(m.Status.Value), Info: m.Info,
		OPC: uint32(p.OPC), DPC: uint32(p.DPC), SI: uint8(p.SI), NI: uint8(p.NI), MP: p.MP, SLS: p.SLS,
		Data: hex.EncodeToString(p.Data), Heartbeat: hex.EncodeToString(m.Heartbeat),
	}
	for _, a := range m.Affected {
		d.Affected = append(d.Affected, uint32(a.PointCode))
	}
	return d
}

func TestCorpus(t *testing.T) {
	type row struct {
		ID, Hex string
		Expect  decoded
	}
	for _, r := range testenv.Corpus[row](t, "m3ua.jsonl") {
		t.Run(r.ID, func(t *testing.T) {
			b := testenv.Hex(t, r.Hex)
			var m Message
			if err := m.Parse(b); err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(r.Expect, describe(&m), cmpopts.EquateEmpty()); diff != "" {
				t.Errorf("-tshark +ours:\n%s", diff)
			}
			checkRoundTrip(t, &m)
			checkPrefixes(t, b)
		})
	}
}

func TestJSS7MessagesSurviveOctetForOctet(t *testing.T) {
	for i, r := range testenv.Corpus[struct{ Flow, Hex string }](t, "jss7-wire.jsonl") {
		var m Message
		if err := m.Parse(testenv.Hex(t, r.Hex)); err != nil {
			t.Fatalf("row %d, %s: %v", i+1, r.Flow, err)
		}
		if got := hex.EncodeToString(checkRoundTrip(t, &m)); got != r.Hex {
			t.Errorf("row %d, %s:\ngot  %s\nwant %s", i+1, r.Flow, got, r.Hex)
		}
	}
}
