package node

import (
	"errors"
	"fmt"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/suggest"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/tpdu"
)

// outgoing is a control.Message as the roles take it.
type outgoing struct {
	from, to tpdu.Address
	content  elements.Content
}

// readMessage reads a message that starts at a handset, which knows its own number.
func (n *Node) readMessage(m control.Message) (o outgoing, err error) {
	if o.content, err = m.Content(n.lab); err != nil {
		return o, err
	}
	if o.to, err = n.readAddress(m.To); err != nil || o.to.IsZero() || o.to.TON == tpdu.TONAlphanumeric {
		return o, fmt.Errorf("to: %w; or give a number like +447700900102", suggest.Unknown("subscriber", m.To, n.lab.SubscriberNames()))
	}
	return o, nil
}

// readMessageFrom reads a message that names its sender.
func (n *Node) readMessageFrom(m control.Message) (outgoing, error) {
	o, err := n.readMessage(m)
	if err != nil {
		return o, err
	}
	if len(m.TPDU) > 0 {
		return o, errors.New("tpdu: only a handset sends a TPDU as it is; make from a subscriber")
	}
	if m.From == "" {
		return o, errors.New("from: give a number, or a name of up to 11 characters")
	}
	if o.from, err = n.readAddress(m.From); err != nil {
		return o, fmt.Errorf("from: %w", err)
	}
	return o, nil
}

// readAddress reads a subscriber's name, a number or an alphanumeric name.
func (n *Node) readAddress(text string) (a tpdu.Address, err error) {
	if s := n.lab.Subscribers[text]; s != nil {
		return tpdu.International(s.MSISDN.Digits), nil
	}
	err = a.UnmarshalText([]byte(text))
	return a, err
}

func (n *Node) unknownSubscriber(id string) error {
	return notFound("%s: %v", n.name, suggest.Unknown("subscriber", id, n.lab.SubscriberNames()))
}

// titleOf is the number of the first element of a role, or none.
func titleOf(cfg *lab.Config, role lab.Role) gsmmap.Address {
	if e := cfg.Elements[cfg.First(role)]; e != nil {
		return gsmmap.International(e.GT.Digits)
	}
	return gsmmap.Address{}
}

func international(d bcd.Digits) string {
	if d.IsZero() {
		return ""
	}
	return "+" + d.String()
}
