package modem

import (
	"encoding/hex"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

// charset is the terminal's character set (TS 27.007 5.5).
type charset int

const (
	gsm charset = iota
	ira
	ucs2
	utf8Set
	hexSet // the GSM alphabet, in hex
)

var charsetNames = []string{"GSM", "IRA", "UCS2", "UTF-8", "HEX"}

// encode writes a question mark for what the set lacks.
func (c charset) encode(text string) string {
	var tables alphabet.Charset
	switch c {
	case utf8Set:
		return text
	case ucs2:
		return fmt.Sprintf("%X", alphabet.EncodeUCS2(nil, text))
	case gsm, ira, hexSet:
	}
	text = strings.Map(func(r rune) rune {
		if c == ira && r >= utf8.RuneSelf || c != ira && !tables.Holds(string(r)) {
			return '?'
		}
		return r
	}, text)
	if c == ira {
		return text
	}
	septets, _ := tables.Encode(nil, text) // it holds what is left
	if c == hexSet {
		return fmt.Sprintf("%X", septets)
	}
	return string(septets)
}

func (c charset) decode(b []byte) (text string, ok bool) {
	if c == ucs2 || c == hexSet {
		b, ok = unhex(b)
		if !ok {
			return "", false
		}
	}
	switch c {
	case utf8Set:
		return string(b), utf8.Valid(b)
	case ucs2:
		return string(alphabet.DecodeUCS2(nil, b)), len(b)%2 == 0
	case gsm, ira, hexSet:
	}
	for _, septet := range b {
		if septet >= utf8.RuneSelf {
			return "", false
		}
	}
	if c == ira {
		return string(b), true
	}
	return string(alphabet.Charset{}.Decode(nil, b)), true
}

func unhex(b []byte) ([]byte, bool) {
	b, err := hex.DecodeString(strings.Join(strings.Fields(string(b)), ""))
	return b, err == nil
}

// quote makes a string value. Numbers stay readable in HEX, where their digits would pass for hex.
func (c charset) quote(text string) string {
	if c == hexSet {
		c = ira
	}
	// A sender ID must not end the string or the line (V.250 5.4.2.2).
	return `"` + strings.NewReplacer(`\`, `\5C`, `"`, `\22`, "\r", `\0D`, "\n", `\0A`).Replace(c.encode(text)) + `"`
}

func typeOf(a tpdu.Address) int { return 0x80 | int(a.TON)<<4 | int(a.NPI) }

func withType(toa int, digits bcd.Digits) tpdu.Address {
	return tpdu.Address{TON: tpdu.TON(toa >> 4 & 7), NPI: tpdu.NPI(toa & 15), Digits: digits}
}

// address reads a number or a name at a[i], and its optional type after it. A plus sign
// only gives the type its default (3.1, <toda>).
func (c charset) address(a args, i int) (tpdu.Address, bool) {
	const maxDigits, unknownType, internationalType = 20, 129, 145
	text := a.text(i)
	if decoded, ok := c.decode([]byte(text)); ok && c == ucs2 && strings.Trim(decoded, "+*#0123456789") == "" {
		text = decoded
	}
	text, international := strings.CutPrefix(text, "+")
	usual := unknownType
	if international {
		usual = internationalType
	}
	toa, ok := a.number(i+1, usual, 255)
	digits, err := bcd.Parse(text)
	address := withType(toa, digits)
	if ok && address.TON == tpdu.TONAlphanumeric {
		address.Digits, ok = c.name(a.text(i))
		return address, ok
	}
	return address, ok && err == nil && text != "" && len(text) <= maxDigits
}

// name packs an alphanumeric address that is written as quote writes it.
func (c charset) name(value string) (bcd.Digits, bool) {
	if c == hexSet {
		c = ira
	}
	value = strings.NewReplacer(`\5C`, `\`, `\22`, `"`, `\0D`, "\r", `\0A`, "\n").Replace(value)
	text, ok := c.decode([]byte(value))
	address, err := tpdu.Alphanumeric(text)
	return address.Digits, ok && err == nil && text != ""
}
