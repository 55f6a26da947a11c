package tcap

import "github.com/smslab/smslab/sigtran/sccp"

// Dialogue is a handle, small and comparable. It may be kept for any time: once the
// dialogue is over, requests give ErrClosed and questions give zero values. The zero
// Dialogue is over.
//
// Invoke, Result, Error and Reject queue components; Begin, Continue and End send them.
type Dialogue struct {
	t          *transaction
	generation uint64
}

// gone answers the questions put to a stale handle. It is never written.
var gone transaction

func (d Dialogue) view() *transaction {
	if d.t == nil || d.t.generation != d.generation {
		return &gone
	}
	return d.t
}

func (d Dialogue) live() *transaction {
	if t := d.view(); t.state != over {
		return t
	}
	return nil
}

// in returns the transaction if it is in one of two states.
func (d Dialogue) in(a, b state) (*transaction, error) {
	switch t := d.view(); t.state {
	case a, b:
		return t, nil
	case over:
		return nil, ErrClosed
	default:
		return nil, ErrState
	}
}

// IsOpen tells whether the dialogue is not over yet.
func (d Dialogue) IsOpen() bool { return d.live() != nil }

// ID is this side's transaction id.
func (d Dialogue) ID() TransactionID {
	if t := d.view(); t != &gone {
		return t.localID()
	}
	return TransactionID{}
}

// PeerID is the peer's transaction id, once it is known.
func (d Dialogue) PeerID() TransactionID { return d.view().peerID }

// Context is the application context, or zero where there is no dialogue portion.
// Once the peer has accepted the dialogue, it is the one in that answer.
func (d Dialogue) Context() OID { return d.view().context }

// Local is the calling address of what is sent. In a dialogue that the peer began,
// it starts as the address that the peer called.
func (d Dialogue) Local() sccp.Address { return d.view().local }

// Peer is the called address of what is sent. The peer's first answer replaces it.
func (d Dialogue) Peer() sccp.Address { return d.view().peer }

// SetLocal changes the calling address. A peer heeds that up to our first Continue.
func (d Dialogue) SetLocal(a sccp.Address) {
	if t := d.live(); t != nil {
		t.local = a
	}
}

// SetHandler gives the dialogue's further indications to h.
func (d Dialogue) SetHandler(h Handler) {
	if t := d.live(); t != nil && h != nil {
		t.handler = h
	}
}

// SetUserInformation copies a run of EXTERNAL values for the dialogue PDU of the next
// message, aborts included. A message that has no PDU takes one value only.
func (d Dialogue) SetUserInformation(externals []byte) {
	if t := d.live(); t != nil {
		t.userInformation = append(t.userInformation[:0], externals...)
	}
}

// Fits tells whether the next Begin or Continue, with all that is queued, would go
// in one unsegmented SCCP message.
func (d Dialogue) Fits() bool {
	t := d.live()
	if t == nil {
		return false
	}
	m := Message{Type: Continue}
	if t.state == idle {
		m.Type = Begin
	}
	t.header(&m)
	size := len(t.provider.encode(&m, t.components))
	return size <= t.provider.network.Capacity(&t.peer, &t.local)
}

// Begin starts the dialogue with the queued components, if any. If the message
// cannot be sent, the dialogue is over.
func (d Dialogue) Begin() error { return d.begin(true) }

// BeginEmpty is Begin, but keeps the queued components for the Continue that follows
// the peer's answer. The timers of their invocations run meanwhile.
func (d Dialogue) BeginEmpty() error { return d.begin(false) }

func (d Dialogue) begin(withComponents bool) error {
	t, err := d.in(idle, idle)
	if err != nil {
		return err
	}
	if err := t.send(Begin, withComponents); err != nil {
		t.release()
		return err
	}
	t.state = initiationSent
	t.startInvocations(withComponents)
	return nil
}

// Continue sends the queued components, if any. The first answer to a Begin accepts
// its context. If the message cannot be sent, nothing changes.
func (d Dialogue) Continue() error {
	t, err := d.in(initiationReceived, active)
	if err != nil {
		return err
	}
	if err := t.send(Continue, true); err != nil {
		return err
	}
	t.state = active
	t.startInvocations(true)
	return nil
}

// End sends the queued components and ends the dialogue, even on an error. Until
// the peer has answered a Begin, it ends locally.
func (d Dialogue) End() (err error) {
	t := d.live()
	if t == nil {
		return ErrClosed
	}
	if !t.peerID.IsZero() {
		if err = t.send(End, true); err != nil {
			// If only its size was at fault, the peer need not wait for a timer.
			_ = t.sendAbort(&Message{PAbortCause: ResourceLimitation})
		}
	}
	t.release()
	return err
}

// Release ends the dialogue and sends nothing: the prearranged end.
func (d Dialogue) Release() {
	if t := d.live(); t != nil {
		t.release()
	}
}

// Unidirectional sends the queued components outside any transaction, in place of
// Begin, and ends the dialogue.
func (d Dialogue) Unidirectional() error {
	t, err := d.in(idle, idle)
	if err != nil {
		return err
	}
	defer t.release()
	if len(t.components) == 0 {
		return invalid("components", "a unidirectional message needs at least one")
	}
	return t.send(Unidirectional, true)
}

// Abort ends the dialogue and drops what is queued (TC-U-ABORT). The peer is told
// if its transaction id is known.
func (d Dialogue) Abort() error {
	t := d.view()
	portion := DialoguePortion{UserInformation: t.userInformation}
	if !t.context.IsZero() {
		portion.Type, portion.AbortSource = ABRT, ServiceUser
	} else if len(t.userInformation) > 0 {
		portion.Type = UserDefined
	}
	return d.abort(&Message{Dialogue: portion})
}

// Refuse answers a Begin with an Abort that rejects its context, for a reason such
// as ContextNotSupported, and offers another. A zero offer repeats the peer's. Where
// the Begin had no dialogue portion, it is Abort.
func (d Dialogue) Refuse(why Diagnostic, offer OID) error {
	t, err := d.in(initiationReceived, initiationReceived)
	switch {
	case err != nil:
		return err
	case t.context.IsZero():
		return d.Abort()
	case offer.IsZero():
		offer = t.context
	}
	m := t.provider.refusal(why, offer)
	m.Dialogue.UserInformation = t.userInformation
	if err := m.Dialogue.check(); err != nil {
		return err
	}
	return d.abort(&m)
}

// PAbort is Abort in the provider's name. IncorrectTransactionPortion, for one, is
// how a node that predates the dialogue portion answers it.
func (d Dialogue) PAbort(cause PAbortCause) error { return d.abort(&Message{PAbortCause: cause}) }

func (d Dialogue) abort(m *Message) error {
	t := d.live()
	if t == nil {
		return ErrClosed
	}
	defer t.release()
	return t.sendAbort(m)
}

func (p *Provider) refusal(why Diagnostic, context OID) Message {
	return Message{Dialogue: DialoguePortion{
		Type: AARE, ProtocolVersion: p.version, Context: context, Result: RejectPermanent, Diagnostic: why,
	}}
}
