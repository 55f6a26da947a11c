package replay

import (
	"slices"

	"github.com/smslab/smslab/internal/proto/smpp"
	gsmmap "github.com/smslab/smslab/map"
)

// A trial plays a scenario from its start, so a long capture is cut into several: where a
// new message starts after partLength requests, or else later.
const partLength = 8

// request is an exchange of MAP or a call of SMPP.
type request struct {
	name         string
	frame, order int
	exchange     *exchange
	call         *call
}

// part is the requests of one scenario, in order.
type part []request

func (p part) exchanges() (exchanges []*exchange) {
	for _, r := range p {
		if r.exchange != nil {
			exchanges = append(exchanges, r.exchange)
		}
	}
	return exchanges
}

func (p part) calls() (calls []*call) {
	for _, r := range p {
		if r.call != nil {
			calls = append(calls, r.call)
		}
	}
	return calls
}

// cut keeps what is said about a submission in that one's part, however late it comes.
func cut(exchanges []*exchange, calls []*call) (parts []part) {
	var all part
	for _, x := range exchanges {
		all = append(all, request{name: x.op.Name, frame: x.request.frame, order: x.request.order, exchange: x})
	}
	for _, c := range calls {
		all = append(all, request{name: c.request.Command.String(), frame: c.frame, order: c.order, call: c})
	}
	slices.SortFunc(all, func(a, b request) int { return a.order - b.order })
	partOf := map[*call]int{}
	for _, r := range all {
		if r.call != nil && r.call.about != nil {
			at := partOf[r.call.about]
			parts[at] = append(parts[at], r)
			continue
		}
		if len(parts) == 0 || parts[len(parts)-1].endsBefore(r, len(exchanges) > 0) {
			parts = append(parts, nil)
		}
		last := len(parts) - 1
		parts[last] = append(parts[last], r)
		partOf[r.call] = last
	}
	return parts
}

func (p part) endsBefore(r request, hasMAP bool) bool {
	submits := func(r request) bool { return r.call != nil && r.call.submits() }
	switch x := r.exchange; {
	case len(p) < partLength:
		return false
	case len(p) >= 4*partLength:
		return r.call == nil || r.call.request.Command != smpp.Unbind
	case x == nil: // the MAP of a burst of submissions is still to come
		return submits(r) && (!hasMAP || !submits(p[len(p)-1])) || !r.call.fromApp && r.call.receipt == nil && !hasMAP
	case slices.ContainsFunc(p, submits):
		return false
	default:
		op := x.operation()
		return op == gsmmap.MOForwardSM.Operation || op == gsmmap.SendRoutingInfoForSM.Operation || len(p) >= 2*partLength && x == x.exchanges[0]
	}
}
