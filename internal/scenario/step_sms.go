package scenario

import (
	"context"
	"regexp"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/suggest"
	"github.com/smslab/smslab/internal/yamlx"
	"github.com/smslab/smslab/sms"
	"github.com/smslab/smslab/sms/tpdu"
)

func init() { stepKinds["sms"] = stepKind{parse: parseSMS} }

var phoneNumber = regexp.MustCompile(`^\+?[0-9*#]{1,20}$`)

func parseSMS(n *yamlx.Node, cfg *lab.Config) (playFunc, error) {
	var m control.Message
	if err := decodeStep(n, &m, "sms: {from: a, to: b, text: Hello}", "from", "to"); err != nil {
		return nil, err
	}
	if (n.Get("text") == nil) == (n.Get("data") == nil) {
		return nil, n.Errorf("a message has either text or data")
	}
	if cfg.Subscribers[m.To] == nil && !phoneNumber.MatchString(m.To) {
		return nil, n.Get("to").Errorf("%w (or write a number like +447700900199)", suggest.Unknown("subscriber", m.To, cfg.SubscriberNames()))
	}
	if m.From == "" {
		return nil, n.Get("from").Errorf("from is empty: name a subscriber or another sender")
	}
	if cfg.Subscribers[m.From] == nil {
		if _, err := tpdu.ParseAddress(m.From); err != nil {
			return nil, n.Get("from").Errorf("from is no subscriber (%s), and no other sender: %w", suggest.Hint(m.From, cfg.SubscriberNames()), err)
		}
	}
	if err := checkContent(n, m); err != nil {
		return nil, err
	}
	return func(ctx context.Context, r *runner) error {
		_, err := r.fleet.Send(ctx, m)
		return err
	}, nil
}

// checkContent codes the message as its sender will, to find a fault before anything runs.
func checkContent(n *yamlx.Node, m control.Message) (err error) {
	o := sms.Options{WideRef: m.Ref16}
	if err := yamlx.Decode(n.Get("alphabet"), &o.Alphabet); err != nil {
		return err
	}
	content := n.Get("text")
	if content != nil {
		_, err = sms.SplitText(m.Text, o)
	} else {
		content = n.Get("data")
		_, err = sms.SplitData(m.Data, o)
	}
	if err != nil {
		return content.Errorf("%w", err)
	}
	return nil
}
