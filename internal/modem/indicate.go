package modem

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/smslab/smslab/sms/tpdu"
)

const ackWait = 15 * time.Second // within TR2M

// routing is the values of +CNMI (3.4.1).
type routing struct{ mode, deliver, broadcast, reports, clear int }

func (s *session) readRouting(context.Context, args) error {
	r := s.routing
	s.reply("+CNMI: %d,%d,%d,%d,%d", r.mode, r.deliver, r.broadcast, r.reports, r.clear)
	return nil
}

func (s *session) setRouting(_ context.Context, a args) error {
	r := s.routing
	most := []int{3, 3, 3, 2, 1}
	for i, field := range []*int{&r.mode, &r.deliver, &r.broadcast, &r.reports, &r.clear} {
		var ok bool
		*field, ok = a.number(i, *field, most[i])
		if !ok {
			return errParameter
		}
	}
	if s.routing.mode == 0 && r.mode > 0 && r.clear == 1 {
		s.watch()
		s.pacer = pacer{}
	}
	s.routing = r
	return nil
}

func (s *session) readService(context.Context, args) error {
	s.reply("+CSMS: %d,1,1,0", s.service)
	return nil
}

func (s *session) setService(_ context.Context, a args) error {
	service, ok := a.number(0, required, 1)
	if !ok {
		return errParameter
	}
	s.service = service
	s.reply("+CSMS: 1,1,0")
	return nil
}

// watch starts afresh, forgetting the arrivals that have not been indicated.
func (s *session) watch() {
	if s.stopWatching != nil {
		s.stopWatching()
	}
	ctx, cancel := context.WithCancel(s.ctx)
	s.arrivals, s.stopWatching = s.handset.watch(ctx), cancel
}

// holdsIndications tells whether arrivals must wait. Those that the pacer has no room for do so at the handset.
func (s *session) holdsIndications() bool {
	buffering := s.routing.mode == 0 && s.routing.deliver+s.routing.reports > 0
	return buffering || len(s.line) > 1 || s.prompt != nil || s.ackDue != nil
}

// arrive stores a status report that does not go straight to the terminal (3.1, <mem3>), and
// queues what is to be indicated.
func (s *session) arrive(p part) {
	wanted := s.routing.deliver > 0
	if p.mti() == mtiReport {
		wanted = s.routing.reports > 0
		if s.routing.reports != 1 {
			p = s.reports.add(p)
		}
	}
	if wanted {
		s.pacer.waiting = append(s.pacer.waiting, p)
	}
}

func (s *session) announce(text string) bool {
	defer s.pacer.pause(pauseBetween)
	return s.information(text)
}

func (s *session) indicateReport(p part) {
	switch {
	case p.report == nil && s.routing.reports == 1 && s.textMode():
		s.route(p, "+CDS: "+s.show(p, routed))
	case p.report == nil && s.routing.reports == 1:
		s.route(p, "+CDS: "+p.pdu())
	case p.report == nil: // <ds> has changed while it waited
		s.indicateReport(s.reports.add(p))
	case s.routing.reports > 0 && slices.Contains(s.reports.stored, p.report):
		s.announce(fmt.Sprintf("+CDSI: %q,%d", reportMemory, p.index))
	}
}

func (s *session) indicate(p part) {
	switch parsed, _ := p.parse(); m := parsed.(type) {
	case *tpdu.StatusReport:
		s.indicateReport(p)
	case *tpdu.Deliver:
		waiting, _ := m.DCS.Waiting()
		mt, class := s.routing.deliver, m.DCS.Class()
		switch {
		case mt == 2 && class != tpdu.Class2 && !waiting.Store, mt == 3 && class == tpdu.Class3:
			s.route(p, "+CMT: "+s.show(p, routed))
		case mt > 0 && p.index > 0:
			s.announce(fmt.Sprintf("+CMTI: %q,%d", s.memories[2], p.index))
		}
	}
}

// route hands a message to the terminal. It stays stored until the terminal is known to have it.
func (s *session) route(p part, text string) {
	switch {
	case !s.announce(text):
	case s.service == 1:
		s.unacked, s.ackDue = p, time.After(ackWait)
	default:
		ctx, cancel := context.WithTimeout(s.ctx, commandTimeout)
		defer cancel()
		if err := s.release(ctx, p); err != nil {
			s.log.Warn("a message that went to the terminal is still stored", "index", p.index, "error", err)
		}
	}
}

// release deletes p, unless its place has been given to another message since it arrived.
func (s *session) release(ctx context.Context, p part) error {
	if p.index == 0 {
		return nil
	}
	parts, err := s.handset.parts(ctx)
	for _, stored := range parts {
		if stored.index == p.index && string(stored.tpdu) == string(p.tpdu) {
			return s.handset.remove(ctx, p.index)
		}
	}
	return err
}

// missedAck stops the routing, as 3.4.4 asks.
func (s *session) missedAck() {
	s.ackDue, s.routing.deliver, s.routing.reports = nil, 0, 0
	s.keepUnacked()
}

// keepUnacked stores a status report that the terminal has not taken. The handset has any other message.
func (s *session) keepUnacked() {
	if s.unacked.mti() == mtiReport {
		s.reports.add(s.unacked)
	}
}

func (s *session) acknowledge(ctx context.Context, a args) error {
	n, ok := a.number(0, 0, 2)
	length, lengthOK := a.number(1, 0, maxTPDU)
	switch {
	case !ok || !lengthOK:
		return errPDU
	case s.ackDue == nil:
		return errNoAckDue
	}
	settle := func(ctx context.Context) error {
		s.ackDue = nil
		if n == 2 {
			s.keepUnacked()
			return nil
		}
		return s.release(ctx, s.unacked)
	}
	if length == 0 {
		return settle(ctx)
	}
	s.prompt = func(ctx context.Context, body []byte) error {
		if !isDeliverReport(body, length, n == 2) {
			return errPDU
		}
		return settle(ctx) // the handset has already sent its own report
	}
	return nil
}

// isDeliverReport checks the TPDU of +CNMA, which has no service centre's address before it (4.6).
func isDeliverReport(body []byte, length int, negative bool) bool {
	carrier := tpdu.InAck
	if negative {
		carrier = tpdu.InError
	}
	b, ok := unhex(body)
	_, err := tpdu.Parse(b, tpdu.MO, carrier)
	return ok && len(b) == length && err == nil
}
