package tcap

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
)

// The defaults of Config.
const (
	defaultMaxDialogues = 1 << 20
	// defaultIdleTimeout outlasts the longest timer of a short message operation.
	defaultIdleTimeout = 15 * time.Minute
)

// Why a request is refused.
var (
	ErrClosed           = errors.New("tcap: the dialogue is over")
	ErrState            = errors.New("tcap: the dialogue's state does not allow this")
	ErrTooManyDialogues = errors.New("tcap: too many open dialogues")
	ErrTooManyInvokes   = errors.New("tcap: all 256 invoke ids of the dialogue are in use")
	ErrTooLong          = errors.New("tcap: the components are too long for one message")
)

// Config tunes a provider. The zero value is good.
type Config struct {
	// MaxDialogues bounds the open dialogues. Past it Open fails, and a peer's Begin
	// is aborted with resourceLimitation. Zero means 1,048,576.
	MaxDialogues int
	// IdleTimeout is how long a dialogue may lie idle, with no invoke timer running,
	// before it is aborted. Zero means 15 minutes.
	IdleTimeout time.Duration
	// OmitProtocolVersion leaves that optional field out of the PDUs that are sent.
	OmitProtocolVersion bool
	// IndefiniteLengths sends every constructed value with the indefinite length.
	IndefiniteLengths bool
	Log               *slog.Logger // nil discards
}

// Network is the SCCP beneath a provider: a [*sccp.Layer], whose methods these are.
type Network interface {
	Bind(sccp.SSN, sccp.User)
	Send(*sccp.Unitdata) error
	Capacity(called, calling *sccp.Address) int
}

// Provider is the TCAP of one signalling point.
type Provider struct {
	loop     *sched.Loop
	network  Network
	cfg      Config
	version  ProtocolVersion
	handlers [256]Handler // by SSN
	table    table
	closed   bool

	// Scratch space, so that a message allocates nothing.
	in         Message
	indication Indication
	out        sccp.Unitdata
	buf, spare []byte
}

// New returns a provider that has no subsystem yet.
func New(loop *sched.Loop, network Network, cfg Config) *Provider {
	if cfg.MaxDialogues <= 0 {
		cfg.MaxDialogues = defaultMaxDialogues
	}
	if cfg.IdleTimeout <= 0 {
		cfg.IdleTimeout = defaultIdleTimeout
	}
	cfg.Log = cmp.Or(cfg.Log, slog.New(slog.DiscardHandler))
	p := &Provider{loop: loop, network: network, cfg: cfg, table: newTable()}
	if !cfg.OmitProtocolVersion {
		p.version = Version1
	}
	return p
}

// Bind makes h the user of a subsystem: it gets the indications of the dialogues
// that start there, except those given another by SetHandler. A nil h removes the subsystem.
func (p *Provider) Bind(ssn sccp.SSN, h Handler) {
	if p.handlers[ssn] = h; h == nil {
		p.network.Bind(ssn, nil)
	} else {
		p.network.Bind(ssn, &subsystem{p, h})
	}
}

// Open makes a dialogue from local, whose subsystem must be bound, to peer. With a
// zero context it has no dialogue portion. Nothing is sent until Begin.
func (p *Provider) Open(local, peer sccp.Address, context OID) (Dialogue, error) {
	h := p.handlers[local.SSN]
	switch {
	case p.closed:
		return Dialogue{}, ErrClosed
	case h == nil:
		return Dialogue{}, fmt.Errorf("tcap: no answer could reach subsystem %d: bind it first", local.SSN)
	case p.table.open >= p.cfg.MaxDialogues:
		return Dialogue{}, fmt.Errorf("%w: the limit is %d", ErrTooManyDialogues, p.cfg.MaxDialogues)
	}
	t := p.table.add(p)
	t.handler, t.local, t.peer, t.context, t.sls = h, local, peer, context, uint8(t.id)
	t.touch()
	return t.handle(), nil
}

// Dialogues is the number of open dialogues.
func (p *Provider) Dialogues() int { return p.table.open }

// Close drops every dialogue and stops its timers, telling nobody. The provider
// then ignores what it receives.
func (p *Provider) Close() {
	p.closed = true
	for _, t := range p.table.slots {
		if t != nil {
			t.release()
		}
	}
}

// encode returns m, which is valid, in a buffer that the next call reuses.
func (p *Provider) encode(m *Message, components []byte) []byte {
	p.buf = m.appendWith(p.buf[:0], components)
	if !p.cfg.IndefiniteLengths {
		return p.buf
	}
	p.spare = ber.AppendIndefinite(p.spare[:0], p.buf)
	return p.spare
}
