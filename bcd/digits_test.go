package bcd

import (
	"encoding/hex"
	"strings"
	"testing"
)

func TestPackedForms(t *testing.T) {
	for text, packed := range map[string]string{
		"": "", "447700900101": "447700091010", "001010000000101": "00010100000001f1", "*100#": "1a00fb",
	} {
		d := MustParse(text)
		b := d.AppendPacked(nil, 0xF)
		if got := hex.EncodeToString(b); got != packed {
			t.Errorf("%q packs to %s, want %s", text, got, packed)
		}
		if back, err := UnpackFilled(b); err != nil || back != d || back.String() != text {
			t.Errorf("%s unpacks to %q, %v", packed, back, err)
		}
		if back, err := Unpack(d.AppendPacked(nil, 0), len(text)); err != nil || back != d {
			t.Errorf("%q with a zero filler unpacks to %q, %v", text, back, err)
		}
	}
}

func TestBadDigitsAreRefused(t *testing.T) {
	for _, text := range []string{"12x", "+44", "٤", strings.Repeat("1", MaxDigits+1)} {
		if d, err := Parse(text); err == nil {
			t.Errorf("Parse(%q) = %q", text, d)
		}
	}
	if _, err := Unpack([]byte{0x21}, 3); err == nil {
		t.Error("three digits came out of one octet")
	}
	if _, err := UnpackFilled(make([]byte, 21)); err == nil {
		t.Error("42 digits were accepted")
	}
}

func TestHasPrefix(t *testing.T) {
	d := MustParse("44770")
	for prefix, want := range map[string]bool{"": true, "4": true, "447": true, "44770": true, "447700": false, "448": false, "45": false} {
		if got := d.HasPrefix(MustParse(prefix)); got != want {
			t.Errorf("HasPrefix(%q) = %v", prefix, got)
		}
	}
}

func TestNumbers(t *testing.T) {
	if got := FromUint(1010000000101, 15); got != MustParse("001010000000101") {
		t.Errorf("FromUint = %s", got)
	}
	if v, ok := MustParse("00447").Uint(); !ok || v != 447 {
		t.Errorf("Uint = %d, %v", v, ok)
	}
	if _, ok := MustParse("4#").Uint(); ok {
		t.Error("4# is a number")
	}
}
