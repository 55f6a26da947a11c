// Package textfile turns the bytes of a user's file into text, however it was saved.
package textfile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Error is a place in a file that is not text.
type Error struct {
	Line  int
	Cause string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Decode reads UTF-8 or UTF-16, with or without a byte order mark, and ends every line
// with \n. A byte of a legacy code page becomes a stand-in, because a guess would change
// the text: the caller passes each part that it uses to Check. Errors are of type *Error.
func Decode(data []byte) (string, error) {
	if order := utf16Order(data); order != nil {
		var err error
		data, err = fromUTF16(data, order)
		if err != nil {
			return "", err
		}
	}
	text := strings.TrimLeft(string(data), "\uFEFF")
	if before, _, found := strings.Cut(text, "\x00"); found {
		return "", errorAfter(before, "a zero byte: this is not a text file")
	}
	if !utf8.ValidString(text) {
		text = withStandIns(text)
	}
	// DOS tools end a file with Ctrl-Z, and a second conversion to CRLF doubles the CR.
	return lineEnds.Replace(strings.TrimSuffix(text, "\x1a")), nil
}

// DecodeHead is Decode for the start of a file. It drops a last line that is cut short,
// unless that is the only one.
func DecodeHead(data []byte) (string, error) {
	if order := utf16Order(data); order != nil {
		data = data[:len(data)&^1]
		if last := order.Uint16(data[len(data)-2:]); last&0xFC00 == 0xD800 { // the first half of a pair
			data = data[:len(data)-2]
		}
	}
	text, err := Decode(data)
	if end := strings.LastIndexByte(text, '\n'); end >= 0 {
		text = text[:end+1]
	}
	return text, err
}

// standIn plus a byte from 0x80 up stands for it, at the end of the last private use plane.
const standIn = 0x10FF00

func withStandIns(text string) string {
	var out strings.Builder
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD") {
			r = standIn + rune(text[i])
		}
		out.WriteRune(r)
	}
	return out.String()
}

// Check refuses a part of a decoded file that had a byte of a legacy code page.
func Check(part string) error {
	for _, r := range part {
		if r >= standIn+utf8.RuneSelf {
			return fmt.Errorf("byte 0x%02X is not UTF-8: save the file as UTF-8, not in a legacy code page such as Windows-1252", r-standIn)
		}
	}
	return nil
}

// utf16Order goes by the byte order mark, or by a first character in ASCII (YAML 1.2, 5.2).
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case len(data) < 2:
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}), data[0] != 0 && data[1] == 0:
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}), data[0] == 0 && data[1] != 0:
		return binary.BigEndian
	}
	return nil
}

func fromUTF16(data []byte, order binary.ByteOrder) ([]byte, error) {
	var text []byte
	for len(data) >= 2 {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) {
			if len(data) < 4 {
				break
			}
			r = utf16.DecodeRune(r, rune(order.Uint16(data[2:])))
			if r == utf8.RuneError {
				break
			}
			data = data[2:]
		}
		text, data = utf8.AppendRune(text, r), data[2:]
	}
	if len(data) > 0 {
		return nil, errorAfter(string(text), "half a UTF-16 character: the file is damaged or cut short")
	}
	return text, nil
}

func errorAfter(text, cause string) error {
	return &Error{Line: 1 + strings.Count(lineEnds.Replace(text), "\n"), Cause: cause}
}
