package tpdu

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/internal/test/testenv"
)

const (
	numberHex = "0c91447700091010" // +447700900101
	noonHex   = "62101321000080"   // 2026-01-31 12:00:00 +02:00
)

var (
	number = must(ParseAddress("+447700900101"))
	noon   = NewTimestamp(time.Date(2026, 1, 31, 12, 0, 0, 0, time.FixedZone("", 2*3600)))
	hi     = UserData{UDL: 2, UD: []byte{0xC8, 0x34}}
)

// samples are laid out from the tables of TS 23.040 9.2.2.
var samples = []struct {
	name string
	in   Carrier
	hex  string
	want TPDU
}{
	{
		"deliver, more waiting", InData, "00" + numberHex + "0000" + noonHex + "02c834",
		&Deliver{OA: number, SCTS: noon, UserData: hi},
	},
	{
		"deliver, every flag", InData, "ec" + numberHex + "4104" + noonHex + "04 027000 aa",
		&Deliver{
			NoMoreMessages: true, LP: true, SRI: true, RP: true, OA: number, PID: PIDReplace1, SCTS: noon,
			UserData: UserData{UDHI: true, DCS: 4, UDL: 4, UD: []byte{2, 0x70, 0, 0xAA}},
		},
	},
	{
		"deliver, UCS2 with a class", InData, "04 07d0cd309a0d 0019" + noonHex + "06 00e9d83dde00",
		&Deliver{
			NoMoreMessages: true, OA: must(Alphanumeric("Mahl")), SCTS: noon,
			UserData: UserData{DCS: 0x19, UDL: 6, UD: []byte{0, 0xE9, 0xD8, 0x3D, 0xDE, 0}},
		},
	},
	{"submit", InData, "0107" + numberHex + "0000 02c834", &Submit{MR: 7, DA: number, UserData: hi}},
	{
		"submit, relative validity", InData, "b507 0381 21f3 0000 a7 02c834",
		&Submit{RD: true, SRR: true, RP: true, MR: 7, DA: must(ParseAddress("123")), VP: RelativeValidity(24 * time.Hour), UserData: hi},
	},
	{
		"submit, absolute validity", InData, "1900" + numberHex + "0000" + noonHex + "00",
		&Submit{DA: number, VP: Validity{VPFAbsolute, noon}},
	},
	{
		"submit, enhanced validity", InData, "0900" + numberHex + "0000 43102030000000 00",
		&Submit{DA: number, VP: EnhancedValidity(time.Hour+2*time.Minute+3*time.Second, true)},
	},
	{
		"command", InData, "2208000207" + numberHex + "01aa",
		&Command{SRR: true, MR: 8, CT: CommandDelete, MN: 7, DA: number, CD: []byte{0xAA}},
	},
	{
		"status report", InData, "0607" + numberHex + noonHex + noonHex + "46",
		&StatusReport{NoMoreMessages: true, MR: 7, RA: number, SCTS: noon, DT: noon, ST: StatusExpired},
	},
	{
		"status report with text", InData, "2a07" + numberHex + noonHex + noonHex + "00 07 0000 02c834",
		&StatusReport{LP: true, SRQ: true, MR: 7, RA: number, SCTS: noon, DT: noon, Parameters: Parameters{PI: 7, UserData: hi}},
	},
	{"deliver report in RP-ACK", InAck, "00 00", &DeliverReport{}},
	{"deliver report in RP-ERROR", InError, "00 d3 00", &DeliverReport{FCS: FailureMemoryExceeded}},
	{"submit report in RP-ACK", InAck, "01 00" + noonHex, &SubmitReport{SCTS: noon}},
	{
		"submit report in RP-ERROR", InError, "01 c5 05" + noonHex + "7f 02c834",
		&SubmitReport{FCS: FailureDuplicate, SCTS: noon, Parameters: Parameters{PI: 5, PID: PIDSIMDownload, UserData: hi}},
	},
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func mustAppend(t *testing.T, m TPDU) []byte {
	t.Helper()
	b, err := m.Append(nil)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

// checkPrefixes cuts m at every length. Only a cut before an optional TP-PI may pass.
func checkPrefixes(t *testing.T, m TPDU, in Carrier) {
	t.Helper()
	b, whole := mustAppend(t, m), -1
	switch m := m.(type) {
	case *StatusReport:
		short := *m
		short.Parameters = Parameters{}
		whole = len(mustAppend(t, &short))
	case *DeliverReport, *SubmitReport:
		if b[1] >= 0x80 {
			whole = 2
		}
	}
	for n := range b {
		_, err := Parse(b[:n:n], m.Type().Direction(), in)
		where, ok := errors.AsType[*wire.Error](err)
		if n == whole && err != nil || n != whole && (!ok || !errors.Is(err, wire.ErrTruncated) || where.Offset > n) {
			t.Errorf("first %d octets of %x: %v", n, b, err)
		}
	}
}

func TestSamples(t *testing.T) {
	for _, s := range samples {
		t.Run(s.name, func(t *testing.T) {
			b := testenv.Hex(t, s.hex)
			for _, in := range []Carrier{s.in, InUnknown} {
				if got, err := Parse(b, s.want.Type().Direction(), in); err != nil || !reflect.DeepEqual(got, s.want) {
					t.Errorf("carrier %d: got %+v, %v, want %+v", in, got, err, s.want)
				}
			}
			if got := must(s.want.Append([]byte{0xEE})); got[0] != 0xEE || !bytes.Equal(got[1:], b) {
				t.Errorf("wrote %x, want ee%x", got, b)
			}
			checkPrefixes(t, s.want, s.in)

			text := must(json.Marshal(s.want))
			back := reflect.New(reflect.TypeOf(s.want).Elem()).Interface()
			if err := json.Unmarshal(text, back); err != nil || !reflect.DeepEqual(back, s.want) {
				t.Errorf("%s reads back as %+v, %v", text, back, err)
			}
		})
	}
}

func TestCarrierDecidesLayout(t *testing.T) {
	b := testenv.Hex(t, "00 01 00")
	if m := must(Parse(b, MO, InAck)).(*DeliverReport); m.FCS != 0 || m.PI != HasPID {
		t.Errorf("in RP-ACK: %+v", m)
	}
	if m := must(Parse(b, MO, InError)).(*DeliverReport); m.FCS != 1 || m.PI != 0 {
		t.Errorf("in RP-ERROR: %+v", m)
	}
}

func TestQuirks(t *testing.T) {
	plain := &Deliver{OA: number, SCTS: noon, UserData: hi}
	for _, c := range []struct {
		name string
		in   Carrier
		hex  string
		want TPDU
	}{
		{"reserved TP-MTI", InData, "03" + numberHex + "0000" + noonHex + "02c834", plain},
		{"padded message", InData, "00" + numberHex + "0000" + noonHex + "02c834 ffff00", plain},
		{"filler counted, no top bit in the type", InData, "0100 0401 21f3 000000", &Submit{DA: must(ParseAddress("123"))}},
		{"no address and no date", InData, "00 0080 0000 00000000000000 00", &Deliver{}},
		{"TP-UDHI without user data", InData, "4100" + numberHex + "000000", &Submit{DA: number, UserData: UserData{UDHI: true}}},
		{"padded status report", InData, "0200" + numberHex + noonHex + noonHex + "00 ffffff", &StatusReport{RA: number, SCTS: noon, DT: noon}},
		{"phase 2 deliver report", InError, "00d3", &DeliverReport{FCS: FailureMemoryExceeded}},
		{"phase 2 submit report", InError, "01c0", &SubmitReport{FCS: FailureSCBusy}},
		{"TP-FCS of zero", InError, "000000", &DeliverReport{FCS: FailureUnspecified}},
		{"extended TP-PI", InAck, "00 898000 7f aabb", &DeliverReport{Parameters: Parameters{PI: HasPID, PID: PIDSIMDownload}}},
	} {
		if got, err := Parse(testenv.Hex(t, c.hex), c.want.Type().Direction(), c.in); err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %+v, %v, want %+v", c.name, got, err, c.want)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for _, c := range []struct {
		in        Carrier
		hex, want string
	}{
		{InData, "03", "tp-mti at offset 0: 3 is reserved"},
		{InData, "0000", "SMS-DELIVER-REPORT is out of place"},
		{InAck, "0100", "SMS-SUBMIT is out of place"},
		{InData, "0100 15", "tp-da at offset 2: 21 digits"},
		{InData, "0100 0080 0000 a1", "tp-udl at offset 6: 141 octets"},
		{InData, "0100 0080 0004 8d", "tp-udl at offset 6: 141 octets"},
		{InData, "4100 0080 0004 02 0200", "tp-ud at offset 7: a header of 3 octets"},
		{InData, "0200000000 0080 9e", "tp-cdl at offset 7: 158 octets"},
	} {
		if _, err := Parse(testenv.Hex(t, c.hex), MO, c.in); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.hex, err, c.want)
		}
	}
	m := Submit{RD: true, UserData: hi}
	if err := m.Parse(testenv.Hex(t, "0107"+numberHex+"00")); err == nil || !reflect.DeepEqual(m, Submit{MR: 7, DA: number}) {
		t.Errorf("a cut message left %+v, %v", m, err)
	}
	if err := m.Parse([]byte{2}); err == nil || !strings.Contains(err.Error(), "an SMS-COMMAND, not an SMS-SUBMIT") {
		t.Errorf("another type: %v", err)
	}
}

