package load

import (
	"time"

	"github.com/smslab/smslab/bcd"
)

// Operation is one slot of the window. It is used again and again, with its callbacks.
type Operation struct {
	MSISDN, IMSI bcd.Digits // of the subscriber whom it is for
	Sender       bcd.Digits // the MSISDN that its message is from, if it is a handset's

	run    *run
	slot   int
	share  int      // its flow's place in the mix
	starts []func() // by that place
	// serial tells its message from that of the slot's earlier operation.
	serial  uint32
	waits   int // answers still to come; zero when it is idle
	planned time.Duration
	sentAt  time.Duration
	// expects says that a message or an alert for it has yet to come.
	expects bool
	// honest says that a firewall must let its message in. answer is what the sender was told.
	honest bool
	answer string
	step   func() // Step, bound once
}

func (r *run) newOperation(slot int) *Operation {
	op := &Operation{run: r, slot: slot}
	op.step = op.Step
	for _, driver := range r.drivers {
		op.starts = append(op.starts, driver.Bind(op))
	}
	return op
}

// Pick returns a subscriber at random, of those whom op's flow may use.
func (op *Operation) Pick() (msisdn, imsi bcd.Digits) {
	r := op.run
	first, n := uint64(0), r.subscribers.count-r.spare
	switch {
	case !r.halved || n == 1:
	case r.flows[op.share].Disturbs:
		first, n = n/2, n-n/2
	default:
		n /= 2
	}
	return r.subscribers.at(first + r.random.Uint64N(n))
}

// Reserve gives op a subscriber whom no other operation has reserved, until it ends. It
// tells whether it found one.
func (op *Operation) Reserve() bool {
	const tries = 64
	for range tries {
		op.MSISDN, op.IMSI = op.Pick()
		if op.run.reserved[op.MSISDN] == nil {
			op.run.reserved[op.MSISDN] = op
			return true
		}
	}
	return false
}

func (r *run) start(planned time.Duration) {
	if len(r.idle) == 0 {
		r.slots = append(r.slots, r.newOperation(len(r.slots)))
		r.idle = append(r.idle, r.slots[len(r.slots)-1])
	}
	op := r.idle[len(r.idle)-1]
	r.idle = r.idle[:len(r.idle)-1]
	r.outstanding++
	r.started++
	r.second.started++
	r.serial++
	op.serial = r.serial
	op.waits = 1
	op.planned = planned
	op.sentAt = planned
	op.share = 0
	if r.paced() {
		op.sentAt = r.now()
	}
	mix := r.plan.Mix
	if len(mix) > 1 {
		for pick := r.random.IntN(r.weights); pick >= int(mix[op.share].Weight); op.share++ {
			pick -= int(mix[op.share].Weight)
		}
	}
	op.starts[op.share]()
}

// Step takes one of the answers that op waits for.
func (op *Operation) Step() {
	if op.waits != 1 {
		op.waits = max(op.waits-1, 0)
		return
	}
	r := op.run
	r.ended = r.now()
	r.second.complete(r.ended - op.planned)
	op.complete()
}

func (op *Operation) complete() {
	r := op.run
	r.completed[op.share]++
	op.release()
	r.pump(r.ended)
}

// Fail leaves the next operation to the tick, since a link that is down fails each at once.
func (op *Operation) Fail(cause string) {
	if op.waits > 0 {
		op.run.count(cause, 1)
		op.release()
	}
}

// Abandon fails an operation to which an answer may yet come, so its slot gets a new one.
func (op *Operation) Abandon(cause string) {
	if op.waits == 0 {
		return
	}
	op.Fail(cause)
	r := op.run
	r.slots[op.slot] = r.newOperation(op.slot)
	r.idle[len(r.idle)-1] = r.slots[op.slot]
}

func (op *Operation) release() {
	r := op.run
	if len(r.reserved) > 0 && r.reserved[op.MSISDN] == op {
		delete(r.reserved, op.MSISDN)
	}
	op.waits, op.expects, op.honest = 0, false, false
	r.outstanding--
	r.idle = append(r.idle, op)
}
