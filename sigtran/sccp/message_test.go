package sccp

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/internal/test/testenv"
	"github.com/smslab/smslab/sigtran/mtp3"
)

var (
	hlr  = E164(bcd.MustParse("447700900001"), HLR)
	gmsc = E164(bcd.MustParse("447700900003"), MSC)

	sameMessage = cmp.Options{cmpopts.EquateComparable(Address{}), cmpopts.EquateEmpty()}
)

func onSSN(ssn SSN) Address { return Address{RouteOnSSN: true, SSN: ssn} }

func checkRoundTrip(t *testing.T, m *Message) []byte {
	t.Helper()
	b, err := m.Append(nil)
	if err != nil {
		t.Fatal(err)
	}
	again := Message{Variant: m.Variant}
	if err := again.Parse(b); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(m, &again, sameMessage); diff != "" {
		t.Errorf("-sent +read:\n%s", diff)
	}
	return b
}

func checkPrefixes(t *testing.T, v mtp3.Variant, b []byte) {
	t.Helper()
	for n := range b {
		m := Message{Variant: v}
		err := m.Parse(b[:n:n])
		if e, ok := errors.AsType[*wire.Error](err); !ok || e.Offset > n || !errors.Is(err, wire.ErrTruncated) {
			t.Fatalf("%d of %d octets: %v", n, len(b), err)
		}
	}
}

var (
	odd     = bcd.MustParse("123")
	payload = []byte{0xAA, 0xBB}

	// The octets are worked out from Q.713 and T1.112.3.
	examples = []struct {
		name, hex string
		Message
	}{
		{"UDT", "09 81 030507 024206 024208 02aabb",
			Message{Type: UDT, Class: 1, ReturnOnError: true, Called: onSSN(6), Calling: onSSN(8), Data: payload}},
		{"UDTS with a cause of zero", "0a 00 030507 024206 024208 02aabb",
			Message{Type: UDTS, ReturnCause: new(NoTranslationForNature), Called: onSSN(6), Calling: onSSN(8), Data: payload}},
		{"titles 1 and 2", "09 00 03070b 04 04 84 2103 04 08 09 2143 02aabb", Message{Type: UDT, Data: payload,
			Called:  Address{GlobalTitle: GlobalTitle{Indicator: 1, NatureOfAddress: 4, Digits: odd}},
			Calling: Address{GlobalTitle: GlobalTitle{Indicator: 2, TranslationType: 9, Digits: bcd.MustParse("1234")}}}},
		{"titles 3 and 4", "09 00 030b12 08 0f 3412 00 05 71 2103 07 12 06 00 11 04 2103 02aabb", Message{Type: UDT, Data: payload,
			Called: Address{PointCode: 0x1234, ZeroSSN: true,
				GlobalTitle: GlobalTitle{Indicator: 3, TranslationType: 5, NumberingPlan: 7, EncodingScheme: 1, Digits: odd}},
			Calling: E164(odd, HLR)}},
		{"ANSI", "09 00 03080e 05 c3 06 030201 06 85 08 0a 11 2103 02aabb", Message{Variant: mtp3.ANSI, Type: UDT, Data: payload,
			Called: Address{National: true, RouteOnSSN: true, SSN: 6, PointCode: 0x010203},
			Calling: Address{National: true, SSN: 8,
				GlobalTitle: GlobalTitle{Indicator: 1, TranslationType: 10, NumberingPlan: 1, EncodingScheme: 1, Digits: odd}}}},
		{"XUDT", "11 01 0f 0406080a 024206 024208 02aabb 1004c2010203 120100 f30155 00", Message{
			Type: XUDT, Class: 1, HopCounter: 15, Called: onSSN(6), Calling: onSSN(8), Data: payload,
			Segmentation: Segmentation{Present: true, First: true, Class: 1, Remaining: 2, Reference: 0x030201},
			Importance:   new(uint8(0)), Unknown: []Parameter{{0xF3, []byte{0x55}}}}},
		{"XUDTS", "12 0c 01 04060800 024206 024208 02aabb",
			Message{Type: XUDTS, ReturnCause: new(HopCounterViolation), HopCounter: 1, Called: onSSN(6), Calling: onSSN(8), Data: payload}},
		{"LUDT", "13 00 0f 0700 0800 0900 3501 024206 024208 2c01" + strings.Repeat("00", 300) + "120105 00",
			Message{Type: LUDT, HopCounter: 15, Called: onSSN(6), Calling: onSSN(8), Data: make([]byte, 300), Importance: new(uint8(5))}},
		{"LUDTS", "14 04 0f 0700 0800 0900 0000 024206 024208 0200aabb",
			Message{Type: LUDTS, ReturnCause: new(UnequippedUser), HopCounter: 15, Called: onSSN(6), Calling: onSSN(8), Data: payload}},
	}
)