func TestAppendErrors(t *testing.T) {
	short := Parameters{UserData: UserData{UDL: 3}}
	for want, m := range map[string]TPDU{
		"tp-oa: type of number 8": &Deliver{OA: Address{TON: 8}},
		"tp-da: type of number 0": &Command{DA: Address{NPI: 16}},
		"tp-ud: 141 octets":       &Submit{UserData: UserData{DCS: 4, UDL: 141, UD: make([]byte, 141)}},
		"tp-cd: 158 octets":       &Command{CD: make([]byte, 158)},
		"tp-ud: 0 octets":         &StatusReport{Parameters: short},
		"tp-udl 3":                &DeliverReport{Parameters: short},
		"stands for 3":            &SubmitReport{Parameters: short},
	} {
		if b, err := m.Append([]byte{1}); err == nil || !strings.Contains(err.Error(), want) || len(b) != 1 {
			t.Errorf("got %x, %v, want %q", b, err, want)
		}
	}
}

func TestAppendDerivesPI(t *testing.T) {
	m := DeliverReport{Parameters: Parameters{PID: PIDSIMDownload, UserData: UserData{DCS: 4, UDL: 1, UD: []byte{9}}}}
	if got, want := mustAppend(t, &m), testenv.Hex(t, "00 07 7f 04 0109"); !bytes.Equal(got, want) {
		t.Errorf("got %x, want %x", got, want)
	}
}

