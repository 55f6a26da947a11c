package smsc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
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

func (module) Steps() []scenario.Step {
	return []scenario.Step{
		scenario.WithKeys(scenario.Form{
			Name:        "bind",
			Description: "Opens an SMPP session as the application sme.",
			Example:     "bind: {as: receiver, account: smslab}",
			Short:       "as",
		}, parseBind),
		{Form: scenario.Form{
			Name:        "unbind",
			Description: "Ends the SMPP sessions with an SMSC, as the end of the scenario does. Example: unbind: smsc",
		}, Parse: parseUnbind},
		requestStep(smpp.SubmitSM, "Submits a message on the latest SMPP session that can transmit. If there is none, it first binds as a transceiver."),
		requestStep(smpp.DataSM, "Submits a message like submit_sm, but with the content in message_payload."),
		multiStep(),
		requestStep(smpp.QuerySM, "Asks for the state of a message that was submitted over SMPP."),
		requestStep(smpp.CancelSM, "Cancels a message that was submitted over SMPP."),
		requestStep(smpp.ReplaceSM, "Replaces a message that was submitted over SMPP."),
	}
}

var binds = map[string]smpp.Command{"transceiver": smpp.BindTransceiver, "transmitter": smpp.BindTransmitter, "receiver": smpp.BindReceiver}

type bindKeys struct {
	As      string      `json:"as"`
	Centre  string      `json:"centre"`
	Account string      `json:"account"`
	Answer  smpp.Status `json:"answer"`
	With    *yamlx.Node `json:"with"`
}

func parseBind(s bindKeys, n *yamlx.Node, cfg *lab.Config) (scenario.Action, error) {
	command, ok := binds[cmp.Or(s.As, "transceiver")]
	if !ok {
		return scenario.Action{}, n.Errorf("%w", suggest.Unknown("kind of bind", s.As, slices.Sorted(maps.Keys(binds))))
	}
	centre, err := smppCentre(s.Centre, cfg)
	if err != nil {
		return scenario.Action{}, n.Errorf("%w", err)
	}
	request, err := bindRequest(command, s.Account, cfg.Elements[centre])
	if err = cmp.Or(err, setParameters(&request, s.With)); err != nil {
		return scenario.Action{}, field.Place(n, err)
	}
	return overSMPP(centre, cfg, func(ctx context.Context, r *scenario.Runner) error {
		_, err := smeOf(r).bind(ctx, centre, request, s.Answer)
		return err
	}), nil
}

// overSMPP is an action that needs only the SMPP port of a service centre.
func overSMPP(centre string, cfg *lab.Config, play scenario.PlayFunc) scenario.Action {
	a := scenario.Action{Play: play}
	if e := cfg.Elements[centre]; e != nil && e.External && (e.SMPP == "" || e.SMPP == lab.None) {
		a.Unfit = centre + " has no smpp address in the lab file"
	}
	return a
}

func smppCentre(name string, cfg *lab.Config) (string, error) {
	names := cfg.Names(lab.SMSC)
	name = cmp.Or(name, cfg.First(lab.SMSC))
	if !slices.Contains(names, name) {
		return "", suggest.Unknown("service centre", name, names)
	}
	return name, nil
}

// bindRequest uses an account of a centre, or else its first.
func bindRequest(command smpp.Command, systemID string, centre *lab.Element) (smpp.PDU, error) {
	accounts := accountsOf(centre)
	names := slices.Sorted(maps.Keys(accounts))
	if systemID == "" && len(names) > 0 {
		systemID = names[0]
	}
	account, ok := accounts[systemID]
	if !ok {
		return smpp.PDU{}, suggest.Unknown("account", systemID, names)
	}
	return smpp.PDU{Command: command, SystemID: systemID, Password: account.Password, InterfaceVersion: smpp.Version}, nil
}

func parseUnbind(n *yamlx.Node, cfg *lab.Config) (scenario.Action, error) {
	if n.Kind != yamlx.Scalar {
		return scenario.Action{}, n.Errorf("name the service centre, like `unbind: smsc`")
	}
	centre, err := smppCentre(n.Text, cfg)
	return scenario.Acting(func(ctx context.Context, r *scenario.Runner) error { return smeOf(r).unbind(ctx, centre) }), field.Place(n, err)
}

