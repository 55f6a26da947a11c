package smsc

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
	"github.com/smslab/smslab/sms/tpdu"
)

// pdu builds the request. One about an earlier message is by default about the latest.
func (s *smeRequest) pdu(command smpp.Command, latest *smpp.PDU, cfg *lab.Config, alphabets smpp.Alphabets) (p smpp.PDU, err error) {
	p.Command = command
	switch {
	case !command.IsSubmission():
		p.MessageID, p.DataCoding = cmp.Or(s.ID, latest.MessageID), latest.DataCoding
		p.SourceTON, p.SourceNPI, p.Source = latest.SourceTON, latest.SourceNPI, latest.Source
	case s.Text == nil && s.Data != nil:
		p.DataCoding = smpp.CodingBinary
	case s.Text != nil:
		if _, err := alphabets.Encode(smpp.CodingDefault, *s.Text); err != nil {
			p.DataCoding = smpp.CodingUCS2
		}
	}
	if s.From != "" || command.IsSubmission() {
		a, err := cfg.Address(cmp.Or(s.From, "smslab"))
		if err != nil {
			return p, fmt.Errorf("from: %w", err)
		}
		p.SourceTON, p.SourceNPI, p.Source = smppAddress(a)
	}
	if s.To != "" {
		a, err := cfg.Recipient(s.To)
		if err != nil {
			return p, fmt.Errorf("to: %w", err)
		}
		p.DestTON, p.DestNPI, p.Dest = smppAddress(a)
	}
	p.Destinations, err = destinations(s.recipients, cfg)
	if err != nil {
		return p, fmt.Errorf("to: %w", err)
	}
	if err := setParameters(&p, s.With); err != nil {
		return p, err
	}
	if err := s.setContent(&p, alphabets); err != nil {
		return p, err
	}
	_, err = p.Append(nil)
	return p, err
}

func (s *smeRequest) setContent(p *smpp.PDU, alphabets smpp.Alphabets) (err error) {
	content := s.Data
	switch {
	case s.Text != nil && s.Data != nil:
		return errors.New("a message has either text or data")
	case s.Text != nil:
		content, err = alphabets.Encode(p.DataCoding, *s.Text)
		if err != nil {
			return err
		}
	}
	if s.Header != nil {
		p.ESMClass |= smpp.ESMHeader
		content = slices.Concat([]byte{byte(len(s.Header))}, s.Header, content)
	}
	if len(content) > 0 {
		p.SetContent(content)
	}
	return nil
}

func smppAddress(a tpdu.Address) (ton, npi uint8, text string) {
	text = a.Digits.String()
	if a.TON == tpdu.TONAlphanumeric {
		text = a.String()
	}
	return uint8(a.TON), uint8(a.NPI), text
}

// setParameters sets mandatory parameters by name, and adds optional ones by name or tag.
func setParameters(p *smpp.PDU, with *yamlx.Node) error {
	if with == nil {
		return nil
	}
	if with.Kind != yamlx.Map {
		return with.Errorf("with must have parameters and their values, like {registered_delivery: 1}")
	}
	names := slices.DeleteFunc(p.Command.Parameters(), func(name string) bool { return name == "dest_address" }) // the key `to` gives it
	mandatory := len(names)
	for _, tag := range smpp.Tags() {
		names = append(names, tag.String())
	}
	for _, pair := range with.Pairs {
		name := scenario.Spelling(pair.Key.Text, names)
		switch {
		case name == "" && !strings.HasPrefix(pair.Key.Text, "0x"):
			return pair.Key.Errorf("%v: %w", p.Command, suggest.Unknown("parameter", pair.Key.Text, names))
		case pair.Value.Kind == yamlx.Map || pair.Value.Kind == yamlx.List:
			return pair.Value.Errorf("%s takes a single value", pair.Key.Text)
		case slices.Contains(names[:mandatory], name):
			if err := field.Set(p, name, pair.Value.Text); err != nil {
				return pair.Value.Errorf("%w", err)
			}
		default:
			tlv, err := smpp.ParseTLV(cmp.Or(name, pair.Key.Text), pair.Value.Text)
			if err != nil {
				return pair.Value.Errorf("%w", err)
			}
			p.TLVs = append(p.TLVs, tlv)
		}
	}
	return nil
}
