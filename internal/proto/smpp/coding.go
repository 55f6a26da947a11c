package smpp

import (
	"fmt"
	"slices"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

// Values of data_coding (5.2.19). From 0x10 on it is a TP-DCS.
const (
	CodingDefault = 0 // GSM 7-bit, a septet to an octet
	CodingIA5     = 1
	CodingLatin1  = 3
	CodingBinary  = 4
	CodingUCS2    = 8
)

var charsets = map[uint8]encoding.Encoding{CodingIA5: charmap.ISO8859_1, CodingLatin1: charmap.ISO8859_1, 6: charmap.ISO8859_5, 7: charmap.ISO8859_8}

// DCSOf returns the TP-DCS in which content of a data_coding travels as it is. There is none
// for a character set that GSM lacks.
func DCSOf(coding uint8) (dcs tpdu.DCS, ok bool) {
	if coding == 2 {
		coding = CodingBinary
	}
	return tpdu.DCS(coding), coding&3 == 0 && coding <= CodingUCS2 || coding >= 0x10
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

// DecodeText reads the body of a message, unless it is not text.
func DecodeText(coding uint8, header tpdu.Header, body []byte) (text string, ok bool) {
	if charset := charsets[coding]; charset != nil {
		b, err := charset.NewDecoder().Bytes(body)
		return string(b), err == nil
	}
	switch dcs, ok := DCSOf(coding); {
	case !ok || dcs.Compressed():
	case dcs.Alphabet() == alphabet.UCS2:
		return string(alphabet.DecodeUCS2(nil, body)), true
	case dcs.Alphabet() == alphabet.GSM7 && !slices.ContainsFunc(body, func(b byte) bool { return b > 0x7f }):
		return string(header.Charset().Decode(nil, body)), true
	}
	return "", false
}

// EncodeText writes text in a data_coding.
func EncodeText(coding uint8, text string) ([]byte, error) {
	if charset := charsets[coding]; charset != nil {
		b, err := charset.NewEncoder().Bytes([]byte(text))
		if err != nil {
			return nil, fmt.Errorf("data_coding %d lacks a character of the text: use 8", coding)
		}
		return b, nil
	}
	switch dcs, ok := DCSOf(coding); {
	case ok && dcs.Alphabet() == alphabet.UCS2:
		return alphabet.EncodeUCS2(nil, text), nil
	case ok && dcs.Alphabet() == alphabet.GSM7:
		return alphabet.Charset{}.Encode(nil, text)
	}
	return nil, fmt.Errorf("data_coding %d is not for text: use 0, 3 or 8", coding)
}
