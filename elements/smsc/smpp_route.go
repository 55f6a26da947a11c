package smsc

import (
	"cmp"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/smslab/smslab/elements/smsc/internal/server"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/proto/smpp"
)

func (e *element) getSMPP(*http.Request, node.None) (control.SMPP, error) {
	out := control.SMPP{Address: e.smpp.address, Accounts: []control.SMPPAccount{}, Sessions: []control.SMPPSession{}, Refusals: []control.SMPPRefusal{}}
	port := e.smpp.server
	if port == nil {
		return out, nil
	}
	accounts := accountsOf(e.node.Lab().Elements[e.node.Name()])
	bound, backlogs := port.Counts().Bound, e.smsc.Gauges().Backlogs
	for _, id := range slices.Sorted(maps.Keys(accounts)) {
		a := accounts[id]
		shown := control.SMPPAccount{
			SystemID: id, Window: cmp.Or(a.Window, server.DefaultWindow), Throttle: a.Throttle, Sessions: bound[id], Waiting: backlogs[id],
		}
		for _, prefix := range a.Numbers {
			shown.Numbers = append(shown.Numbers, prefix.String())
		}
		for _, code := range a.ShortCodes {
			shown.ShortCodes = append(shown.ShortCodes, code.String())
		}
		out.Accounts = append(out.Accounts, shown)
	}
	for _, s := range port.Sessions() {
		out.Sessions = append(out.Sessions, control.SMPPSession{
			Account: s.Account, Bind: strings.TrimPrefix(s.Bind.String(), "bind_"), Peer: s.Peer, Since: s.Since, SystemType: s.SystemType,
			Submitted: s.Submitted, Refused: s.Refused, Delivered: s.Delivered, Unanswered: s.Unanswered,
		})
	}
	for _, r := range port.Refusals() {
		out.Refusals = append(out.Refusals, control.SMPPRefusal{
			Time: r.Time, Count: r.Count, Warning: r.Status == smpp.StatusOK, Account: r.Account, Peer: r.Peer,
			Command: r.Command.String(), Status: r.Status.String(), Field: r.Field, Cause: r.Cause, Fix: r.Fix,
		})
	}
	return out, nil
}
