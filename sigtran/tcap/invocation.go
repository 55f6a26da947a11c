package tcap

import (
	"cmp"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/sigtran/sched"
)

// maxQueued is the most data that SCCP takes (Q.713 3.20).
const maxQueued = 3952

// Class says which outcomes an operation reports (Q.771 2.3.1.3).
type Class uint8

// The operation classes. The zero value is class 1.
const (
	Class1 Class = iota // success and failure
	Class2              // failure only
	Class3              // success only
	Class4              // neither
)

// Request is an operation to invoke.
type Request struct {
	Code  Code
	Class Class
	// Timeout runs from the sending of the message. Zero is the provider's IdleTimeout.
	Timeout   time.Duration
	LinkedID  *InvokeID // of the peer's invocation that this one belongs to
	Parameter []byte    // one whole BER value, or none; it is copied
}

// invocation is Q.774's invocation state machine, for an operation that this side invoked.
type invocation struct {
	owner   *transaction
	timer   sched.Timer
	timeout time.Duration
	id      InvokeID
	class   Class
	sent    bool
}

// Invoke queues an invocation and returns the id that it gave it.
func (d Dialogue) Invoke(r Request) (InvokeID, error) {
	t := d.live()
	switch {
	case t == nil:
		return 0, ErrClosed
	case r.Class > Class4:
		return 0, invalid("class", "use Class1 to Class4")
	case len(t.invocations) == 256:
		return 0, ErrTooManyInvokes
	}
	id := t.nextInvoke
	for t.invocation(id) != nil {
		id++
	}
	if err := t.queue(&Component{Type: Invoke, InvokeID: id, LinkedID: r.LinkedID, Code: r.Code, Parameter: r.Parameter}); err != nil {
		return 0, err
	}
	t.nextInvoke = id + 1
	n := len(t.invocations)
	t.invocations = slices.Grow(t.invocations, 1)[:n+1]
	if t.invocations[n] == nil {
		t.invocations[n] = &invocation{owner: t}
	}
	v := t.invocations[n]
	v.id, v.class, v.timeout, v.sent = id, r.Class, cmp.Or(r.Timeout, t.provider.cfg.IdleTimeout), false
	return id, nil
}

// SetNextInvokeID makes Invoke count on from id. It starts at 1.
func (d Dialogue) SetNextInvokeID(id InvokeID) {
	if t := d.live(); t != nil {
		t.nextInvoke = id
	}
}

// Result queues the last result of the peer's invocation id. The operation's code
// is sent only with a parameter (Q.773 3.1).
func (d Dialogue) Result(id InvokeID, operation Code, parameter []byte) error {
	return d.result(ReturnResultLast, id, operation, parameter)
}

// ResultNotLast queues a part of a result.
func (d Dialogue) ResultNotLast(id InvokeID, operation Code, parameter []byte) error {
	return d.result(ReturnResultNotLast, id, operation, parameter)
}

func (d Dialogue) result(kind ComponentType, id InvokeID, operation Code, parameter []byte) error {
	if len(parameter) == 0 {
		operation = Code{}
	}
	return d.reply(&Component{Type: kind, InvokeID: id, Code: operation, Parameter: parameter})
}

// Error queues the failure of the peer's invocation id.
func (d Dialogue) Error(id InvokeID, code Code, parameter []byte) error {
	return d.reply(&Component{Type: ReturnError, InvokeID: id, Code: code, Parameter: parameter})
}

// Reject queues the rejection of a component that the peer sent. To reject a part
// of a result ends the invocation.
func (d Dialogue) Reject(id InvokeID, problem Problem) error {
	err := d.reply(&Component{Type: Reject, InvokeID: id, Problem: problem})
	if of := problem.Of(); err == nil && (of == ReturnResultLast || of == ReturnError) {
		if v := d.t.sentInvocation(id); v != nil {
			d.Cancel(id)
		}
	}
	return err
}

func (d Dialogue) reply(c *Component) error {
	t, err := d.in(initiationReceived, active)
	if err != nil {
		return err
	}
	return t.queue(c)
}

// Cancel forgets an invocation and stops its timer (TC-U-CANCEL). If it is still
// queued, it is not sent.
func (d Dialogue) Cancel(id InvokeID) {
	if t := d.live(); t != nil {
		if v := t.invocation(id); v != nil {
			v.end()
			t.touch()
		}
	}
}

