package replay

import (
	"slices"
	"strings"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/sms/alphabet"
)

// call replaces what could identify someone in an SMPP request. A receipt's text is never written.
func (d *anonymizer) call(c *call) {
	if d == nil {
		return
	}
	p := &c.request
	p.Source, p.Dest = d.smppAddress(p.Source), d.smppAddress(p.Dest)
	for i := range p.Destinations {
		p.Destinations[i].Addr = d.smppAddress(p.Destinations[i].Addr)
	}
	for _, text := range []*string{&p.SystemID, &p.SystemType, &p.ServiceType, &p.AddressRange, &p.MessageID} {
		*text = string(d.letters([]byte(*text)))
	}
	content := d.smppContent(p, c.alphabets)
	for i, t := range p.TLVs {
		if !t.Tag.IsNumber() {
			p.TLVs[i].Value = d.letters(t.Value)
		}
	}
	p.ShortMessage, p.TLVs = nil, slices.DeleteFunc(p.TLVs, func(t smpp.TLV) bool { return t.Tag == smpp.TagMessagePayload })
	p.SetContent(content)
}

func (d *anonymizer) smppAddress(text string) string {
	digits, plus := strings.CutPrefix(text, "+")
	parsed, err := bcd.Parse(digits)
	switch {
	case err != nil || !isDigits(digits):
		return string(d.letters([]byte(text)))
	case plus:
		return "+" + d.digits(parsed).String()
	}
	return d.digits(parsed).String()
}

// smppContent gives a message the replacement that it also gets in the TPDU that delivers it.
func (d *anonymizer) smppContent(p *smpp.PDU, alphabets smpp.Alphabets) []byte {
	header, body, _ := p.Split()
	dcs, native := alphabets.DCS(p.DataCoding)
	text, isText := alphabets.Decode(p.DataCoding, header, body)
	septets, err := smpp.Alphabets{}.Encode(smpp.CodingDefault, text)
	if !native && isText && err == nil {
		body = septets
	}
	body = d.content(body, native && isText && dcs.Alphabet() == alphabet.UCS2)
	if len(header) == 0 {
		return body
	}
	header = plainHeader(header)
	return slices.Concat([]byte{byte(len(header))}, header, body)
}
