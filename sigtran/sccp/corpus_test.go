package sccp

import (
	"encoding/hex"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/smslab/smslab/internal/test/testenv"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// decoded is a message as tshark describes it.
type decoded struct {
	Type            string
	Class           uint8 `json:"protocol_class"`
	Handling, Hops  uint8
	ReturnCause     uint8 `json:"return_cause"`
	Importance      *uint8
	Called, Calling decodedAddress
	Data            string
	Segmentation    *decodedSegment
}

type decodedAddress struct {
	RouteOnSSN           uint8 `json:"route_on_ssn"`
	GTI, TT, NP, ES, NAI uint8
	SSN                  *SSN
	PC                   *uint32
	Digits               string
}

type decodedSegment struct {
	First, Class1, Remaining uint8
	Reference                string `json:"local_ref_octets"`
}

func describeAddress(a Address) decodedAddress {
	g := a.GlobalTitle
	d := decodedAddress{
		RouteOnSSN: bit(a.RouteOnSSN, 1), GTI: g.Indicator, TT: g.TranslationType,
		NP: g.NumberingPlan, ES: g.EncodingScheme, NAI: g.NatureOfAddress, Digits: g.Digits.String(),
	}
	if a.hasSSN() {
		d.SSN = &a.SSN
	}
	if a.hasPointCode() {
		d.PC = new(uint32(a.PointCode))
	}
	return d
}

func describe(m *Message) decoded {
	d := decoded{
		Type: m.Type.String(), Class: m.Class, Handling: bit(m.ReturnOnError, 8), Hops: m.HopCounter, Importance: m.Importance,
		Called: describeAddress(m.Called), Calling: describeAddress(m.Calling), Data: hex.EncodeToString(m.Data),
	}
	if m.ReturnCause != nil {
		d.ReturnCause = uint8(*m.ReturnCause)
	}
	if s := m.Segmentation; s.Present {
		octets := []byte{byte(s.Reference), byte(s.Reference >> 8), byte(s.Reference >> 16)}
		d.Segmentation = &decodedSegment{bit(s.First, 1), s.Class, s.Remaining, hex.EncodeToString(octets)}
	}
	return d
}

func TestCorpus(t *testing.T) {
	type row struct {
		ID, Hex string
		Variant mtp3.Variant
		Expect  decoded
	}
	for _, r := range testenv.Corpus[row](t, "sccp.jsonl") {
		t.Run(r.ID, func(t *testing.T) {
			b := testenv.Hex(t, r.Hex)
			m := Message{Variant: r.Variant}
			if err := m.Parse(b); err != nil {
				t.Fatal(err)
			}
			got := describe(&m)
			if r.Expect.Data == "" { // tshark shows none for a segment, or what it decodes further
				got.Data = ""
			}
			if diff := cmp.Diff(r.Expect, got); diff != "" {
				t.Errorf("-tshark +ours:\n%s", diff)
			}
			checkRoundTrip(t, &m)
			checkPrefixes(t, r.Variant, b)
		})
	}
}
