package load

import (
	"time"

	"github.com/smslab/smslab/bcd"
)

// Screening counts what a firewall was offered, and its mistakes. Those are failures too.
type Screening struct {
	Honest      uint64 `json:"honest"`
	Faked       uint64 `json:"faked"`
	WrongPasses uint64 `json:"wrong_passes"`
	WrongStops  uint64 `json:"wrong_stops"`
}

// One subscriber in spareShare is spare, if a flow needs such.
const spareShare = 10

// PickSpare returns a subscriber whom Pick never gives. A firewall has seen no query for them.
func (op *Operation) PickSpare() (msisdn, imsi bcd.Digits) {
	r := op.run
	return r.subscribers.at(r.subscribers.count - 1 - r.random.Uint64N(r.spare))
}

// Honest has op wait for nothing but its message's arrival, and be a wrong stop without that.
// told takes what the sender got, which only words the cause. It may be called after op has ended.
func (op *Operation) Honest() (told func(answer string)) {
	op.run.screening.Honest++
	op.expects, op.honest, op.answer = true, true, "no answer"
	serial := op.serial
	return func(answer string) {
		if op.serial == serial {
			op.answer = answer
		}
	}
}

func (op *Operation) wrongStop() {
	op.run.screening.WrongStops++
	op.Abandon("wrong stop: the sender got " + op.answer)
}

// Faked counts a faked request that is about to be sent. It returns how long to wait for the
// answer: silence is a way to stop it, and must end before op is given up.
func (op *Operation) Faked() time.Duration {
	op.run.screening.Faked++
	return min(time.Second, op.run.Timeout/2)
}

// Stopped completes an operation whose faked request has not arrived so far. The time that
// this took says nothing, since it may be that of a silence.
func (op *Operation) Stopped() {
	if op.waits == 0 {
		return
	}
	r := op.run
	r.watchUntil = r.now() + r.cfg.Quiet()
	r.second.untimed++
	op.complete()
}

// WrongPass counts a faked request that has arrived. op is nil if its answer came first.
func (g *Generator) WrongPass(op *Operation, kind string) {
	r := g.current
	if r == nil {
		return
	}
	r.screening.WrongPasses++
	cause := "wrong pass: " + kind
	if op != nil && op.waits > 0 {
		op.Abandon(cause)
	} else {
		r.count(cause, 1)
	}
}
