package smsc

import (
	"slices"

	"github.com/smslab/smslab/sms/tpdu"
)

// replaceKey is what a message of a replace type shares with those that it replaces.
type replaceKey struct {
	from tpdu.Address
	pid  tpdu.PID
}

func replaceKeyOf(d *tpdu.Deliver) replaceKey { return replaceKey{from: d.OA, pid: d.PID} }

// index notes a queued message if it has a replace type, once r has had one to look up.
func (r *recipient) index(m *message) {
	if r.replaceable == nil || m.isReport {
		return
	}
	d := m.deliver()
	if d.PID.Replaces() {
		m.replaceable = r.replaceable.add(replaceKeyOf(&d), m)
	}
}

func (r *recipient) unindex(m *message) {
	if m.replaceable != nil {
		r.replaceable.remove(m.replaceable)
		m.replaceable = nil
	}
}

// replace ends the waiting messages with m's replace type and sender, but for m's own
// earlier parts (TS 23.040 9.2.3.9).
func (s *SMSC) replace(m *message, d *tpdu.Deliver, concat tpdu.Concat) {
	r := m.queue
	if r.replaceable == nil {
		r.replaceable = groups[replaceKey, *message]{}
		for queued := r.first; queued != nil; queued = queued.next {
			r.index(queued)
		}
	}
	for _, old := range slices.Collect(r.replaceable.of(replaceKeyOf(d))) {
		if old == m || old.inFlight() {
			continue
		}
		was := old.deliver()
		part, isPart := was.Header().Concat()
		sibling := isPart && part.Ref == concat.Ref && part.Total == concat.Total && part.Seq != concat.Seq
		if !sibling {
			s.end(old, Replaced, tpdu.StatusReplaced)
		}
	}
}
