package alphabet

import (
	"bytes"
	"testing"
	"unicode"
	"unicode/utf8"
)

func TestNationalTablesAreWhole(t *testing.T) {
	scripts := map[Language]string{
		Bengali: "Bengali", Gujarati: "Gujarati", Hindi: "Devanagari", Kannada: "Kannada", Malayalam: "Malayalam",
		Oriya: "Oriya", Punjabi: "Gurmukhi", Tamil: "Tamil", Telugu: "Telugu", Urdu: "Arabic",
	}
	for l, text := range nationalLocking {
		if n := utf8.RuneCountInString(text); n != 128 {
			t.Errorf("%v has %d places", l, n)
		}
	}
	for l := range languages {
		c := Charset{l, l}
		if got, err := c.Encode(nil, "\n\r 09az"); err != nil || string(got) != "\n\r 09az" {
			t.Errorf("%v moves the common characters to %x, %v", l, got, err)
		}
		locking, single := c.tables()
		for _, r := range append(locking.runes[:], single.runes[:]...) {
			if r == 0 {
				continue
			}
			if septets, err := c.Encode(nil, string(r)); err != nil || string(c.Decode(nil, septets)) != string(r) {
				t.Errorf("%v: %U is written as %x, %v", l, r, septets, err)
			}
			if own := unicode.Scripts[scripts[l]]; own != nil && !unicode.In(r, own, unicode.Latin, unicode.Common, unicode.Inherited) {
				t.Errorf("%v has %U, of another script", l, r)
			}
		}
	}
}

func TestALanguageUsesTheFewestTables(t *testing.T) {
	for _, c := range []struct {
		language Language
		text     string
		want     Charset
		septets  []byte
	}{
		{Turkish, "a", Charset{}, []byte{0x61}},
		{Turkish, "Ğş", Charset{Single: Turkish}, []byte{Escape, 0x47, Escape, 0x73}},
		{Spanish, "ç", Charset{Single: Spanish}, []byte{Escape, 0x09}},
		{Portuguese, "∞", Charset{Locking: Portuguese}, []byte{0x15}},
		{Hindi, "क१", Charset{Hindi, Hindi}, []byte{0x15, Escape, 0x1D}},
	} {
		charset := c.language.Charset(c.text)
		if got, err := charset.Encode(nil, c.text); charset != c.want || !bytes.Equal(got, c.septets) {
			t.Errorf("%q: %+v gives %x, %v", c.text, charset, got, err)
		}
	}
}
