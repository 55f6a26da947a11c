package gsmmap

import (
	"cmp"
	"log/slog"
	"slices"

	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sigtran/tcap"
)

// Config describes a MAP node.
type Config struct {
	// Address is the calling address of the node's own dialogues, unless their
	// Destination gives another.
	Address sccp.Address
	// SSNs are further subsystems at which the node can be called.
	SSNs []sccp.SSN
	Log  *slog.Logger // nil discards

	// MaxVersion, unless zero, is the highest version that the node proposes and
	// serves. An operation that has no version so low keeps its first.
	MaxVersion Version
	Handshake  Handshake
	// DemandHandshake aborts a dialogue whose Begin holds a short message, and answers
	// UnexpectedDataValue to a terminated one whose service centre and calling global
	// title differ in their first NetworkDigits digits (5 if zero).
	DemandHandshake bool
	NetworkDigits   int

	// Incoming, if set, gets every well-formed invocation in place of its handler.
	// It passes it on with Perform or answers it itself, now or later. arg is
	// valid only during the call.
	Incoming func(call Invocation, arg Parameter)
	// Outgoing, if set, sees every invocation but those of InvokeWithin before it is
	// first sent. It may change to and arg, or fail the invocation with an error. It
	// must not invoke.
	Outgoing func(op *Operation, to *Destination, arg Parameter) error
}

// Provider runs the MAP dialogues of one node (clause 15). It and its handles are
// used only inside the loop, and it calls back only from there.
type Provider struct {
	loop   *sched.Loop
	tcap   *tcap.Provider
	cfg    Config
	bound  [256]bool // by SSN
	closed bool

	services []service // by Operation.index
	served   []servedContext
	handled  []*Operation // those that have a handler, by index

	requesters pool[requester]
	responders pool[responder]
	serial     uint64 // of the last Invocation

	// Scratch space, so that a dialogue allocates nothing.
	buf []byte
}

// service is what a provider keeps for one operation.
type service struct {
	perform  func(Invocation, Parameter) // nil where the operation is not served
	contexts [V3 + 1]tcap.OID            // by version; version 1 has none

	// Typed values pass through these, so that the user's stay on the stack.
	argIn, argOut, resultIn, resultOut Parameter

	served, invoked tally
}

type servedContext struct {
	Context
	name tcap.OID
}

// NewProvider returns a provider that is the user of its subsystems in tc. It
// refuses every dialogue until Handle gives it an operation to serve.
func NewProvider(loop *sched.Loop, tc *tcap.Provider, cfg Config) *Provider {
	cfg.Log = cmp.Or(cfg.Log, slog.New(slog.DiscardHandler))
	cfg.MaxVersion = cmp.Or(cfg.MaxVersion, V3)
	cfg.NetworkDigits = cmp.Or(max(cfg.NetworkDigits, 0), defaultNetworkDigits)
	p := &Provider{loop: loop, tcap: tc, cfg: cfg}
	for _, op := range operations {
		p.services = append(p.services, service{
			contexts: [...]tcap.OID{V2: op.contextIn(V2).OID(), V3: op.contextIn(V3).OID()},
			argIn:    op.NewArg(), argOut: op.NewArg(), resultIn: op.NewResult(), resultOut: op.NewResult(),
		})
	}
	p.bind(cfg.Address.SSN)
	for _, ssn := range cfg.SSNs {
		p.bind(ssn)
	}
	return p
}

func (p *Provider) bind(ssn sccp.SSN) {
	if ssn != 0 && !p.bound[ssn] {
		p.bound[ssn] = true
		p.tcap.Bind(ssn, tcap.HandlerFunc(p.admit))
	}
}

// Handle makes p serve op, and accept its contexts in every version. The handler answers
// through call, at once or later; arg is valid only until it returns.
func Handle[Arg, Res any](p *Provider, op Op[Arg, Res], handler func(call Call[Res], arg *Arg)) {
	p.services[op.index].perform = func(call Invocation, arg Parameter) {
		handler(Call[Res]{call}, any(arg).(*Arg))
	}
	at, found := slices.BinarySearchFunc(p.handled, op.Operation, func(a, b *Operation) int { return cmp.Compare(a.index, b.index) })
	if !found {
		p.handled = slices.Insert(p.handled, at, operations[op.index])
	}
	for v := p.highest(op.Operation); v >= V2; v-- {
		c := op.contextIn(v)
		if name := c.OID(); op.In(v) != nil && p.servedContext(name) == nil {
			p.served = append(p.served, servedContext{c, name})
		}
	}
}

func (p *Provider) servedContext(name tcap.OID) *servedContext {
	for i := range p.served {
		if p.served[i].name == name {
			return &p.served[i]
		}
	}
	return nil
}

// Close drops every dialogue and stops its timers, telling nobody. No handler or
// callback runs afterwards.
func (p *Provider) Close() {
	p.closed = true
	for _, q := range p.requesters.all {
		q.dialogue.Release()
		q.timer.Stop()
	}
	for _, r := range p.responders.all {
		r.dialogue.Release()
		r.timer.Stop()
		r.pending = nil
	}
}

// abort ends a dialogue with the reason, where its context allows one.
func (p *Provider) abort(d tcap.Dialogue, reason DialoguePDU) {
	if !d.IsOpen() {
		return
	}
	if !d.Context().IsZero() {
		p.buf, _ = reason.Append(p.buf[:0]) // our own reasons are well-formed
		d.SetUserInformation(p.buf)
	}
	p.logUnsent(d.Abort())
}

func (p *Provider) logUnsent(err error) {
	if err != nil {
		p.cfg.Log.Warn("cannot send a MAP message", "error", err)
	}
}
