package scenario

import (
	"cmp"
	"context"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
	"github.com/smslab/smslab/sms/tpdu"
)

func smsSteps() []Step {
	return []Step{
		WithKeys(Form{
			Name:        "sms",
			Description: "Sends a short message from a handset or from the SMSC. A long text is sent as a concatenated message.",
			Example:     "sms: {from: a, to: b, text: Hello}",
			Required:    []string{"from", "to"},
		}, parseSMS),
		WithKeys(Form{
			Name:        "command",
			Description: "Makes a handset send an SMS-COMMAND about one of its earlier messages.",
			Example:     "command: {from: a, to: b, type: delete, message: 0}",
			Required:    []string{"from", "to", "type", "message"},
		}, parseCommand),
	}
}

func parseSMS(m control.Message, n *yamlx.Node, cfg *lab.Config) (Action, error) {
	var found yamlx.Mistakes
	if n.Get("text") == nil && n.Get("data") == nil && n.Get("tpdu") == nil || n.Get("text") != nil && n.Get("data") != nil {
		found.Add(n.Errorf("a message has either text or data"))
	}
	if _, err := cfg.Recipient(m.To); err != nil {
		found.Add(n.Get("to").Errorf("%w", err))
	}
	if m.From == "" {
		found.Add(n.Get("from").Errorf("from is empty: give a subscriber, a number or a sender ID"))
	} else if cfg.Subscribers[m.From] == nil {
		if _, err := cfg.Address(m.From); err != nil {
			found.Add(n.Get("from").Errorf("from is not a subscriber (%s), and not a number or a sender ID: %w", suggest.Hint(m.From, cfg.SubscriberNames()), err))
		}
	}
	found.Add(checkContent(n, m, cfg))
	if found.Err() != nil {
		return Action{}, found.Err()
	}
	return Acting(func(ctx context.Context, r *Runner) error {
		_, err := r.fleet.Send(ctx, m)
		return err
	}, sendersOf(&m, cfg)...), nil
}

// sendersOf lists the elements at which a message may start.
func sendersOf(m *control.Message, cfg *lab.Config) []string {
	name, s := cfg.LookUp(m.From)
	switch {
	case cfg.Subscribers[m.From] != nil, s != nil && cfg.Subscribers[name] == nil:
		return nodesOf(control.Place{Subscriber: m.From, At: m.Via}, cfg)
	case cfg.Elements[m.SC] != nil:
		return []string{m.SC}
	}
	return []string{cfg.First(lab.SMSC)}
}

// checkContent codes the message as its sender will, to find a fault before anything runs.
func checkContent(n *yamlx.Node, m control.Message, cfg *lab.Config) error {
	content, err := m.Content(cfg)
	if err != nil {
		return n.Errorf("%w", err)
	}
	if _, err := content.Split(new(uint16)); err != nil {
		return cmp.Or(n.Get("text"), n.Get("data"), n).Errorf("%w", err)
	}
	return nil
}

type commandKeys struct {
	From         *yamlx.Node      `json:"from"`
	To           string           `json:"to"`
	Type         tpdu.CommandType `json:"type"`
	Message      uint8            `json:"message"`
	StatusReport bool             `json:"status_report"`
}

// parseCommand reads an SMS-COMMAND about the message that a handset sent with a TP-MR.
func parseCommand(s commandKeys, n *yamlx.Node, cfg *lab.Config) (Action, error) {
	from, err := SubscriberOf(s.From, cfg)
	if err != nil {
		return Action{}, err
	}
	to, err := cfg.Recipient(s.To)
	if err != nil {
		return Action{}, n.Get("to").Errorf("%w", err)
	}
	// An enquiry always asks for a report (TS 23.040 9.2.3.19).
	command := tpdu.Command{SRR: s.StatusReport || s.Type == tpdu.CommandEnquiry, CT: s.Type, MN: s.Message, DA: to}
	octets, err := command.Append(nil)
	return Acting(func(ctx context.Context, r *Runner) error {
		_, err := r.fleet.Send(ctx, control.Message{From: from, To: s.To, TPDU: octets})
		return err
	}, hostsOf(from, cfg)...), err
}
