// Package fault stands between an element's MAP, CAP, CBSP or SMPP and its role, and answers
// wrongly, late or not at all where a lab.Fault says so.
package fault

import (
	"fmt"
	"log/slog"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/proto/smpp"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sched"
)

// maxDelayed bounds the invocations that wait out a delay.
const maxDelayed = 100_000

// Injector holds the faults of one element. It is used only inside the loop.
type Injector struct {
	loop      *sched.Loop
	log       *slog.Logger
	rules     []*rule
	lastID    int
	hits      uint64
	delayed   map[*sched.Timer]struct{}
	long      longMessages
	directory *directory // nil until a fault has a prefix
	register  Register   // nil in an element that keeps no subscribers
}

// Status is a fault and what it has done.
type Status struct {
	ID int `json:"id"`
	lab.Fault
	Hits uint64 `json:"hits"`
}

// spent tells whether the fault has been triggered as often as it may be.
func (s *Status) spent() bool { return s.Times != nil && s.Hits >= uint64(*s.Times) }

type rule struct {
	Status
	target
	failure     gsmmap.UserError
	capFailure  *gsmcap.Error
	cbspFailure *cbsp.Cause
	smppFailure smpp.Status
	random      *rand.Rand
}

// New returns an injector with no faults. register may be nil.
func New(loop *sched.Loop, log *slog.Logger, register Register) *Injector {
	return &Injector{loop: loop, log: log, register: register, delayed: map[*sched.Timer]struct{}{}}
}

// Add checks a fault and puts it after those that are set.
func (j *Injector) Add(cfg *lab.Config, f lab.Fault) (Status, error) {
	if err := cfg.CheckFault(&f); err != nil {
		return Status{}, err
	}
	if len(j.rules) == lab.MaxFaults {
		j.rules = slices.DeleteFunc(j.rules, (*rule).spent)
	}
	if len(j.rules) == lab.MaxFaults {
		return Status{}, fmt.Errorf("%s already has the maximum of %d faults: remove some", f.Element, lab.MaxFaults)
	}
	r := &rule{Status: Status{ID: j.lastID + 1, Fault: f}, target: targetOf(cfg, &f), random: rand.New(rand.NewPCG(f.Seed, uint64(f.Outcome)))}
	r.register = j.register
	var err error
	if r.prefix != "" {
		r.directory, err = j.directoryOf(cfg)
		if err != nil {
			return Status{}, err
		}
	}
	role := cfg.Elements[f.Element].Role
	switch {
	case f.Outcome != 0:
	case r.commands != nil:
		r.smppFailure, err = f.SMPPStatus()
	case role.ControlsMessages():
		r.capFailure, err = f.CAPFailure()
	case role.Description().ServesCBSP:
		r.cbspFailure, err = f.CBSPFailure()
	default:
		r.failure, err = f.Failure()
	}
	if err != nil {
		return Status{}, err
	}
	j.lastID++
	j.rules = append(j.rules, r)
	return r.Status, nil
}

func (j *Injector) directoryOf(cfg *lab.Config) (*directory, error) {
	if j.directory == nil {
		d, err := newDirectory(cfg)
		if err != nil {
			return nil, err
		}
		j.directory = d
	}
	return j.directory, nil
}

// Empty tells whether no fault is set.
func (j *Injector) Empty() bool { return len(j.rules) == 0 }

// List returns the faults in the order in which they are tried.
func (j *Injector) List() []Status {
	all := []Status{}
	for _, r := range j.rules {
		all = append(all, r.Status)
	}
	return all
}

// Counts tells how many faults can still be triggered, and how often any was, even one since removed.
func (j *Injector) Counts() (active int, hits uint64) {
	for _, r := range j.rules {
		if !r.spent() {
			active++
		}
	}
	return active, j.hits
}

// Remove drops one fault, and tells whether it was there.
func (j *Injector) Remove(id int) bool {
	before := len(j.rules)
	j.rules = slices.DeleteFunc(j.rules, func(r *rule) bool { return r.ID == id })
	return len(j.rules) < before
}

// Clear drops every fault. What is being delayed still happens in its time.
func (j *Injector) Clear() { j.rules, j.long = nil, longMessages{} }

// Close forgets what is being delayed.
func (j *Injector) Close() {
	for timer := range j.delayed {
		timer.Stop()
	}
	clear(j.delayed)
}

// Incoming is for gsmmap.Config. The first fault that is triggered decides.
func (j *Injector) Incoming(call gsmmap.Invocation, arg gsmmap.Parameter) {
	if query, ok := arg.(*gsmmap.RoutingInfoForSMArg); ok && network.Provoked(query.Extensions) != 0 {
		call.Error(network.Provoked(query.Extensions))
		return
	}
	if len(j.rules) == 0 {
		call.Perform(arg)
		return
	}
	in := invocation{op: call.Operation(), version: call.Version(), open: call.Open(), arg: arg}
	switch r := j.trigger(&in, false); {
	case r == nil:
		call.Perform(arg)
	case r.Delay > 0:
		j.delay(r, call, arg)
	default:
		r.answer(call, arg)
	}
}

// Outgoing is for gsmmap.Config. A request that triggers a fault is not sent, and fails with its error.
func (j *Injector) Outgoing(op *gsmmap.Operation, to *gsmmap.Destination, arg gsmmap.Parameter) error {
	if len(j.rules) > 0 {
		if r := j.trigger(&invocation{op: op, version: gsmmap.V3, open: to.Open, arg: arg}, true); r != nil {
			return r.failure
		}
	}
	return nil
}

func (j *Injector) trigger(in *invocation, outgoing bool) *rule {
	return j.first(in, func(r *rule) bool { return r.outgoing == outgoing && r.fits(in) })
}

// first returns the first fault that fits and that in triggers, or nil.
func (j *Injector) first(in *invocation, fits func(*rule) bool) *rule {
	for _, r := range j.rules {
		if r.spent() || !fits(r) || !r.selects(in) || r.Probability != nil && r.random.Float64() >= float64(*r.Probability) {
			continue
		}
		j.hit(r, in.name())
		return r
	}
	return nil
}

func (j *Injector) hit(r *rule, operation string) {
	r.Hits++
	j.hits++
	j.log.Debug("a fault was triggered", "fault", r.ID, "operation", operation)
}

func (j *Injector) delay(r *rule, call gsmmap.Invocation, arg gsmmap.Parameter) {
	if len(j.delayed) == maxDelayed {
		j.log.Warn("aborted a MAP dialogue: too many invocations are being delayed", "fault", r.ID, "limit", maxDelayed)
		call.Abort()
		return
	}
	kept := keep(arg)
	j.after(r, func() { r.answer(call, kept) })
}

// after calls f when r's delay is over.
func (j *Injector) after(r *rule, f func()) {
	timer := new(sched.Timer)
	j.delayed[timer] = struct{}{}
	j.loop.Start(timer, time.Duration(r.Delay), sched.Func(func() {
		delete(j.delayed, timer)
		f()
	}))
}

func (r *rule) answer(call gsmmap.Invocation, arg gsmmap.Parameter) {
	if r.Duplicate {
		call.Duplicate()
	}
	switch {
	case r.Silence:
		call.Drop()
	case r.Abort:
		call.Abort()
	case r.Reject.Problem != 0:
		call.Reject(r.Reject.Problem)
	case r.failure != nil:
		call.Error(r.failure)
	case r.Raw != nil:
		call.Reply((*gsmmap.Raw)(&r.Raw))
	default:
		call.Perform(arg)
	}
}
