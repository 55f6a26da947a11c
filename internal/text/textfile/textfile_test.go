package textfile

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"
)

func inUTF16(text string, order binary.AppendByteOrder) (data []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

func TestEveryWayOfSavingReadsAlike(t *testing.T) {
	const want = "a: Grüße\nb: 😀\uFFFD\n"
	for _, mark := range []string{"", "\uFEFF"} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			text := mark + strings.ReplaceAll(want, "\n", end)
			for _, data := range [][]byte{[]byte(text), inUTF16(text, binary.LittleEndian), inUTF16(text, binary.BigEndian)} {
				if got, err := Decode(data); got != want || err != nil {
					t.Errorf("Decode(%q) = %q, %v", data, got, err)
				}
			}
		}
	}
}

func TestWhatIsNotTextIsRefused(t *testing.T) {
	for data, want := range map[string]string{
		"ab\n\n\x00":            "line 3: a zero byte",
		"\xff\xfea\x00b":        "line 1: half a UTF-16 character",
		"\xff\xfe\x3d\xd8a\x00": "line 1: half a UTF-16 character",
	} {
		if _, err := Decode([]byte(data)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("Decode(%q): %v, want %s", data, err, want)
		}
	}
}

func TestALegacyByteIsRefusedOnlyInThePartThatHasIt(t *testing.T) {
	text, err := Decode([]byte("Grüße\r\nGr\xfc\xdfe"))
	good, bad, _ := strings.Cut(text, "\n")
	if err != nil || Check(good) != nil {
		t.Fatal(err, Check(good))
	}
	if err := Check(bad); err == nil || !strings.HasPrefix(err.Error(), "byte 0xFC is not UTF-8") {
		t.Error(err)
	}
}
