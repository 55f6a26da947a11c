package modem

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/smslab/smslab/sms/tpdu"
)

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
	if p.held == 0 && s.holding { // the handset has been restarted, or has given up on the terminal
		s.holding = false
		s.holdAcks(true)
	}
	if !s.acksToNetwork() || !s.routes(p) {
		s.answerNetwork(p, false, nil)
		p.held = 0
	}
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
	case s.routes(p) && s.textMode():
		s.route(p, "+CDS: "+s.show(p, routed))
	case s.routes(p):
		s.route(p, "+CDS: "+p.pdu())
	case p.report == nil: // <ds> has changed while it waited
		s.indicateReport(s.reports.add(p))
	case s.routing.reports > 0 && slices.Contains(s.reports.stored, p.report):
		s.announce(fmt.Sprintf("+CDSI: %q,%d", reportMemory, p.index))
	}
}

// routes tells whether p goes straight to the terminal (3.4.1, tables 1 and 4).
func (s *session) routes(p part) bool {
	parsed, _ := p.parse()
	m, ok := parsed.(*tpdu.Deliver)
	if !ok {
		return p.report == nil && s.routing.reports == 1
	}
	waiting, _ := m.DCS.Waiting()
	mt, class := s.routing.deliver, m.DCS.Class()
	return mt == 2 && class != tpdu.Class2 && !waiting.Store || mt == 3 && class == tpdu.Class3
}

func (s *session) indicate(p part) {
	switch {
	case p.mti() == mtiReport:
		s.indicateReport(p)
	case s.routes(p):
		s.route(p, "+CMT: "+s.show(p, routed))
	case s.routing.deliver > 0 && p.index > 0:
		s.announce(fmt.Sprintf("+CMTI: %q,%d", s.memories[2], p.index))
	}
	if s.ackDue == nil { // the settings have changed while it waited
		s.answerNetwork(p, false, nil)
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
