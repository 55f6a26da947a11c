package smsc

import (
	"slices"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sms/tpdu"
)

const maxEndedOrders = 65_536

// order is an application's message. Its parts are messages of the store.
type order struct {
	Status
	from     *Application
	receipts Receipts
	outcome  State // of the first part that was not delivered
	held     []*message
	listed   *member[string, *order] // in from.pending
	observer func(Status)
}

// Submit takes all the parts of a message, or none, and returns one ID for the whole.
// An error other than this package's says why the content does not fit a TPDU.
func (a *Application) Submit(r *Request) (uint64, error) {
	s := a.smsc
	r.To = s.dialled(r.To)
	parts, err := s.prepare(r)
	if err != nil {
		return 0, err
	}
	if r.ReplaceIfPresent {
		for o := range a.between(r.From, r.To).of(r.Service) {
			if o.changeable() == nil && !slices.Contains(r.Siblings, o.ID) {
				return o.ID, o.supersede(r, parts)
			}
		}
	}
	if !a.fits(r.To, len(parts), r.Receipts != 0) {
		return 0, ErrFull
	}
	o := &order{from: a, Status: Status{ID: s.store.lastID + 1, From: r.From, To: r.To, Service: r.Service, Submitted: s.env.Loop.Now()}}
	o.Original, o.observer = r.Original, r.Observer
	s.store.addOrder(o)
	o.fill(r, parts)
	return o.ID, nil
}

// fits tells whether there is room for more parts from a, and perhaps for one more receipt.
func (a *Application) fits(to tpdu.Address, parts int, receipt bool) bool {
	own := 1
	if receipt && a.smsc.route(to.Digits) == a {
		own += parts
	}
	return a.smsc.hasRoom(to.Digits, parts) && (!receipt || a.hasRoom(own))
}

// promise counts o's receipt towards its application's limit, or with -1 takes it off.
func (o *order) promise(n int) {
	if o.receipts != 0 {
		o.from.promised += n
	}
}

// prepare makes the parts of a request, and stores nothing.
func (s *SMSC) prepare(r *Request) ([]*message, error) {
	to, err := network.Recipient(r.To)
	if err != nil {
		return nil, ErrRecipient
	}
	now := s.env.Loop.Now()
	start, expires := now, r.Expires
	if r.Schedule.After(now) {
		start = r.Schedule
	}
	switch {
	case expires.IsZero():
		expires = start.Add(s.cfg.Validity)
	case !expires.After(now):
		return nil, ErrValidity
	case !expires.After(start):
		return nil, ErrSchedule
	}
	data := r.Parts
	if len(data) == 0 {
		if r.AvoidRef == optional.Some(uint8(s.ref+1)) {
			s.ref++
		}
		data, err = r.Content.Split(&s.ref)
		if err != nil {
			return nil, err
		}
	}
	notBefore := r.Schedule
	if r.HoldUntil.After(notBefore) {
		notBefore = r.HoldUntil
	}
	parts := make([]*message, len(data))
	for i := range data {
		submit := r.Content.Submit(r.To, 0, data[i])
		submit.SRR = r.Receipts&OnSuccess != 0
		parts[i] = &message{onHold: !r.HoldUntil.IsZero(), record: record{
			to: to, priority: r.Content.Priority, notBefore: notBefore, expires: expires, singleShot: r.SingleShot, moreFollow: r.MoreFollow,
		}}
		if _, err := s.write(parts[i], r.From, &submit); err != nil {
			return nil, err
		}
	}
	return parts, nil
}

// fill stores the parts of o.
func (o *order) fill(r *Request, parts []*message) {
	s := o.from.smsc
	o.describe(r, parts)
	o.held = slices.Clone(parts)
	o.from.pending.add(o)
	for _, m := range parts {
		m.order = o
		d := m.deliver()
		s.admit(m, &d)
	}
}

func (o *order) describe(r *Request, parts []*message) {
	d := parts[0].deliver()
	o.promise(-1)
	o.receipts, o.Parts, o.DCS, o.Excerpt, o.ST = r.Receipts, len(parts), d.DCS, "", tpdu.StatusCongestion
	o.promise(1)
	if d.IsText() {
		text := []rune(d.Text())
		o.Excerpt = string(text[:min(len(text), 20)])
	}
	o.from.smsc.saveOrder(o)
}

func (a *Application) find(id uint64) (*order, error) {
	if o := a.smsc.store.orders[id]; o != nil && o.from == a {
		return o, nil
	}
	return nil, ErrNotHeld
}

// Query tells where one of a's messages stands. The SMSC remembers the latest
// 65,536 that have ended.
func (a *Application) Query(id uint64) (Status, error) {
	o, err := a.find(id)
	if err != nil {
		return Status{}, err
	}
	return o.Status, nil
}

// HasRoom tells whether so many more parts fit, and a receipt.
func (a *Application) HasRoom(to tpdu.Address, parts int) bool {
	return a.fits(a.smsc.dialled(to), parts, true)
}

// Header returns the user data header of the first part that is held of a message. It is read-only.
func (a *Application) Header(id uint64) tpdu.Header {
	o, err := a.find(id)
	if err != nil || len(o.held) == 0 {
		return nil
	}
	return o.held[0].deliver().Header()
}

func (o *order) note(m *message) {
	if o.outcome == Pending {
		o.ST, o.Cause, o.MAPError = m.status, m.cause, m.mapError
		if m.deliverReport != "" || o.Report.parse().FCS != 0 { // only an acknowledgement outlasts its attempt
			o.Report = m.deliverReport
		}
	}
}

// partDelayed follows a temporary failure.
func (o *order) partDelayed(m *message) {
	s, was := o.from.smsc, o.Status
	o.note(m)
	if o.Status == was {
		return
	}
	s.saveOrder(o)
	if o.observer != nil {
		o.observer(o.Status)
	}
	if o.receipts&OnDelay != 0 && !s.full() && o.from.hasRoom(1) {
		o.sendReceipt()
	}
}

// partEnded ends o with its last part. The receipt takes that part's room.
func (o *order) partEnded(m *message) {
	s := o.from.smsc
	o.held = slices.DeleteFunc(o.held, func(part *message) bool { return part == m })
	o.note(m)
	if m.state == Delivered {
		o.Delivered++
	} else if o.outcome == Pending {
		o.outcome = m.state
	}
	if len(o.held) == 0 {
		o.from.pending.remove(o)
		o.promise(-1)
		wanted := OnFailure
		o.held, o.State, o.Done = nil, o.outcome, s.env.Loop.Now()
		if o.State == Pending {
			o.State, wanted = Delivered, OnSuccess
		}
		if o.observer != nil {
			o.observer(o.Status)
			o.observer = nil
		}
		if o.receipts&wanted != 0 {
			o.sendReceipt()
		}
		s.retire(o)
	}
	s.saveOrder(o)
}

// retire keeps an order that has ended for queries, in place of the oldest.
func (s *SMSC) retire(o *order) {
	if s.store.retired.Len() >= maxEndedOrders {
		id := s.store.retired.Pop()
		s.store.leaveBatch(s.store.orders[id].Status)
		delete(s.store.orders, id)
		s.forget(ordersTable, id)
	}
	s.store.retired.Push(o.ID)
}

func (o *order) sendReceipt() {
	status := o.Status
	o.from.smsc.enter(&message{record: record{to: network.MAPAddress(o.From), isReport: true}, receipt: &status, app: o.from})
}
