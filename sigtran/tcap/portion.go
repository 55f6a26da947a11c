package tcap

import "github.com/smslab/smslab/internal/codec/ber"

const (
	tagSingleType   = ber.Context | ber.Constructed // number 0
	tagOctetAligned = ber.Context | 1

	tagAARQ = ber.Application | ber.Constructed // number 0; also AUDT, in the other syntax
	tagAARE = ber.Application | ber.Constructed | 1
	tagABRT = ber.Application | ber.Constructed | 4

	tagVersion         = ber.Context // number 0
	tagAbortSource     = ber.Context // number 0
	tagContext         = ber.Context | ber.Constructed | 1
	tagResult          = ber.Context | ber.Constructed | 2
	tagDiagnostic      = ber.Context | ber.Constructed | 3
	tagUserInformation = ber.Context | ber.Constructed | 30

	// The contents of 0.0.17.773.1.1.1 and 0.0.17.773.1.2.1.
	dialogueSyntax    = "\x00\x11\x86\x05\x01\x01\x01"
	unidialogueSyntax = "\x00\x11\x86\x05\x01\x02\x01"
)

// DialoguePortion is a dialogue control PDU (Q.773 3.2). The zero value is none.
type DialoguePortion struct {
	Type            PDUType         `json:"type"`
	ProtocolVersion ProtocolVersion `json:"protocol-version,omitzero"`
	Context         OID             `json:"application-context-name,omitzero"`
	Result          Result          `json:"result,omitzero"`
	Diagnostic      Diagnostic      `json:"result-source-diagnostic,omitzero"`
	AbortSource     AbortSource     `json:"abort-source,omitzero"`
	// UserInformation is a run of whole EXTERNAL values. For UserDefined it is the
	// one that makes up the portion.
	UserInformation []byte `json:"user-information,omitzero"`
}

// IsZero tells whether there is no dialogue portion.
func (p DialoguePortion) IsZero() bool { return p.Type == 0 }

func (p *DialoguePortion) read(portion *ber.Reader) error {
	var external, pdu ber.Reader
	if err := unwrap(&external, portion, tagDialoguePortion, "dialoguePortion"); err != nil {
		return err
	}
	if external.Tag() != ber.External {
		return mismatch(&external, "dialoguePortion")
	}
	r := external.Enter()
	if !r.Next() {
		return mismatch(&r, "direct-reference")
	}
	structured := string(r.Bytes()) == dialogueSyntax
	if r.Tag() != ber.ObjectIdentifier || !structured && string(r.Bytes()) != unidialogueSyntax {
		p.Type, p.UserInformation = UserDefined, external.Raw()
		return nil
	}
	r.Next()
	if r.Tag() == ber.Integer { // indirect-reference
		r.Next()
	}
	if r.Tag().Primitive() == ber.ObjectDescriptor {
		r.Next()
	}
	encoding := tagSingleType
	if r.Tag() == tagOctetAligned {
		encoding = tagOctetAligned
	}
	if err := unwrap(&pdu, &r, encoding, "dialoguePDU"); err != nil {
		return err
	}
	switch tag := pdu.Tag(); {
	case tag == tagAARQ && structured:
		p.Type = AARQ
	case tag == tagAARQ:
		p.Type = AUDT
	case tag == tagAARE && structured:
		p.Type = AARE
	case tag == tagABRT && structured:
		p.Type = ABRT
	default:
		return mismatch(&pdu, "dialoguePDU")
	}
	if err := p.readFields(&pdu); err != nil {
		return err
	}
	return last(&r, "dialoguePortion")
}

func (p *DialoguePortion) readFields(pdu *ber.Reader) (err error) {
	r := pdu.Enter()
	r.Next()
	if p.Type == ABRT {
		err = readEnum(&p.AbortSource, group, &r, tagAbortSource, "abort-source")
	} else if err = p.readContext(&r); err == nil && p.Type == AARE {
		err = p.readResult(&r)
	}
	if err != nil {
		return err
	}
	r.Next()
	if r.Tag() != tagUserInformation {
		return atEnd(&r, "user-information")
	}
	list := r.Enter()
	for list.Next() && list.Tag() == ber.External {
	}
	if err := atEnd(&list, "user-information"); err != nil {
		return err
	}
	if b := r.Bytes(); len(b) > 0 {
		p.UserInformation = b
	}
	return last(&r, "user-information")
}

