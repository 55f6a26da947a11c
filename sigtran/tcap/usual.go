package tcap

import "github.com/smslab/smslab/internal/codec/ber"

// Nearly every dialogue portion is an AARQ, or an AARE that accepts, with short
// lengths and no user-information. Those differ only in their context, so they are
// matched and written as a pattern. Anything else takes the general way.
const (
	usualSyntax   = "\x06\x07" + dialogueSyntax
	usualVersion  = "\x80\x02\x07\x80"
	usualAccepted = "\xa2\x03\x02\x01\x00\xa3\x05\xa1\x03\x02\x01\x00"
	usualHeader   = 2 + len(usualSyntax) + 2 + 2 // up to the PDU's fields
)

// readUsual reads the contents of a dialogue portion, or leaves p alone.
func (p *DialoguePortion) readUsual(b []byte) bool {
	n := len(b)
	if n < usualHeader+5 || n >= 0x80 || b[0] != byte(ber.External) || b[1] != byte(n-2) ||
		string(b[2:11]) != usualSyntax || b[11] != byte(tagSingleType) || b[12] != byte(n-13) || b[14] != byte(n-usualHeader) {
		return false
	}
	tag, b := ber.Tag(b[13]), b[usualHeader:]
	var version ProtocolVersion
	if string(b[:4]) == usualVersion {
		version, b = Version1, b[4:]
	}
	if len(b) < 4 || b[0] != byte(tagContext) || b[1] != b[3]+2 || b[2] != byte(ber.ObjectIdentifier) || int(b[3]) > len(b)-4 {
		return false
	}
	name, rest := b[4:4+b[3]], b[4+b[3]:]
	switch {
	case tag == tagAARQ && len(rest) == 0 && p.Context.set(name) == nil:
		p.Type = AARQ
	case tag == tagAARE && string(rest) == usualAccepted && p.Context.set(name) == nil:
		p.Type, p.Result, p.Diagnostic = AARE, Accepted, UserNull
	default:
		return false
	}
	p.ProtocolVersion = version
	return true
}

func (p *DialoguePortion) isUsual() bool {
	return len(p.UserInformation) == 0 && p.ProtocolVersion <= Version1 &&
		(p.Type == AARQ || p.Type == AARE && p.Result == Accepted && p.Diagnostic == UserNull)
}

func (p *DialoguePortion) appendUsual(dst []byte) []byte {
	tag, size := tagAARQ, p.Context.size
	n := byte(usualHeader) + 4 + size
	if p.ProtocolVersion == Version1 {
		n += byte(len(usualVersion))
	}
	if p.Type == AARE {
		tag, n = tagAARE, n+byte(len(usualAccepted))
	}
	dst = append(append(dst, byte(tagDialoguePortion), n, byte(ber.External), n-2), usualSyntax...)
	dst = append(dst, byte(tagSingleType), n-13, byte(tag), n-byte(usualHeader))
	if p.ProtocolVersion == Version1 {
		dst = append(dst, usualVersion...)
	}
	dst = append(append(dst, byte(tagContext), size+2, byte(ber.ObjectIdentifier), size), p.Context.octets[:size]...)
	if p.Type == AARE {
		dst = append(dst, usualAccepted...)
	}
	return dst
}
