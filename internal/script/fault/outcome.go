package fault

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/sms/tpdu"
)

// maxLongMessages bounds the long messages whose parts are still coming.
const maxLongMessages = 65_536

// Message is a message that an SMSC is accepting, or one part of it.
type Message struct {
	From         tpdu.Address
	To           bcd.Digits
	Account      string
	Concat       tpdu.Concat // zero unless it is a part
	WantsReceipt bool
}

// Outcome returns the fault that decides the outcome of m, or nil. The parts of a long
// message share one draw, which counts as one hit.
func (j *Injector) Outcome(m Message) *lab.Fault {
	if len(j.rules) == 0 {
		return nil
	}
	if m.Concat.Total < 2 {
		return j.drawOutcome(&m)
	}
	key := longKey{m.From, m.To, m.Account, m.Concat.Ref, m.Concat.Total}
	long, known := j.long.take(key)
	if !known || long.has(m.Concat.Seq) { // the reference is being used again
		long = longMessage{fault: j.drawOutcome(&m)}
	}
	long.add(m.Concat.Seq)
	if long.count < m.Concat.Total {
		j.long.put(key, long)
	}
	return long.fault
}

// drawOutcome tries the outcomes in order. Their shares add up: a later one is drawn from the
// messages that the earlier ones have left, with a chance that is larger by as much.
func (j *Injector) drawOutcome(m *Message) *lab.Fault {
	in := invocation{account: m.Account, numbers: []string{m.To.String()}}
	left := 1.0
	for _, r := range j.rules {
		if r.Outcome == 0 || r.spent() || r.Outcome == lab.NoReceipt && !m.WantsReceipt || !r.selects(&in) {
			continue
		}
		if r.Probability != nil && r.random.Float64()*left >= float64(*r.Probability) {
			left -= float64(*r.Probability)
			continue
		}
		j.hit(r, r.Outcome.String())
		return &r.Fault
	}
	return nil
}

// longKey tells the parts of one message from those of others (TS 23.040 9.2.3.24.1).
type longKey struct {
	from      tpdu.Address
	to        bcd.Digits
	account   string
	reference uint16
	total     uint8
}

type longMessage struct {
	fault *lab.Fault
	seen  [4]uint64 // a bit for each part
	count uint8
}

func (l *longMessage) has(part uint8) bool { return l.seen[part/64]&(1<<(part%64)) != 0 }

func (l *longMessage) add(part uint8) {
	l.seen[part/64] |= 1 << (part % 64)
	l.count++
}

// longMessages forgets its older half when the newer is full.
type longMessages struct{ newer, older map[longKey]longMessage }

func (l *longMessages) take(key longKey) (longMessage, bool) {
	m, ok := l.newer[key]
	if !ok {
		m, ok = l.older[key]
	}
	delete(l.newer, key)
	delete(l.older, key)
	return m, ok
}

func (l *longMessages) put(key longKey, m longMessage) {
	if l.newer == nil || len(l.newer) == maxLongMessages/2 {
		l.older, l.newer = l.newer, map[longKey]longMessage{}
	}
	l.newer[key] = m
}