func (p *DialoguePortion) readContext(r *ber.Reader) error {
	if r.Tag().Primitive() == tagVersion {
		bits, n, err := r.Bits()
		if err != nil {
			return errorAt(r, "protocol-version", err)
		}
		if p.ProtocolVersion = OtherVersion; n > 0 && bits[0]&0x80 != 0 {
			p.ProtocolVersion = Version1
		}
		r.Next()
	}
	var name ber.Reader
	if err := unwrap(&name, r, tagContext, "application-context-name"); err != nil {
		return err
	}
	return p.Context.read(&name, "application-context-name")
}

func (p *DialoguePortion) readResult(r *ber.Reader) error {
	const field = "result-source-diagnostic"
	var source, number ber.Reader
	r.Next()
	if err := unwrap(&number, r, tagResult, "result"); err != nil {
		return err
	}
	if err := readEnum(&p.Result, group, &number, ber.Integer, "result"); err != nil {
		return err
	}
	r.Next()
	if err := unwrap(&source, r, tagDiagnostic, field); err != nil {
		return err
	}
	choice := source.Tag() ^ (ber.Context | ber.Constructed)
	if choice != 1 && choice != 2 {
		return mismatch(&source, field)
	}
	if err := unwrap(&number, &source, source.Tag(), field); err != nil {
		return err
	}
	return readEnum(&p.Diagnostic, Diagnostic(choice)*group, &number, ber.Integer, field)
}

func (p *DialoguePortion) check() error {
	switch {
	case p.Type > UserDefined:
		return invalid("dialoguePortion", "unknown type "+p.Type.String())
	case p.Type == UserDefined:
		if len(p.UserInformation) == 0 {
			return invalid("user-information", "a user-defined dialogue portion needs it")
		}
	case p.Type == ABRT:
		if p.AbortSource/group != 1 {
			return invalid("abort-source", "an ABRT needs one")
		}
	case p.Context.IsZero():
		return invalid("application-context-name", "an AARQ, AARE or AUDT needs one")
	case p.Type == AARE && (p.Result/group != 1 || p.Diagnostic < group || p.Diagnostic >= 3*group):
		return invalid("result", "an AARE needs a result and a diagnostic")
	}
	return nil
}

func (p *DialoguePortion) append(dst []byte) []byte {
	if p.Type == UserDefined {
		return ber.Append(dst, tagDialoguePortion, p.UserInformation)
	}
	syntax, tag := dialogueSyntax, tagAARQ
	switch p.Type {
	case AUDT:
		syntax = unidialogueSyntax
	case AARE:
		tag = tagAARE
	case ABRT:
		tag = tagABRT
	case AARQ, UserDefined:
	}
	dst, portion := ber.Open(dst, tagDialoguePortion)
	dst, external := ber.Open(dst, ber.External)
	dst = append(append(dst, byte(ber.ObjectIdentifier), byte(len(syntax))), syntax...)
	dst, single := ber.Open(dst, tagSingleType)
	dst, pdu := ber.Open(dst, tag)
	dst = p.appendFields(dst)
	return ber.Close(ber.Close(ber.Close(ber.Close(dst, pdu), single), external), portion)
}

func (p *DialoguePortion) appendFields(dst []byte) []byte {
	if p.Type == ABRT {
		dst = appendEnum(dst, tagAbortSource, p.AbortSource)
	} else {
		if p.ProtocolVersion == Version1 {
			dst = append(dst, byte(tagVersion), 2, 7, 0x80)
		} else if p.ProtocolVersion != 0 {
			dst = append(dst, byte(tagVersion), 2, 6, 0x40)
		}
		dst = p.Context.append(append(dst, byte(tagContext), 2+p.Context.size))
	}
	if p.Type == AARE {
		var outer, inner ber.Mark
		dst, outer = ber.Open(dst, tagResult)
		dst = ber.Close(appendEnum(dst, ber.Integer, p.Result), outer)
		dst, outer = ber.Open(dst, tagDiagnostic)
		dst, inner = ber.Open(dst, ber.Context|ber.Constructed|ber.Tag(p.Diagnostic/group))
		dst = ber.Close(ber.Close(appendEnum(dst, ber.Integer, p.Diagnostic), inner), outer)
	}
	if len(p.UserInformation) > 0 {
		dst = ber.Append(dst, tagUserInformation, p.UserInformation)
	}
	return dst
}
