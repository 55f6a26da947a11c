package smpp

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"github.com/smslab/smslab/internal/codec/codename"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

// Values of data_coding (5.2.19). From 0x10 on it is a TP-DCS.
const (
	CodingDefault = 0
	CodingIA5     = 1
	CodingLatin1  = 3
	CodingBinary  = 4
	CodingUCS2    = 8
)

// Alphabet is what data_coding 0 or 1 means. SMPP leaves the first to the SMSC, and clients differ on the second.
type Alphabet uint8

// The alphabets. The usual one is GSM for data_coding 0, and Latin1 for 1.
const (
	Usual Alphabet = iota
	GSM            // a septet to an octet
	Latin1
	ASCII
	UTF8
)

var alphabetNames = codename.Table[Alphabet]{GSM: "gsm", Latin1: "latin1", ASCII: "ascii", UTF8: "utf8"}

func (a Alphabet) String() string { return alphabetNames.Name(a) }

// MarshalText writes the name.
func (a Alphabet) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalText reads a name.
func (a *Alphabet) UnmarshalText(text []byte) error {
	return alphabetNames.ParseName(a, "alphabet", text)
}

// Alphabets has the meanings of data_coding 0 and 1.
type Alphabets [2]Alphabet

// Of returns the alphabet of a data_coding, or Usual for one that has a single meaning.
func (a Alphabets) Of(coding uint8) Alphabet {
	switch coding {
	case CodingDefault:
		return cmp.Or(a[coding], GSM)
	case CodingIA5:
		return cmp.Or(a[coding], Latin1)
	}
	return Usual
}

var charsets = map[uint8]encoding.Encoding{CodingLatin1: charmap.ISO8859_1, 6: charmap.ISO8859_5, 7: charmap.ISO8859_8}

// charset is nil for a data_coding that is a TP-DCS, or is not supported.
func (a Alphabets) charset(coding uint8) encoding.Encoding {
	switch a.Of(coding) {
	case Latin1:
		return charmap.ISO8859_1
	case ASCII, UTF8:
		return encoding.Nop
	default:
		return charsets[coding]
	}
}

// Converts tells whether a data_coding is a character set that GSM lacks.
func (a Alphabets) Converts(coding uint8) bool { return a.charset(coding) != nil }

// DCS returns the TP-DCS in which content of a data_coding travels as it is, if there is one.
func (a Alphabets) DCS(coding uint8) (dcs tpdu.DCS, ok bool) {
	switch {
	case coding <= CodingIA5:
		return 0, a.Of(coding) == GSM
	case coding == 2:
		coding = CodingBinary
	}
	return tpdu.DCS(coding), coding == CodingBinary || coding == CodingUCS2 || coding >= 0x10
}

// CodingOf returns the data_coding for a TP-DCS.
func CodingOf(dcs tpdu.DCS) uint8 {
	if dcs >= 0x10 {
		return uint8(dcs)
	}
	return uint8(tpdu.NewDCS(dcs.Alphabet(), tpdu.NoClass))
}

// Split parts p's content into its user data header, without the length, and the rest.
func (p *PDU) Split() (header tpdu.Header, body []byte, ok bool) {
	b := p.Content()
	if p.ESMClass&ESMHeader == 0 {
		return nil, b, true
	}
	if len(b) == 0 || int(b[0]) >= len(b) {
		return nil, b, false
	}
	return b[1 : 1+int(b[0])], b[1+int(b[0]):], true
}

// DecodeText is Decode with the usual alphabets.
func DecodeText(coding uint8, header tpdu.Header, body []byte) (text string, ok bool) {
	return Alphabets{}.Decode(coding, header, body)
}

var controlCharacter = regexp.MustCompile(`[\x00-\x08\x0b\x0e-\x1f]`)

// LooksLikeGSM tells whether a body has GSM's codes for @, $, _ or letters with accents, which are control characters in Latin-1.
func LooksLikeGSM(body []byte) bool { return controlCharacter.Match(body) }

func above7Bits(b []byte) bool { return slices.ContainsFunc(b, func(b byte) bool { return b > 0x7f }) }

// Decode reads the body of a message, unless it is not text.
func (a Alphabets) Decode(coding uint8, header tpdu.Header, body []byte) (text string, ok bool) {
	if charset := a.charset(coding); charset != nil {
		b, err := charset.NewDecoder().Bytes(body)
		return string(b), err == nil && utf8.Valid(b) && (a.Of(coding) != ASCII || !above7Bits(b))
	}
	switch dcs, ok := a.DCS(coding); {
	case !ok || dcs.Compressed():
	case dcs.Alphabet() == alphabet.UCS2:
		return string(alphabet.DecodeUCS2(nil, body)), true
	case dcs.Alphabet() == alphabet.GSM7 && !above7Bits(body):
		return string(header.Charset().Decode(nil, body)), true
	}
	return "", false
}

// Encode writes text in a data_coding.
func (a Alphabets) Encode(coding uint8, text string) ([]byte, error) {
	if charset := a.charset(coding); charset != nil {
		b, err := charset.NewEncoder().Bytes([]byte(text))
		if err != nil || a.Of(coding) == ASCII && above7Bits(b) {
			return nil, fmt.Errorf("data_coding %d lacks a character of the text: use 8", coding)
		}
		return b, nil
	}
	switch dcs, ok := a.DCS(coding); {
	case ok && dcs.Alphabet() == alphabet.UCS2:
		return alphabet.EncodeUCS2(nil, text), nil
	case ok && dcs.Alphabet() == alphabet.GSM7:
		return alphabet.Charset{}.Encode(nil, text)
	}
	return nil, fmt.Errorf("data_coding %d is not for text: use 0, 3 or 8", coding)
}
