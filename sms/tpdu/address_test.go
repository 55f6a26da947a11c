package tpdu

import (
	"encoding/hex"
	"strings"
	"testing"
)

func TestNameLengthCountsSemiOctetsInUse(t *testing.T) {
	for i, want := range []byte{2, 4, 6, 7, 9, 11, 13, 14, 16, 18, 20} {
		name := "Bank@Öst 1@"
		name = string([]rune(name)[:i+1])
		b := must(Alphanumeric(name)).append(nil)
		r := reader{b: b}
		if got := r.address("tp-oa"); b[0] != want || b[1] != 0xD0 || got.String() != name || len(r.rest()) != 0 {
			t.Errorf("%q: wrote %x with length %d, want %d; read %q", name, b, b[0], want, got)
		}
	}
}

func TestAddressText(t *testing.T) {
	for _, c := range []struct{ text, shown, hex string }{
		{"", "", "0080"},
		{"+123", "+123", "039121f3"},
		{"0123", "0123", "04811032"},
		{"*10#", "*10#", "04811ab0"},
		{"abc", "abc", "06d061f118"},
		{"€", "€", "04d09b32"},
		{"12;ton=2;npi=8", "12", "02a821"},
		{"+12;ton=1;npi=0", "+12", "029021"},
		{"1a;ton=0;npi=1", "1a", "0281c1"},
		{"1;ton=5;npi=0", "1", "02d031"},
	} {
		var a Address
		if err := a.UnmarshalText([]byte(c.text)); err != nil {
			t.Fatal(err)
		}
		if got := hex.EncodeToString(a.append(nil)); got != c.hex || a.String() != c.shown || string(must(a.MarshalText())) != c.text {
			t.Errorf("%q: %s, shown as %q, written as %q", c.text, got, a, must(a.MarshalText()))
		}
	}
	for text, want := range map[string]string{
		"TwelveLetter":           "takes 12",
		"€€€€€€":                 "takes 12",
		"Привет":                 "GSM 7-bit",
		"+123456789012345678901": "21 digits",
		"1;ton=8;npi=1":          "at most 7",
		"1;ton=1;npi=1x":         "write the type",
		"x;ton=1;npi=1":          "not a digit",
	} {
		if _, err := ParseAddress(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
