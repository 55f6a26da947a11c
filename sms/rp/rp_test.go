package rp

import (
	"bytes"
	"encoding/hex"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/internal/test/testenv"
	"github.com/smslab/smslab/sms/tpdu"
)

var centre = tpdu.International(bcd.MustParse("12345"))

// samples are laid out from the tables of TS 24.011 7.3.
var samples = map[string]Message{
	"00 05 00 04912143f5 02aabb": {Type: Data, MR: 5, DA: centre, UserData: []byte{0xAA, 0xBB}},
	"01 05 04912143f5 00 01aa":   {Type: Data, Direction: tpdu.MT, MR: 5, OA: centre, UserData: []byte{0xAA}},
	"02 05 41020000":             {Type: Ack, MR: 5, UserData: []byte{0, 0}},
	"03 05":                      {Type: Ack, Direction: tpdu.MT, MR: 5},
	"04 05 0116 410300d300":      {Type: Error, MR: 5, Cause: CauseMemoryExceeded, UserData: []byte{0, 0xD3, 0}},
	"05 05 022a07":               {Type: Error, Direction: tpdu.MT, MR: 5, Cause: CauseCongestion, Diagnostic: []byte{7}},
	"06 05":                      {Type: SMMA, MR: 5},
}

// checkWire writes m as b, and cuts b at every length. Only a cut before optional
// user data may pass.
func checkWire(t *testing.T, m Message, b []byte) {
	t.Helper()
	if got, err := m.Append(nil); err != nil || !bytes.Equal(got, b) {
		t.Errorf("wrote %x, %v, want %x", got, err, b)
	}
	for n := range b {
		var cut Message
		err := cut.Parse(b[:n:n])
		whole := m.Type != Data && m.UserData != nil && n == len(b)-2-len(m.UserData)
		if whole && err != nil || !whole && !errors.Is(err, wire.ErrTruncated) || n >= 2 && cut.MR != m.MR {
			t.Errorf("first %d octets of %x: %+v, %v", n, b, cut, err)
		}
	}
}

func TestSamples(t *testing.T) {
	var m Message
	out := make([]byte, 0, 64)
	for text, want := range samples {
		b := testenv.Hex(t, text)
		if err := m.Parse(b); err != nil || !reflect.DeepEqual(m, want) {
			t.Errorf("%s: %+v, %v", text, m, err)
		}
		checkWire(t, want, b)
		if n := testing.AllocsPerRun(5, func() { _ = m.Parse(b); _, _ = m.Append(out) }); n != 0 {
			t.Errorf("%s: %v allocations", text, n)
		}
	}
}

func TestOnlyTheReportInAnErrorHasACause(t *testing.T) {
	for text, want := range map[string]tpdu.TPDU{
		"02 05 4103 000100":      &tpdu.DeliverReport{Parameters: tpdu.Parameters{PI: tpdu.HasPID}},
		"04 05 016f 4103 000100": &tpdu.DeliverReport{FCS: 1},
		"05 05 0115 4102 01c5":   &tpdu.SubmitReport{FCS: tpdu.FailureDuplicate},
		"03 05":                  nil,
	} {
		var m Message
		if err := m.Parse(testenv.Hex(t, text)); err != nil {
			t.Fatal(err)
		}
		if got, err := m.TPDU(); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %+v, %v", text, got, err)
		}
	}
}

func TestQuirks(t *testing.T) {
	for odd, plain := range map[string]string{
		"fe 05 00":                     "06 05",
		"02 05 a1 7001aa 41020000 ff":  "02 05 41020000",
		"03 05 4100":                   "03 05",
		"03 05 00":                     "03 05",
		"05 05 03aa0708":               "05 05 022a07",
		"01 05 05912143f5ff 00 01aa00": "01 05 04912143f5 00 01aa",
	} {
		var m Message
		if err := m.Parse(testenv.Hex(t, odd)); err != nil || !reflect.DeepEqual(m, samples[plain]) {
			t.Errorf("%s: %+v, %v", odd, m, err)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"07 05":                                 "rp-mti at offset 0",
		"04 05 00":                              "rp-cause at offset 2",
		"01 05 0c91" + strings.Repeat("11", 11): "rp-oa at offset 2: more than 20",
		"00 05 0000e9" + strings.Repeat("11", 233): "rp-user-data at offset 4: a TPDU of 233",
	} {
		if err := new(Message).Parse(testenv.Hex(t, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for want, m := range map[string]Message{
		"no such type":   {Type: 4},
		"only a handset": {Type: SMMA, Direction: tpdu.MT},
		"20 digits":      {DA: tpdu.International(bcd.FromUint(1, 21))},
		"above 127":      {Type: Error, Cause: 128},
		"only one":       {Type: Error, Diagnostic: []byte{1, 2}},
		"233 octets":     {UserData: make([]byte, 233)},
	} {
		if b, err := m.Append(nil); err == nil || !strings.Contains(err.Error(), want) || b != nil {
			t.Errorf("got %x, %v, want %q", b, err, want)
		}
	}
}

func TestCorpus(t *testing.T) {
	type expect struct {
		MTI, MR, Cause uint8
		Centre         string `json:"sc_address"`
		UserData       string `json:"user_data"`
		Text           string
		TPDU           struct{ Type string }
	}
	for _, row := range testenv.Corpus[struct {
		ID, Hex string
		Expect  expect
	}](t, "rp.jsonl") {
		b := testenv.Hex(t, row.Hex)
		var m Message
		if err := m.Parse(b); err != nil {
			t.Fatalf("%s: %v", row.ID, err)
		}
		got := expect{
			MTI: uint8(m.Type)<<1 | uint8(m.Direction), MR: m.MR, Cause: uint8(m.Cause),
			Centre: m.OA.Digits.String() + m.DA.Digits.String(), UserData: hex.EncodeToString(m.UserData),
		}
		inner, err := m.TPDU()
		if inner != nil {
			got.TPDU.Type = inner.Type().String()
		}
		if text, ok := inner.(interface{ Text() string }); ok {
			got.Text = text.Text()
		}
		if err != nil || got != row.Expect {
			t.Errorf("%s: got %+v, %v, want %+v", row.ID, got, err, row.Expect)
		}
		checkWire(t, m, b)
	}
}

func FuzzParse(f *testing.F) {
	for text := range samples {
		f.Add(testenv.Hex(f, text))
	}
	f.Fuzz(func(t *testing.T, b []byte) {
		var m, back Message
		if m.Parse(b) != nil {
			return
		}
		out, err := m.Append(nil)
		if err != nil || back.Parse(out) != nil || !reflect.DeepEqual(back, m) {
			t.Errorf("%x reads as %+v, and after writing as %+v, %v", b, m, back, err)
		}
	})
}
