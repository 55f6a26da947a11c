package gsmcap

import (
	"cmp"
	"log/slog"
	"time"

	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sigtran/tcap"
)

// Config describes a CAP node.
type Config struct {
	// Address is the calling address of what the node sends. Its subsystem is usually SSN.
	Address sccp.Address
	Log     *slog.Logger // nil discards
	// Screen, if set, sees every well-formed invocation at a gsmSCF before its handler does, with
	// the initialDPSMS that began the dialogue.
	Screen func(op OpCode, initial *InitialDPSMSArg) Verdict
}

// Verdict is what becomes of a message that holds an invocation. The zero value hands it
// over. Each answer ends the dialogue, of which a handler is told as of an abort.
type Verdict struct {
	Delay time.Duration // before the rest; later messages wait behind it

	Error   *Error
	Reject  tcap.Problem
	Abort   bool
	Silence bool
}

// Provider runs the CAP dialogues of one node. It and its dialogues are used only inside the loop.
type Provider struct {
	loop    *sched.Loop
	tcap    *tcap.Provider
	cfg     Config
	accept  func(*Dialogue, *InitialDPSMSArg) Handler
	delayed map[*Dialogue]struct{}
	closed  bool
	buf     []byte
}

// NewProvider returns a provider that is the user of its subsystem in tc. It refuses
// every dialogue until Serve is called.
func NewProvider(loop *sched.Loop, tc *tcap.Provider, cfg Config) *Provider {
	cfg.Log = cmp.Or(cfg.Log, slog.New(slog.DiscardHandler))
	p := &Provider{loop: loop, tcap: tc, cfg: cfg, delayed: map[*Dialogue]struct{}{}}
	tc.Bind(cfg.Address.SSN, tcap.HandlerFunc(p.admit))
	return p
}

// Serve makes p a gsmSCF. accept gets each initialDPSMS, answers through d at once or later,
// and returns the handler of the dialogue's further messages, which may be nil.
func (p *Provider) Serve(accept func(d *Dialogue, arg *InitialDPSMSArg) Handler) { p.accept = accept }

// Open makes an smsSSF's dialogue with a gsmSCF. Nothing is sent until Send.
func (p *Provider) Open(scf sccp.Address, c Context, h Handler) (*Dialogue, error) {
	return p.OpenFrom(p.cfg.Address, scf, c, h)
}

// OpenFrom is Open with another calling address.
func (p *Provider) OpenFrom(calling, scf sccp.Address, c Context, h Handler) (*Dialogue, error) {
	tc, err := p.tcap.Open(p.cfg.Address, scf, c.OID())
	if err != nil {
		return nil, err
	}
	d := &Dialogue{p: p, tc: tc, context: c, handler: h}
	tc.SetLocal(calling)
	tc.SetHandler((*receiver)(d))
	return d, nil
}

// Close stops p's timers. No handler runs afterwards. Closing TCAP drops the dialogues.
func (p *Provider) Close() {
	p.closed = true
	for d := range p.delayed {
		d.finish()
	}
}

// admit takes the indications that belong to no dialogue yet.
func (p *Provider) admit(tc tcap.Dialogue, in *tcap.Indication) {
	if in.Primitive != tcap.TCBegin {
		return
	}
	if p.closed {
		tc.Release()
		return
	}
	if !tc.Local().GlobalTitle.Digits.IsZero() && !p.cfg.Address.GlobalTitle.Digits.IsZero() {
		tc.SetLocal(p.cfg.Address)
	}
	c := ContextOf(in.Dialogue.Context)
	if c == 0 || p.accept == nil {
		p.cfg.Log.Warn("refused a CAP dialogue: its application context is not served here",
			"calling", tc.Peer().String(), "context", in.Dialogue.Context.String())
		p.logUnsent(tc.Refuse(tcap.ContextNotSupported, tcap.OID{}))
		return
	}
	r := &receiver{p: p, tc: tc, context: c, scf: true, begun: true}
	tc.SetHandler(r)
	r.Indicate(tc, in)
}

func (p *Provider) logUnsent(err error) {
	if err != nil {
		p.cfg.Log.Warn("cannot send a CAP message", "error", err)
	}
}
