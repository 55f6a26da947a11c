package smsc

import (
	"slices"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/sms/tpdu"
)

// Whole is a message with all the parts that go by its ID.
type Whole struct {
	Message
	Application string // that submitted it, if one did
	Parts       int
	Content     []tpdu.UserData // of the parts that are held or remembered; read-only
}

// Find returns a message that is held or remembered. The ID that an application was given
// stands for all the parts of its message.
func (s *SMSC) Find(id uint64) (Whole, bool) {
	if o := s.store.orders[id]; o != nil {
		return o.whole(), true
	}
	for m := range s.all {
		if m.id == id {
			return m.whole(), true
		}
	}
	for m := range s.store.ended.All() {
		if (*m).id == id {
			return (*m).whole(), true
		}
	}
	return Whole{}, false
}

func (m *message) whole() Whole {
	described := m.describe()
	return Whole{Message: described, Parts: 1, Content: []tpdu.UserData{described.UserData}}
}

func (o *order) whole() Whole {
	w := Whole{Application: o.from.name, Parts: o.Parts, Message: Message{
		ID: o.ID, From: o.From, To: network.MAPAddress(o.To), Received: o.Submitted, State: o.State, Cause: o.Cause, MAPError: o.MAPError,
	}}
	parts := slices.Clone(o.held)
	for m := range o.from.smsc.store.ended.All() {
		if (*m).order == o {
			parts = append(parts, *m)
		}
	}
	slices.SortFunc(parts, byID)
	for _, m := range parts {
		part := m.describe()
		w.Expires, w.Attempts, w.Content = part.Expires, max(w.Attempts, part.Attempts), append(w.Content, part.UserData)
	}
	return w
}
