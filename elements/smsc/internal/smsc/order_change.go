package smsc

import (
	"slices"
	"time"

	"github.com/smslab/smslab/sms/tpdu"
)

// supersede has a new submission take the place and the ID of o.
func (o *order) supersede(r *Request, parts []*message) error {
	was, observer := o.Status, o.observer
	err := o.renew(r, parts)
	if err != nil {
		return err
	}
	o.Original, o.observer = r.Original, r.Observer
	o.from.smsc.store.leaveBatch(was)
	o.from.smsc.saveOrder(o)
	if observer != nil {
		was.State = Replaced
		observer(was)
	}
	return nil
}

// renew is rewrite for a new text, whose date a receipt then gives (SMPP 3.4 appendix B).
func (o *order) renew(r *Request, parts []*message) error {
	err := o.rewrite(r, parts)
	if err == nil {
		o.Submitted = o.from.smsc.env.Loop.Now()
		o.from.smsc.saveOrder(o)
	}
	return err
}

// rewrite gives o new parts. As many as before keep their places in the queue.
func (o *order) rewrite(r *Request, parts []*message) error {
	s := o.from.smsc
	if !o.from.fits(r.To, len(parts)-len(o.held), r.Receipts != 0 && o.receipts == 0) {
		return ErrFull
	}
	if len(parts) != len(o.held) || o.held[0].onHold || !parts[0].notBefore.Equal(o.held[0].notBefore) {
		for _, m := range o.held {
			s.discard(m)
		}
		o.from.pending.remove(o)
		o.fill(r, parts)
		return nil
	}
	o.describe(r, parts)
	for i, m := range o.held {
		m.octets, m.size, m.expires, m.priority = parts[i].octets, parts[i].size, parts[i].expires, parts[i].priority
		m.singleShot, m.moreFollow = parts[i].singleShot, parts[i].moreFollow
		// Its TP-PID and its priority may have changed.
		s.store.forgetReplaceable(m)
		s.store.noteReplaceable(m)
		if m.queue != nil {
			m.queue.updateLane(m)
			if m.laneOf() == newPriority {
				m.queue.overtake()
			}
		}
		s.startTimer(m)
		s.save(m)
	}
	return nil
}

func (o *order) cancellable() error {
	switch {
	case len(o.held) == 0:
		return ErrEnded
	case slices.ContainsFunc(o.held, (*message).inFlight):
		return ErrInFlight
	}
	return nil
}

func (o *order) changeable() error {
	if len(o.held) < o.Parts {
		return ErrEnded
	}
	return o.cancellable()
}

func (a *Application) findChangeable(id uint64) (*order, error) {
	o, err := a.find(id)
	if err != nil {
		return nil, err
	}
	return o, o.changeable()
}

// Cancel deletes what is left of one of a's messages.
func (a *Application) Cancel(id uint64) error {
	o, err := a.find(id)
	if err != nil {
		return err
	}
	return o.cancel(tpdu.StatusDeletedBySender)
}

func (o *order) cancel(by tpdu.Status) error {
	if err := o.cancellable(); err != nil {
		return err
	}
	for len(o.held) > 0 {
		o.from.smsc.end(o.held[0], Deleted, by)
	}
	return nil
}

// CancelAll deletes a's waiting messages between two addresses, of one service unless
// that is empty, and tells how many they were.
func (a *Application) CancelAll(from, to tpdu.Address, service string) (n int) {
	byService := a.between(from, to)
	var orders []*order
	if service != "" {
		orders = slices.Collect(byService.of(service))
	} else {
		for name := range byService {
			orders = slices.AppendSeq(orders, byService.of(name))
		}
		slices.SortFunc(orders, byFirstPart)
	}
	for _, o := range orders {
		err := a.Cancel(o.ID)
		if err == nil {
			n++
		}
	}
	return n
}

// Replace gives a waiting message the user data and the receipts of r, and its times
// where they are not zero. All else stays, and so does the ID.
func (a *Application) Replace(id uint64, r Request) error {
	o, err := a.findChangeable(id)
	if err != nil {
		return err
	}
	m := o.held[0]
	d := m.deliver()
	r.From, r.To, r.Content.PID, r.Content.ReplyPath, r.Content.Priority = o.From, o.To, d.PID, d.RP, m.priority
	r.SingleShot, r.MoreFollow = m.singleShot, m.moreFollow
	if r.Schedule.IsZero() {
		r.Schedule = m.notBefore
	}
	if r.Expires.IsZero() {
		r.Expires = m.expires
	}
	parts, err := a.smsc.prepare(&r)
	if err != nil {
		return err
	}
	return o.renew(&r, parts)
}

// Release ends the hold on a message. r is its request, with the user data that is to go.
func (a *Application) Release(id uint64, r Request) error {
	o, err := a.findChangeable(id)
	if err != nil {
		return err
	}
	r.HoldUntil = time.Time{}
	parts, err := a.smsc.prepare(&r)
	if err != nil {
		return err
	}
	return o.rewrite(&r, parts)
}
