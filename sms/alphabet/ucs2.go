package alphabet

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"
)

// EncodeUCS2 appends text as big-endian 16-bit units. As on handsets, a character
// beyond U+FFFF becomes a UTF-16 surrogate pair.
func EncodeUCS2(dst []byte, text string) []byte {
	for _, r := range text {
		if r > 0xFFFF {
			var high rune
			high, r = utf16.EncodeRune(r)
			dst = binary.BigEndian.AppendUint16(dst, uint16(high))
		}
		dst = binary.BigEndian.AppendUint16(dst, uint16(r))
	}
	return dst
}

// DecodeUCS2 appends big-endian 16-bit units as UTF-8. Half a surrogate pair and half
// a unit each read as U+FFFD.
func DecodeUCS2(dst, units []byte) []byte {
	for len(units) >= 2 {
		r := rune(binary.BigEndian.Uint16(units))
		units = units[2:]
		if utf16.IsSurrogate(r) && len(units) >= 2 {
			if r = utf16.DecodeRune(r, rune(binary.BigEndian.Uint16(units))); r != utf8.RuneError {
				units = units[2:]
			}
		}
		dst = utf8.AppendRune(dst, r)
	}
	if len(units) > 0 {
		dst = utf8.AppendRune(dst, utf8.RuneError)
	}
	return dst
}
