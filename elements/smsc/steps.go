package smsc

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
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
	err = cmp.Or(err, setParameters(&request, s.With))
	if err != nil {
		return scenario.Action{}, field.Place(n, err)
	}
	return overSMPP(centre, cfg, func(ctx context.Context, r *scenario.Runner) error {
		_, err := smeOf(r).bind(ctx, centre, request, s.Answer)
		return err
	}), nil
}

// overSMPP is an action that needs only the SMPP port of an SMSC.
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
		return "", suggest.Unknown("SMSC", name, names)
	}
	return name, nil
}

// bindRequest uses an account of an SMSC, or else its first.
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
		return scenario.Action{}, n.Errorf("name the SMSC, like `unbind: smsc`")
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
		status, err := app.bind(ctx, centre, request, smpp.StatusOK)
		if err != nil {
			return err
		}
		if status != smpp.StatusOK {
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