// smeRequest is a step that sends one PDU.
type smeRequest struct {
	Centre string      `json:"centre"`
	ID     string      `json:"id"`
	From   string      `json:"from"`
	To     string      `json:"to"`
	Text   *string     `json:"text"`
	Data   []byte      `json:"data"`
	Header []byte      `json:"udh"`
	With   *yamlx.Node `json:"with"`

	recipients []string // of submit_multi
}

func requestStep(command smpp.Command, description string) scenario.Step {
	form := scenario.Form{Name: command.String(), Description: description, Example: command.String() + `: {id: "${id}"}`}
	if command.IsSubmission() {
		form.Example = command.String() + ": {from: Bank, to: b, text: Hello}"
		form.Required = []string{"to"}
	}
	return scenario.WithKeys(form, func(s smeRequest, n *yamlx.Node, cfg *lab.Config) (scenario.Action, error) {
		return s.parse(command, n, cfg)
	})
}

func (s *smeRequest) parse(command smpp.Command, n *yamlx.Node, cfg *lab.Config) (scenario.Action, error) {
	content := "short_message"
	if command == smpp.DataSM {
		content = "data_coding"
	}
	for _, use := range [][2]string{{"id", "message_id"}, {"to", "destination_addr"}, {"text", content}, {"data", content}, {"udh", "esm_class"}} {
		if value := n.Get(use[0]); value != nil && command != smpp.SubmitMulti && !slices.Contains(command.Parameters(), use[1]) {
			return scenario.Action{}, value.Errorf("%v has no %s", command, use[0])
		}
	}
	centre, err := smppCentre(s.Centre, cfg)
	if err == nil {
		err = s.check(command, cfg, cfg.Elements[centre])
	}
	return overSMPP(centre, cfg, func(ctx context.Context, r *scenario.Runner) error { return s.play(ctx, smeOf(r), command, centre) }), field.Place(n, err)
}

// check builds the request for each account, until one can send it. Which one is bound is not known yet.
func (s *smeRequest) check(command smpp.Command, cfg *lab.Config, centre *lab.Element) error {
	latest := &smpp.PDU{DataCoding: smpp.CodingUCS2}
	_, err := s.pdu(command, latest, cfg, smpp.Alphabets{})
	for _, a := range accountsOf(centre) {
		_, own := s.pdu(command, latest, cfg, a.alphabets())
		if own == nil {
			return nil
		}
	}
	return err
}

func (s *smeRequest) play(ctx context.Context, app *sme, command smpp.Command, centre string) error {
	if app.transmitter(centre) == nil {
		request, err := bindRequest(smpp.BindTransceiver, "", app.runner.Lab().Elements[centre])
		if err != nil {
			return err
		}
		if status, err := app.bind(ctx, centre, request, smpp.StatusOK); err != nil {
			return err
		} else if status != smpp.StatusOK {
			return scenario.CannotJudge("%s refused the bind of %s with %v: check its accounts in the lab file", centre, request.SystemID, status)
		}
	}
	session := app.transmitter(centre)
	if session == nil {
		return fmt.Errorf("%s closed the session straight after the bind", centre)
	}
	var alphabets smpp.Alphabets
	if a := accountsOf(app.runner.Lab().Elements[centre])[session.account]; a != nil {
		alphabets = a.alphabets()
	}
	p, err := s.pdu(command, &app.latest, app.runner.Lab(), alphabets)
	if err != nil {
		return err
	}
	response, err := app.request(ctx, session, p)
	if err == nil && command.IsSubmission() && response.MessageID != "" && response.Status == smpp.StatusOK {
		app.latest, app.latest.MessageID = p, response.MessageID
	}
	return err
}

// pdu builds the request. One about an earlier message is by default about the latest.
func (s *smeRequest) pdu(command smpp.Command, latest *smpp.PDU, cfg *lab.Config, alphabets smpp.Alphabets) (p smpp.PDU, err error) {
	p.Command = command
	if !command.IsSubmission() {
		p.MessageID, p.DataCoding = cmp.Or(s.ID, latest.MessageID), latest.DataCoding
		p.SourceTON, p.SourceNPI, p.Source = latest.SourceTON, latest.SourceNPI, latest.Source
	} else if s.Text == nil && s.Data != nil {
		p.DataCoding = smpp.CodingBinary
	} else if s.Text != nil {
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
	if p.Destinations, err = destinations(s.recipients, cfg); err != nil {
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
		if content, err = alphabets.Encode(p.DataCoding, *s.Text); err != nil {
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
		return with.Errorf("with has parameters and their values, like {registered_delivery: 1}")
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
