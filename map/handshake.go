package gsmmap

import "github.com/smslab/smslab/bcd"

// Handshake says when a dialogue that forwards a short message opens with an empty
// Begin, and sends the message only once the peer has accepted (23.2, 23.3).
// Version 1 cannot do that.
type Handshake uint8

// The values of Handshake.
const (
	// HandshakeNeeded does it when both would not fit one signal unit.
	HandshakeNeeded Handshake = iota
	HandshakeAlways
	// HandshakeNever leaves a long Begin to SCCP's segmentation.
	HandshakeNever
)

const (
	// surelyFits is the size of an argument that fits a Begin whatever its addresses
	// and MAP-OPEN, so that it need not be measured.
	surelyFits = 72
	// defaultNetworkDigits covers a country code and a short network code.
	defaultNetworkDigits = 5
)

func (q *requester) needsHandshake() bool {
	if !q.op.forwards || q.context.Version == V1 {
		return false
	}
	h := q.p.cfg.Handshake
	return h == HandshakeAlways || h == HandshakeNeeded && len(q.arg) > surelyFits && !q.dialogue.Fits()
}

// spoofed tells whether a terminated message names a service centre of another
// network than the one that the handshake proved it to come from.
func (r *responder) spoofed(arg *MTForwardSMArg) bool {
	centre, calling := arg.OA.ServiceCentreAddress.Digits, r.dialogue.Peer().GlobalTitle.Digits
	network := func(d bcd.Digits) string { return d.String()[:min(d.Len(), r.p.cfg.NetworkDigits)] }
	// A peer without a global title is routed on its point code, inside our network.
	if calling.IsZero() || network(centre) == network(calling) {
		return false
	}
	r.p.cfg.Log.Warn("refused a short message: its SMSC address is not in the network that sent it",
		"centre", centre.String(), "calling", calling.String(), "digits", r.p.cfg.NetworkDigits)
	return true
}
