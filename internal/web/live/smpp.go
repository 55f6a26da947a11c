package live

import (
	"context"
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/ring"
)

// How much of an SMSC's SMPP side is shown.
const (
	maxAccounts = 50
	maxSessions = 50
	maxRefusals = 20
)

// smppSide is a control.SMPP within those bounds. Control characters in what clients chose are written as escapes.
type smppSide struct {
	Centre string `json:"centre"`
	control.SMPP
	AccountsTotal int `json:"accounts_total"`
	SessionsTotal int `json:"sessions_total"`
}

// smppSides leaves out an SMSC that has no SMPP, is external or does not answer.
// The home network's comes first, since the top of the page shows its address.
func (p *page) smppSides(ctx context.Context) []smppSide {
	sides := []smppSide{}
	for _, name := range p.fleet.Lab().Names(lab.SMSC) {
		s, err := p.fleet.SMPP(ctx, name)
		if err != nil || s.Address == lab.None {
			continue
		}
		side := smppSide{name, s, len(s.Accounts), len(s.Sessions)}
		side.Accounts, side.Sessions = earliest(s.Accounts, maxAccounts), ring.Latest(s.Sessions, maxSessions)
		side.Refusals = ring.Latest(s.Refusals, maxRefusals)
		for i := range side.Refusals {
			r := &side.Refusals[i]
			r.Account, r.Cause, r.Fix = field.Escape(r.Account), field.Escape(r.Cause), field.Escape(r.Fix)
		}
		place := len(sides)
		if name == p.fleet.Lab().First(lab.SMSC) {
			place = 0
		}
		sides = slices.Insert(sides, place, side)
	}
	return sides
}