func TestExamples(t *testing.T) {
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			want := testenv.Hex(t, e.hex)
			if got := checkRoundTrip(t, &e.Message); !bytes.Equal(got, want) {
				t.Errorf("got  %x\nwant %x", got, want)
			}
			checkPrefixes(t, e.Variant, want)
		})
	}
}

func TestParseFollowsPointers(t *testing.T) {
	var m Message
	if err := m.Parse(testenv.Hex(t, "09 00 0a0601 02aabb ff 024208 024206")); err != nil {
		t.Fatal(err)
	}
	if m.Called != onSSN(6) || m.Calling != onSSN(8) || !bytes.Equal(m.Data, payload) {
		t.Errorf("got %+v", m)
	}
}

func TestParseErrorsNameTheField(t *testing.T) {
	for hex, want := range map[string]string{
		"01 000001":                                      "message-type at offset 0",
		"09 00 000507 024206 024208 01aa":                "called-party at offset 2",
		"09 00 030507 024206 024308 01aa":                "calling-party at offset 8",
		"09 00 030507 021406 024208 01aa":                "indicator 5 is not defined",
		"11 00 0f 04060809 024206 024208 01aa 1001c0 00": "segmentation at offset 15",
	} {
		if err := new(Message).Parse(testenv.Hex(t, hex)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", hex, err, want)
		}
	}
}

func TestAppendRefusesWhatDoesNotFit(t *testing.T) {
	for want, m := range map[string]Message{
		"256 octets":         {Type: UDT, Data: make([]byte, 256)},
		"beyond its pointer": {Type: XUDT, Data: make([]byte, 255), Importance: new(uint8(1))},
		"need an XUDT":       {Type: UDT, Importance: new(uint8(1))},
		"return-cause":       {Type: UDTS},
		"point code 16384":   {Type: UDT, Called: Address{PointCode: 16384}},
		"no indicator":       {Type: UDT, Calling: Address{GlobalTitle: GlobalTitle{Digits: odd}}},
	} {
		if b, err := m.Append([]byte{7}); err == nil || !strings.Contains(err.Error(), want) || len(b) != 1 {
			t.Errorf("got %x, %v; want %q", b, err, want)
		}
	}
}

// FuzzReceive checks that nothing panics, and that what is read can be sent and read again.
func FuzzReceive(f *testing.F) {
	for _, e := range examples {
		f.Add(testenv.Hex(f, e.hex), e.Variant == mtp3.ANSI)
	}
	f.Fuzz(func(t *testing.T, b []byte, ansi bool) {
		m := Message{Variant: mtp3.Variant(bit(ansi, 1))}
		p := newPoint(t, Config{Variant: m.Variant})
		p.loop.Do(func() { p.Receive(&mtp3.Transfer{OPC: 3, SI: mtp3.SCCP, Data: b}) })
		if m.Parse(b) != nil {
			return
		}
		out, err := m.Append(nil)
		if err != nil {
			return
		}
		// Sending sets the BCD scheme from the digits, and nothing else may change.
		again := Message{Variant: m.Variant}
		if err := again.Parse(out); err != nil || !cmp.Equal(m, again, cmpopts.EquateEmpty(),
			cmpopts.EquateComparable(bcd.Digits{}), cmpopts.IgnoreFields(GlobalTitle{}, "EncodingScheme")) {
			t.Fatalf("%x became %x, %v:\n%+v\n%+v", b, out, err, m, again)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	m := Message{Type: UDT, Called: hlr, Calling: gmsc, Data: make([]byte, 80)}
	buf, _ := m.Append(nil)
	for b.Loop() {
		_ = m.Parse(buf)
	}
}