// relay does a service centre's work on one message.
func relay(dst, b []byte, now time.Time) []byte {
	var in Submit
	if err := in.Parse(b); err != nil {
		panic(err)
	}
	out := in.Deliver(number, NewTimestamp(now))
	return must(out.Append(dst))
}

func TestRelayDoesNotAllocate(t *testing.T) {
	in, out := testenv.Hex(t, "f107 038121f3 4100 a7 09 050003070201 9069"), make([]byte, 0, 200)
	now, _ := noon.Time()
	if n := testing.AllocsPerRun(10, func() { out = relay(out[:0], in, now) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
	if want := testenv.Hex(t, "e4"+numberHex+"4100"+noonHex+"09 050003070201 9069"); !bytes.Equal(out, want) {
		t.Errorf("got %x, want %x", out, want)
	}
}

func BenchmarkRelay(b *testing.B) {
	in := must((&Submit{DA: number, UserData: must(NewUserData(0, nil, make([]byte, 160)))}).Append(nil))
	out, now := make([]byte, 0, 200), time.Now().UTC()
	b.ReportAllocs()
	for b.Loop() {
		relay(out, in, now)
	}
}

// checkAny holds for any input: it can be shown, and what is accepted survives writing.
func checkAny(t *testing.T, b []byte, kind uint8) {
	dir, in := Direction(kind&1), Carrier(kind>>1&3)
	m, err := Parse(b, dir, in)
	if m != nil {
		describe(m)
		must(json.Marshal(m))
	}
	if err != nil {
		return
	}
	if back, err := Parse(mustAppend(t, m), dir, in); err != nil || !reflect.DeepEqual(back, m) {
		t.Fatalf("%x reads as %+v, and after writing as %+v, %v", b, m, back, err)
	}
}

func TestDamagedSamples(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, s := range samples {
		for range 500 {
			b := append(mustAppend(t, s.want), make([]byte, random.IntN(20))...)
			for range 1 + random.IntN(3) {
				b[random.IntN(len(b))] = byte(random.Uint32())
			}
			checkAny(t, b, uint8(s.in)<<1|uint8(s.want.Type().Direction()))
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, s := range samples {
		f.Add(testenv.Hex(f, s.hex), uint8(s.in)<<1|uint8(s.want.Type().Direction()))
	}
	f.Fuzz(checkAny)
}
