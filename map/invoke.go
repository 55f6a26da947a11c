package gsmmap

import (
	"time"

	"github.com/smslab/smslab/sigtran/sccp"
)

// Destination says where a dialogue goes, and how it is opened.
type Destination struct {
	Called sccp.Address
	// Calling, unless zero, is used in place of Config.Address.
	Calling sccp.Address
	// CallingSSN, unless zero, is used in place of the calling address's SSN.
	CallingSSN sccp.SSN
	// Open, unless zero, is sent as a MAP-OPEN.
	Open OpenInfo
	// Timeout, unless zero, is used in place of the operation's timer.
	Timeout time.Duration
}

// To addresses a subsystem by an international number (6.1.3).
func To(number Address, ssn sccp.SSN) Destination {
	return Destination{Called: sccp.E164(number.Digits, ssn)}
}

// Answer is the outcome of an invocation. Result and Inform are valid only during
// the callback; Err may be kept.
type Answer[Res any] struct {
	// Result is nil if Err is not.
	Result *Res
	// Err is a UserError, ErrTimeout, ErrNoAnswer, a *RefusedError, an *AbortError,
	// a *RejectError, a *sccp.Error where the message could not be routed or came
	// back, or else the reason why it could not be made.
	Err error
	// Inform is the InformServiceCentre that came with a result or an error, if any.
	Inform  *InformServiceCentreArg
	Version Version
}

// Invoke opens a dialogue and invokes op in it. It keeps nothing of arg. done,
// unless nil, is called exactly once and never before Invoke returns.
func Invoke[Arg, Res any](p *Provider, op Op[Arg, Res], to Destination, arg *Arg, done func(Answer[Res])) {
	scratch := p.services[op.index].argOut
	*any(scratch).(*Arg) = *arg
	p.invoke(op.Operation, &to, scratch, typedCallback[Res](done))
}

// Invoke is the function Invoke for an operation that is chosen at run time.
func (p *Provider) Invoke(op *Operation, to Destination, arg Parameter, done func(result Parameter, err error)) {
	p.invoke(op, &to, arg, untypedCallback(done))
}

// callback is a user's function of either form.
type callback interface {
	call(result Parameter, err error, inform *InformServiceCentreArg, v Version)
}

type typedCallback[Res any] func(Answer[Res])

func (done typedCallback[Res]) call(result Parameter, err error, inform *InformServiceCentreArg, v Version) {
	if done != nil {
		res, _ := any(result).(*Res)
		done(Answer[Res]{res, err, inform, v})
	}
}

type untypedCallback func(Parameter, error)

func (done untypedCallback) call(result Parameter, err error, _ *InformServiceCentreArg, _ Version) {
	if done != nil {
		done(result, err)
	}
}
