package m3ua

import (
	"bytes"
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/internal/test/testenv"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/mtp3"
)

func some(n uint32) optional.Number[uint32] { return optional.Some(n) }

func checkRoundTrip(t *testing.T, m *Message) []byte {
	t.Helper()
	b, err := m.Append(nil)
	if err != nil {
		t.Fatal(err)
	}
	var again Message
	if err := again.Parse(b); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(m, &again, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("-sent +read:\n%s", diff)
	}
	return b
}

// checkPrefixes cuts b at each octet, and then mends its length so that the parameters are reached.
func checkPrefixes(t *testing.T, b []byte) {
	t.Helper()
	var m Message
	for n := range b {
		cut := bytes.Clone(b[:n])[:n:n]
		if err := m.Parse(cut); !errors.Is(err, wire.ErrTruncated) {
			t.Fatalf("%d of %d octets: %v", n, len(b), err)
		}
		if n >= headerSize {
			be.PutUint32(cut[4:], uint32(n))
			checkError(t, m.Parse(cut), n)
		}
	}
}

// checkError checks that err, if there is one, has a place and a code.
func checkError(t *testing.T, err error, size int) {
	t.Helper()
	place, located := errors.AsType[*wire.Error](err)
	if _, coded := errors.AsType[ErrorCode](err); err != nil && (!located || !coded || place.Offset > size) {
		t.Fatalf("%d octets: %v", size, err)
	}
}

// The octets are worked out from RFC 4666 3.
var examples = []struct {
	hex string
	Message
}{
	{"01000101 00000034 02000008 00000000 00060008 00000065 02100011 00000003 00000001 03020105 aa000000 00130008 00000009",
		Message{Type: DATA, NetworkAppearance: some(0), RoutingContexts: []uint32{101}, CorrelationID: some(9),
			ProtocolData: mtp3.Transfer{OPC: 3, DPC: 1, SI: 3, NI: 2, MP: 1, SLS: 5, Data: []byte{0xAA}}}},
	{"01000000 00000018 000c0008 00000019 00070006 01020000",
		Message{Type: ERR, ErrorCode: optional.Some(InvalidRoutingContext), Diagnostic: []byte{1, 2}}},
	{"01000001 00000018 000d0008 00020002 00110008 00000007", Message{Type: NTFY, Status: optional.Some(AlternateASPActive), ASPIdentifier: some(7)}},
	{"01000204 00000024 0012000c 03000008 00010203 02060008 00000005 02050008 00000002",
		Message{Type: SCON, Affected: []MaskedPointCode{{3, 8}, {0, 0x010203}}, Concerned: optional.Some[mtp3.PointCode](5), Congestion: some(2)}},
	{"01000205 00000018 00120008 00000004 02040008 00010003",
		Message{Type: DUPU, Affected: []MaskedPointCode{{0, 4}}, UserCause: &UserCause{Cause: 1, User: 3}}},
	{"01000301 0000001c 00040007 686c7200 7fff0005 01000000 7ffe0004",
		Message{Type: ASPUP, Info: "hlr", Unknown: []Parameter{{0x7FFF, []byte{1}}, {0x7FFE, nil}}}},
	{"01000303 00000010 00090005 ff000000", Message{Type: BEAT, Heartbeat: []byte{0xFF}}},
	{"01000401 0000001c 000b0008 00000002 0006000c 00000001 00000002",
		Message{Type: ASPAC, TrafficMode: optional.Some(Loadshare), RoutingContexts: []uint32{1, 2}}},
	{"01000901 0000004c 02070044 020a0008 00000001 00060008 00000002 000b0008 00000001 020b0008 00000003 02000008 00000004" +
		"020c0006 03050000 020e0008 00000006 020b0008 00000007",
		Message{Type: REGREQ, RoutingKeys: []RoutingKey{{
			LocalID: some(1), RoutingContext: some(2), TrafficMode: optional.Some(Override), NetworkAppearance: some(4),
			Destinations: []KeyDestination{
				{DPC: MaskedPointCode{0, 3}, Services: []mtp3.ServiceIndicator{3, 5}, OPCs: []MaskedPointCode{{0, 6}}},
				{DPC: MaskedPointCode{0, 7}},
			}}}}},
	{"01000902 00000024 0208001c 020a0008 00000001 02120008 00000000 00060008 00000002",
		Message{Type: REGRSP, Registrations: []Result{{LocalID: some(1), Status: some(0), RoutingContext: some(2)}}}},
	{"01000904 0000001c 02090014 00060008 00000002 02130008 00000004",
		Message{Type: DEREGRSP, Deregistrations: []Result{{Status: some(4), RoutingContext: some(2)}}}},
}

func TestExamples(t *testing.T) {
	for _, e := range examples {
		t.Run(e.Type.String(), func(t *testing.T) {
			want := testenv.Hex(t, e.hex)
			if got := checkRoundTrip(t, &e.Message); !bytes.Equal(got, want) {
				t.Errorf("got  %x\nwant %x", got, want)
			}
			checkPrefixes(t, want)
		})
	}
}

func TestLastPaddingIsOptional(t *testing.T) {
	for _, hex := range []string{"01000303 0000000d 00090005 ff", "01000303 0000000d 00090005 ff000000"} {
		var m Message
		if err := m.Parse(testenv.Hex(t, hex)); err != nil || !bytes.Equal(m.Heartbeat, []byte{0xFF}) {
			t.Errorf("%s: %x, %v", hex, m.Heartbeat, err)
		}
	}
}

func TestAppendRefusesWhatCannotBeSent(t *testing.T) {
	for _, m := range []Message{
		{Type: BEAT, Heartbeat: make([]byte, 65532)}, {Type: DUNA, Affected: []MaskedPointCode{{0, 1 << 24}}},
	} {
		if b, err := m.Append([]byte{7}); err == nil || len(b) != 1 {
			t.Errorf("%v: %d octets, %v", m.Type, len(b), err)
		}
	}
}

func TestDataAllocatesNothing(t *testing.T) {
	in, out := testenv.Hex(t, examples[0].hex), make([]byte, 0, 100)
	var m Message
	if n := testing.AllocsPerRun(100, func() {
		_ = m.Parse(in)
		out, _ = m.Append(out[:0])
	}); n != 0 || !bytes.Equal(in, out) {
		t.Errorf("%v allocations, wrote %x", n, out)
	}
}

func FuzzParse(f *testing.F) {
	for _, e := range examples {
		f.Add(testenv.Hex(f, e.hex))
	}
	f.Fuzz(func(t *testing.T, b []byte) {
		var m Message
		err := m.Parse(b)
		if checkError(t, err, len(b)); err == nil && len(b) < 1<<15 {
			checkRoundTrip(t, &m)
		}
	})
}

func BenchmarkParseData(b *testing.B) {
	in := appendData(nil, optional.Number[uint32]{}, some(1), optional.Number[uint32]{}, &mtp3.Transfer{Data: make([]byte, 110)})
	var m Message
	for b.Loop() {
		_ = m.Parse(in)
	}
}
