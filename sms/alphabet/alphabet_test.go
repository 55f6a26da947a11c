package alphabet

import (
	"bytes"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/testenv"
)

func TestSeptets(t *testing.T) {
	for text, septets := range map[string]string{
		"@£$¥_§¡¿ÇÉà":  "00 01 02 03 11 5f 40 60 09 1f 7f",
		"Az09 \r\n¤":   "41 7a 30 39 20 0d 0a 24",
		"\f^{}\\[~]|€": "1b0a 1b14 1b28 1b29 1b2f 1b3c 1b3d 1b3e 1b40 1b65",
	} {
		want := testenv.Hex(t, septets)
		if got, err := (Charset{}).Encode(nil, text); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%q: %x, %v", text, got, err)
		}
		if got := (Charset{Locking: 200, Single: 200}).Decode(nil, want); string(got) != text || Choose(text) != GSM7 {
			t.Errorf("%s: %q in %v", septets, got, Choose(text))
		}
	}
	for septet := range byte(128) {
		text := string(Charset{}.Decode(nil, []byte{septet}))
		if got, _ := (Charset{}).Encode(nil, text); septet != Escape && !bytes.Equal(got, []byte{septet}) {
			t.Errorf("%#02x is %q, which is written as %x", septet, text, got)
		}
	}
}

func TestStrayEscapes(t *testing.T) {
	for septets, want := range map[string]string{"41 1b": "A ", "1b1b 65": " e", "1b41": "A"} {
		if got := (Charset{}).Decode(nil, testenv.Hex(t, septets)); string(got) != want {
			t.Errorf("%s: %q, want %q", septets, got, want)
		}
	}
}

func TestOutsideTheAlphabet(t *testing.T) {
	for _, text := range []string{"é`", "é\x00", "é\x1b", "é\t", "éç", "é😀", "é\xff"} {
		got, err := Charset{}.Encode([]byte{1}, text)
		if err == nil || !strings.Contains(err.Error(), "character 2") || len(got) != 1 || Choose(text) != UCS2 {
			t.Errorf("%q: %x, %v", text, got, err)
		}
	}
}

func TestPack(t *testing.T) {
	for text, packed := range map[string]string{"": "", "Test": "d4f29c0e", "1234567": "31d98c56b3dd00", "12345678": "31d98c56b3dd70"} {
		want := testenv.Hex(t, packed)
		if got := Pack(nil, []byte(text), 0); !bytes.Equal(got, want) {
			t.Errorf("%q: %x", text, got)
		}
		if got := Unpack(nil, want, 0, len(text)); string(got) != text {
			t.Errorf("%s: %q", packed, got)
		}
	}
	if got := Unpack(nil, testenv.Hex(t, "d4f29c0e"), 1, 200); string(got) != "est" {
		t.Errorf("past the end: %q", got)
	}
}

func TestUCS2(t *testing.T) {
	if got, want := EncodeUCS2(nil, "A测😀"), testenv.Hex(t, "0041 6d4b d83dde00"); !bytes.Equal(got, want) {
		t.Errorf("got %x, want %x", got, want)
	}
	for units, want := range map[string]string{
		"0041 6d4b d83dde00": "A测😀",
		"d83d 0041":          "\uFFFDA",
		"de00 d83dde00 d83d": "\uFFFD😀\uFFFD",
		"0041 00":            "A\uFFFD",
	} {
		if got := DecodeUCS2(nil, testenv.Hex(t, units)); string(got) != want {
			t.Errorf("%s: %q, want %q", units, got, want)
		}
	}
}
