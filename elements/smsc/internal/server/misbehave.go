package server

import (
	"cmp"
	"slices"
	"time"

	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/sigtran/sched"
)

const (
	// earlyLimit is how long a response waits for its receipt, unless the fault has a delay.
	earlyLimit = 10 * time.Second
	// The bounds of all that faults are holding back. Beyond them a request is throttled.
	maxHeld       = 10_000
	maxHeldOctets = 16 << 20
)

// Faults decides when the server misbehaves. It is called inside the loop.
type Faults interface {
	// Request returns what goes wrong with a request of an account, or nil.
	Request(account string, p *smpp.PDU) *Fault
	// RepeatsReceipt tells whether a final receipt is to be sent twice.
	RepeatsReceipt(account string, s *smsc.Status) bool
}

// Fault is what goes wrong with one request.
type Fault struct {
	Delay      time.Duration // with ReceiptFirst, the longest wait for the receipt
	Status     smpp.Status
	Silence    bool
	Disconnect bool
	// Accepted has the request carried out at once. Without it, that is done after the delay,
	// and only if nothing replaces the response.
	Accepted     bool
	ReceiptFirst bool
}

// held is a request whose response is still to come.
type held struct {
	Fault
	session  *session
	request  smpp.PDU
	size     int
	response *smpp.PDU // nil until the request is carried out
	message  uint64    // whose receipt it waits for
	timer    sched.Timer
}

// holding is all that the faults of a server are holding back.
type holding struct {
	all       map[*held]struct{}
	byMessage map[uint64]*held
	octets    int
}

// misbehave tells whether a fault has taken over the request p, which was read from b.
func (c *session) misbehave(p *smpp.PDU, b []byte) bool {
	fault := c.faultFor(p)
	if fault == nil {
		return false
	}
	if fault.ReceiptFirst {
		fault.Accepted, fault.Delay = true, cmp.Or(fault.Delay, earlyLimit)
	}
	h := &held{Fault: *fault, session: c, size: len(b)}
	_ = h.request.Parse(slices.Clone(b)) // it has been read once
	if h.Delay > 0 && !c.server.holding.hasRoom(h) {
		c.report(p, problem(smpp.StatusThrottled, "", "wait for responses before you send more", "faults are delaying too many requests"))
		c.respond(p, new(p.Response(smpp.StatusThrottled)))
		return true
	}
	if h.Accepted {
		h.response = new(c.responseTo(p, nil))
	}
	if h.Delay == 0 || h.ReceiptFirst && h.response.Status != smpp.StatusOK {
		h.finish()
		return true
	}
	if h.ReceiptFirst {
		h.message = c.account.submitted
	}
	c.server.holding.add(h)
	c.server.cfg.Loop.Start(&h.timer, h.Delay, h)
	return true
}

func (c *session) faultFor(p *smpp.PDU) *Fault {
	switch faults := c.server.cfg.Faults; {
	case faults == nil:
	case c.account != nil:
		return faults.Request(c.account.SystemID, p)
	case p.Command.IsBind():
		return faults.Request(p.SystemID, p)
	}
	return nil
}

// Expire ends the wait.
func (h *held) Expire() {
	h.timer.Stop()
	h.session.server.holding.remove(h)
	h.finish()
}

func (h *held) finish() {
	switch c, p := h.session, &h.request; {
	case c.ending, h.Silence:
		delete(c.transactions, p.Sequence)
	case h.Disconnect:
		c.end("a fault closed the connection")
	case h.Status != smpp.StatusOK:
		c.report(p, problem(h.Status, "", "remove the fault with `smslab fault clear`", "a fault is set for this request"))
		c.respond(p, new(p.Response(h.Status)))
	case h.response != nil:
		c.respond(p, h.response)
	default:
		c.respond(p, new(c.responseTo(p, nil)))
	}
}

// receiptSent follows the deliver_sm p, which is the receipt with the status s.
func (c *session) receiptSent(p *smpp.PDU, s *smsc.Status) {
	faults := c.server.cfg.Faults
	if faults != nil && s.State != smsc.Pending && faults.RepeatsReceipt(c.account.SystemID, s) {
		c.request(new(*p)) // the answer to the first settles both
		c.server.delivered++
		c.traffic.Delivered++
	}
	if h := c.server.holding.byMessage[s.ID]; h != nil {
		h.Expire()
	}
}

func (g *holding) hasRoom(h *held) bool {
	return len(g.all) < maxHeld && g.octets+h.size <= maxHeldOctets
}

func (g *holding) add(h *held) {
	if g.all == nil {
		g.all, g.byMessage = map[*held]struct{}{}, map[uint64]*held{}
	}
	g.all[h] = struct{}{}
	g.octets += h.size
	if h.message != 0 {
		g.byMessage[h.message] = h
	}
}

func (g *holding) remove(h *held) {
	delete(g.all, h)
	delete(g.byMessage, h.message)
	g.octets -= h.size
}

// release answers all at once, when the SMSC is replaced. A request that has not
// been carried out fails, so that it does not reach into the new state.
func (g *holding) release() {
	for h := range g.all {
		if h.response == nil && h.Status == smpp.StatusOK {
			h.Status = smpp.StatusSystemError
		}
		h.Expire()
	}
}
