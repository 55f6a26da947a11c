package textfile

import (
	"errors"
	"strings"
	"testing"
	"unicode/utf8"
)

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"\xEF\xBB\xBFa\r\nb\r", "\xFF\xFEa\x00\n\x00", "\xFE\xFF\x00a\xD8\x3D\xDE\x00", "a\x00b\x00", "Gr\xFC\xDFe"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := Decode(data)
		if err != nil {
			if e, ok := errors.AsType[*Error](err); !ok || e.Line < 1 || e.Line > len(data) {
				t.Errorf("the error has no line: %#v", err)
			}
		} else if !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			t.Errorf("got %q", text)
		}
	})
}