func (t *transaction) queue(c *Component) error {
	if len(c.Parameter) > maxQueued {
		return ErrTooLong
	}
	b, err := c.append(t.components)
	if err != nil {
		return err
	}
	if len(b) > maxQueued {
		return ErrTooLong
	}
	t.components = b
	return nil
}

// unqueue takes the Invoke with that id out of the next message.
func (t *transaction) unqueue(id InvokeID) {
	for r := ber.NewReader(t.components); r.Next(); {
		if r.Tag() == tagComponent|ber.Tag(Invoke) && InvokeID(r.Bytes()[2]) == id {
			t.components = slices.Delete(t.components, r.Offset(), r.Offset()+len(r.Raw()))
			return
		}
	}
}

func (t *transaction) invocation(id InvokeID) *invocation {
	for _, v := range t.invocations {
		if v.id == id {
			return v
		}
	}
	return nil
}

// sentInvocation finds one that the peer can know of.
func (t *transaction) sentInvocation(id InvokeID) *invocation {
	if v := t.invocation(id); v != nil && v.sent {
		return v
	}
	return nil
}

// startInvocations follows the sending of a message. Invocations that it left
// behind are timed too, since the peer's silence would keep them waiting.
func (t *transaction) startInvocations(sent bool) {
	for _, v := range t.invocations {
		if !v.sent {
			v.sent = sent
			t.provider.loop.Start(&v.timer, v.timeout, v)
		}
	}
	t.touch()
}

func (v *invocation) end() {
	t := v.owner
	v.timer.Stop()
	if !v.sent {
		t.unqueue(v.id)
	}
	i, n := slices.Index(t.invocations, v), len(t.invocations)-1
	copy(t.invocations[i:], t.invocations[i+1:])
	t.invocations[n] = v
	t.invocations = t.invocations[:n]
}

// Expire is the invoke timer's.
func (v *invocation) Expire() {
	t := v.owner
	v.end()
	if v.class == Class4 {
		t.touch()
		return
	}
	t.provider.indication = Indication{Primitive: TCLCancel, InvokeID: v.id}
	t.indicate()
}

// accept runs received components through the state machines (Q.774 3.2.2.2). With a
// fault, the last one could not be read; those after it were discarded.
func (t *transaction) accept(components []Component, fault error) {
	for i := range components {
		c := &components[i]
		var problem Problem
		if fault != nil && i == len(components)-1 {
			problem = t.acceptFaulty(c, fault)
		} else if problem = t.acceptOne(c); problem == 0 {
			continue
		}
		// A reject is never rejected, or two nodes could go on for ever.
		answer := c.Type != Reject
		*c = Component{Type: Reject, InvokeID: c.InvokeID, NotDerivable: c.NotDerivable, Problem: problem, Local: true}
		if answer {
			_ = t.queue(c) // with the queue full, only the user is told
		}
	}
}

func (t *transaction) acceptOne(c *Component) Problem {
	if c.Type == Invoke {
		if c.LinkedID != nil && t.sentInvocation(*c.LinkedID) == nil {
			return UnrecognizedLinkedID
		}
		return 0
	}
	v := t.sentInvocation(c.InvokeID)
	switch {
	case c.Type == Reject:
		// A reject of a result or an error bears one of the peer's invoke ids.
		if of := c.Problem.Of(); v != nil && !c.NotDerivable && (of == Invoke || of == 0) {
			v.end()
		}
	case v == nil && c.Type == ReturnError:
		return ErrorUnrecognizedInvokeID
	case v == nil:
		return ResultUnrecognizedInvokeID
	case c.Type == ReturnError:
		v.end()
		if v.class == Class3 || v.class == Class4 {
			return ReturnErrorUnexpected
		}
	case v.class == Class2 || v.class == Class4:
		v.end()
		return ReturnResultUnexpected
	case c.Type == ReturnResultLast:
		v.end()
	}
	return 0
}

func (t *transaction) acceptFaulty(c *Component, fault error) Problem {
	isReply := c.Type == ReturnResultLast || c.Type == ReturnResultNotLast || c.Type == ReturnError
	if v := t.sentInvocation(c.InvokeID); v != nil && isReply && !c.NotDerivable {
		v.end()
	}
	switch {
	case illFormed(fault):
		return BadlyStructuredComponent
	case c.Type == 0:
		return UnrecognizedComponent
	}
	return MistypedComponent
}
