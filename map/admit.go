package gsmmap

import (
	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
)

// admit takes the indications that belong to no dialogue of ours yet.
func (p *Provider) admit(d tcap.Dialogue, in *tcap.Indication) {
	if in.Primitive != tcap.TCBegin {
		return
	}
	if p.closed {
		d.Release()
		return
	}
	called := d.Local()
	if own := p.cfg.Address; !own.GlobalTitle.Digits.IsZero() && !called.GlobalTitle.Digits.IsZero() {
		// An answer carries our own title, not the MSISDN or SC address that was called (6.1.3.11).
		own.SSN = called.SSN
		d.SetLocal(own)
	}
	context, ok := p.accept(d, in)
	if !ok {
		return
	}
	var pdu DialoguePDU
	if info := in.Dialogue.UserInformation; len(info) > 0 {
		if err := pdu.Parse(info); err != nil || pdu.Open == nil && pdu != (DialoguePDU{}) {
			p.cfg.Log.Warn("aborted a MAP dialogue: its user information is no MAP-OPEN", "calling", d.Peer().String(), "error", err)
			p.abort(d, DialoguePDU{ProviderAbort: &ProviderAbortInfo{InvalidPDU}})
			return
		}
	}
	r := p.newResponder(d, context, called)
	if pdu.Open != nil {
		r.open = *pdu.Open
	}
	d.SetHandler(r)
	r.receive(in)
}

func (p *Provider) newResponder(d tcap.Dialogue, c Context, called sccp.Address) *responder {
	r := p.responders.get()
	r.response = response{p: p, dialogue: d, context: c}
	r.called = called
	r.pending, r.inform, r.asked = r.pending[:0], r.inform[:0], r.asked[:0]
	return r
}

// accept finds the context of a Begin, or else refuses it.
func (p *Provider) accept(d tcap.Dialogue, in *tcap.Indication) (Context, bool) {
	if name := in.Dialogue.Context; !name.IsZero() {
		if served := p.servedContext(name); served != nil {
			return served.Context, true
		}
		p.refuse(d, name)
		return Context{}, false
	}
	// In version 1 the first operation implies the context (15.2.2).
	if len(in.Components) > 0 && in.Components[0].Type == tcap.Invoke {
		if op := p.servedOperation(Context{Version: V1}, &in.Components[0]); op != nil {
			return op.contextIn(V1), true
		}
	}
	p.cfg.Log.Warn("aborted a MAP dialogue: it has no dialogue portion, and no version 1 operation that is served here",
		"calling", d.Peer().String())
	p.logUnsent(d.Abort())
	return Context{}, false
}

// servedOperation returns the operation whose handler takes c, or nil. Family zero
// stands for any.
func (p *Provider) servedOperation(context Context, c *tcap.Component) *Operation {
	code, ok := ber.OctetCode(c.Code.Local())
	v := context.Version
	for _, op := range p.handled {
		if !ok || context.Family != 0 && op.contextIn(v) != context {
			continue
		}
		if wire := op.In(v); wire == nil || wire.Code != OpCode(code) {
			continue
		}
		if v > V1 || !op.forwards || terminated(c.Parameter) == (op.Family == ShortMsgMTRelay) {
			return op
		}
	}
	return nil
}

// refuse offers the highest version that is served of the proposed context, and
// otherwise repeats its name (5.2.1, 7.3.1).
func (p *Provider) refuse(d tcap.Dialogue, name tcap.OID) {
	proposed, _ := ContextOf(name)
	if proposed.Version == V1 {
		p.cfg.Log.Warn("aborted a MAP dialogue: version 1 must have no dialogue portion", "calling", d.Peer().String())
		p.abort(d, DialoguePDU{ProviderAbort: &ProviderAbortInfo{AbnormalDialogue}})
		return
	}
	var offer servedContext
	served := make([]string, len(p.served))
	for i, c := range p.served {
		if served[i] = c.String(); c.Family == proposed.Family && c.Version > offer.Version {
			offer = c
		}
	}
	if p.cfg.MaxVersion == V1 && offer.Version == 0 {
		p.cfg.Log.Warn("aborted a MAP dialogue: this node has only version 1", "calling", d.Peer().String(), "context", name.String())
		p.logUnsent(d.PAbort(tcap.IncorrectTransactionPortion))
		return
	}
	p.cfg.Log.Warn("refused a MAP dialogue: its application context is not served here",
		"calling", d.Peer().String(), "context", name.String(), "served", served)
	p.logUnsent(d.Refuse(tcap.ContextNotSupported, offer.name))
}
