package node

import (
	"errors"
	"fmt"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/tpdu"
)

// Outgoing is a control.Message as the roles take it.
type Outgoing struct {
	From, To tpdu.Address
	Content  network.Content
}

// ReadMessage reads a message that starts at a handset, which knows its own number.
func (n *Node) ReadMessage(m control.Message) (o Outgoing, err error) {
	if o.Content, err = m.Content(n.lab); err != nil {
		return o, err
	}
	if o.To, err = n.lab.Recipient(m.To); err != nil {
		return o, fmt.Errorf("to: %w", err)
	}
	return o, nil
}

// ReadMessageFrom reads a message that names its sender.
func (n *Node) ReadMessageFrom(m control.Message) (Outgoing, error) {
	o, err := n.ReadMessage(m)
	if err != nil {
		return o, err
	}
	if len(m.TPDU) > 0 {
		return o, errors.New("tpdu: only a handset can send a raw TPDU: give a subscriber in from")
	}
	if m.From == "" {
		return o, errors.New("from: give a number, or a sender ID of up to 11 characters")
	}
	if o.From, err = n.lab.Address(m.From); err != nil {
		return o, fmt.Errorf("from: %w", err)
	}
	return o, nil
}

// UnknownSubscriber is the 404 for a subscriber that the element does not have.
func (n *Node) UnknownSubscriber(id string) error {
	return NotFound("%s: %v", n.name, n.lab.UnknownSubscriber(id))
}

// TitleOf is the global title of the first element of a role, or none.
func TitleOf(cfg *lab.Config, role lab.Role) gsmmap.Address {
	return globalTitle(cfg.Elements[cfg.First(role)])
}

// TitleBeside is TitleOf in the element's own network.
func (n *Node) TitleBeside(role lab.Role) gsmmap.Address {
	return globalTitle(n.lab.Elements[n.lab.Beside(n.name, role)])
}

func globalTitle(e *lab.Element) gsmmap.Address {
	if e == nil {
		return gsmmap.Address{}
	}
	return gsmmap.International(e.GT.Digits)
}

var trunkPrefix = bcd.MustParse("0")

// International writes a number with its plus sign, and no number as nothing. A national number,
// which any_number takes as it is, has no sign.
func International(d bcd.Digits) string {
	if d.IsZero() {
		return ""
	}
	if d.HasPrefix(trunkPrefix) {
		return d.String()
	}
	return "+" + d.String()
}
