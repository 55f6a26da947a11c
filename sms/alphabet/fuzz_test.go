package alphabet

import (
	"bytes"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/smslab/smslab/internal/test/property"
)

func FuzzDecode(f *testing.F) {
	f.Add([]byte{0x9B, 0x32, 0xD8, 0x3D, 0xDE, 0x00, 0x1B}, uint8(DefaultLanguage), uint8(DefaultLanguage))
	f.Add([]byte("Grüße"), uint8(Hindi), uint8(Turkish))
	f.Fuzz(func(t *testing.T, b []byte, locking, single uint8) {
		c := Charset{Language(locking), Language(single)}
		text := c.Decode(nil, Unpack(nil, b, 0, 2*len(b)))
		septets, err := c.Encode(nil, string(text))
		if again := c.Decode(nil, septets); err != nil || !bytes.Equal(again, text) || !c.Holds(string(text)) {
			t.Errorf("%v: %q came back as %q, %v", c, text, again, err)
		}
		text = DecodeUCS2(nil, b)
		if again := DecodeUCS2(nil, EncodeUCS2(nil, string(text))); !utf8.Valid(text) || !bytes.Equal(again, text) {
			t.Errorf("UCS2: %q came back as %q", text, again)
		}
	})
}

func TestSeptetsSurvivePackingAfterAnyHeader(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		header := property.Octets(0, 20).Draw(t, "header")
		septets := rapid.SliceOfN(rapid.ByteMax(0x7F), 0, 160).Draw(t, "septets")
		from := (8*len(header) + 6) / 7
		packed := Pack(header, septets, 7*from-8*len(header))
		if got := Unpack(nil, packed, from, from+len(septets)); !bytes.Equal(got, septets) {
			t.Fatalf("got %x", got)
		}
	})
}
