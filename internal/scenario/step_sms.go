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

func init() {
	stepKinds["sms"] = stepKind{parse: parseSMS}
	stepKinds["command"] = stepKind{parse: parseCommand}
}

func parseSMS(n *yamlx.Node, cfg *lab.Config) (action, error) {
	var m control.Message
	if err := decodeStep(n, &m, "sms: {from: a, to: b, text: Hello}", "from", "to"); err != nil {
		return action{}, err
	}
	if n.Get("text") == nil && n.Get("data") == nil && n.Get("tpdu") == nil || n.Get("text") != nil && n.Get("data") != nil {
		return action{}, n.Errorf("a message has either text or data")
	}
	if _, err := cfg.Recipient(m.To); err != nil {
		return action{}, n.Get("to").Errorf("%w", err)
	}
	if m.From == "" {
		return action{}, n.Get("from").Errorf("from is empty: name a subscriber or another sender")
	}
	if cfg.Subscribers[m.From] == nil {
		if _, err := cfg.Address(m.From); err != nil {
			return action{}, n.Get("from").Errorf("from is no subscriber (%s), and no other sender: %w", suggest.Hint(m.From, cfg.SubscriberNames()), err)
		}
	}
	if err := checkContent(n, m, cfg); err != nil {
		return action{}, err
	}
	return acting(func(ctx context.Context, r *runner) error {
		_, err := r.fleet.Send(ctx, m)
		return err
	}, sendersOf(&m, cfg)...), nil
}

// sendersOf lists the elements at which a message may start.
func sendersOf(m *control.Message, cfg *lab.Config) []string {
	switch {
	case cfg.Subscribers[m.From] != nil:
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

// parseCommand reads an SMS-COMMAND about the message that a handset sent with a TP-MR.
func parseCommand(n *yamlx.Node, cfg *lab.Config) (action, error) {
	var s struct {
		From         *yamlx.Node      `json:"from"`
		To           string           `json:"to"`
		Type         tpdu.CommandType `json:"type"`
		Message      uint8            `json:"message"`
		StatusReport bool             `json:"status_report"`
	}
	if err := decodeStep(n, &s, "command: {from: a, to: b, type: delete, message: 0}", "from", "to", "type", "message"); err != nil {
		return action{}, err
	}
	from, err := subscriberOf(s.From, cfg)
	if err != nil {
		return action{}, err
	}
	to, err := cfg.Recipient(s.To)
	if err != nil {
		return action{}, n.Get("to").Errorf("%w", err)
	}
	// An enquiry always asks for a report (TS 23.040 9.2.3.19).
	command := tpdu.Command{SRR: s.StatusReport || s.Type == tpdu.CommandEnquiry, CT: s.Type, MN: s.Message, DA: to}
	octets, err := command.Append(nil)
	return acting(func(ctx context.Context, r *runner) error {
		_, err := r.fleet.Send(ctx, control.Message{From: from, To: s.To, TPDU: octets})
		return err
	}, hostsOf(from, cfg)...), err
}
