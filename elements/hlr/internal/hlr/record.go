package hlr

import (
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/subscription"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/sccp"
)

// number holds 1 to 15 decimal digits, the most that E.164 and E.212 allow: their
// value, with their count in the low four bits. Zero is no number.
type number uint64

const maxDigits = 15

// pack returns zero for what is no such number.
func pack(d bcd.Digits) number {
	v, ok := d.Uint()
	if !ok || d.Len() > maxDigits {
		return 0
	}
	return number(v<<4 | uint64(d.Len()))
}

func (n number) digits() bcd.Digits { return bcd.FromUint(uint64(n>>4), int(n&15)) }

// valid tells whether pack could have made n of a number.
func (n number) valid() bool { return n != 0 && pack(n.digits()) == n }

func (n number) address() gsmmap.Address { return gsmmap.International(n.digits()) }

// domain is one of the two ways to a subscriber.
type domain uint8

const (
	viaMSC domain = iota
	viaSGSN
)

type reason = optional.Number[gsmmap.AbsentDiagnostic]

// path is a subscriber's state in one domain.
type path struct {
	node   number // the MSC or SGSN; zero while none is registered
	purged bool
	absent bool // MNRF or MNRG (TS 23.040 3.2.6)
	mnrr   reason
	// noCSI is the CSIs that the node did not offer to take in its location update.
	noCSI subscription.Directions
}

// served tells whether a node has the subscriber's record.
func (p *path) served() bool { return p.node != 0 && !p.purged }

// open tells whether an attempt is worth making. Priority overrides the flag (TS 23.040 3.2.5).
func (p *path) open(priority bool) bool { return p.served() && (priority || !p.absent) }

func (p *path) reachable() { p.absent, p.mnrr = false, reason{} }

// record is one subscriber, less the list of SMSCs. It has no pointers, so the
// collector skips the table.
type record struct {
	msisdn, imsi number
	alert        number // the MSISDN-Alert, where it is a second number
	vlr          number
	paths        [2]path
	lmsi         optional.Number[gsmmap.LMSI]
	services     subscription.Services
	mcef         bool
	camel        profile
}

// register addresses the node that holds the subscriber's record in a domain.
func (r *record) register(d domain) gsmmap.Destination {
	if d == viaSGSN {
		return gsmmap.To(r.paths[viaSGSN].node.address(), sccp.SGSN)
	}
	return gsmmap.To(r.vlr.address(), sccp.VLR)
}

func (r *record) alertNumber() number {
	if r.alert != 0 {
		return r.alert
	}
	return r.msisdn
}

// storedMSISDN is the number that an alert will name, unless it is the one asked for (12.6.1).
func (r *record) storedMSISDN(asked bcd.Digits) gsmmap.Address {
	if r.alert == 0 && asked != network.DummyMSISDN || r.alert == pack(asked) {
		return gsmmap.Address{}
	}
	return r.alertNumber().address()
}

// inOrder gives a single reason first, and of two the MSC's (12.6.1).
func inOrder(atMSC, atSGSN reason) (first, second reason) {
	if atMSC.Present {
		return atMSC, atSGSN
	}
	return atSGSN, reason{}
}

// storable returns why if the MNRR of a domain can hold it, and else no reason (TS 23.040 3.2.6).
func storable(d domain, why reason) reason {
	held := [...][2]gsmmap.AbsentDiagnostic{
		viaMSC:  {gsmmap.AbsentNoPagingResponseMSC, gsmmap.AbsentIMSIDetached},
		viaSGSN: {gsmmap.AbsentNoPagingResponseSGSN, gsmmap.AbsentGPRSDetached},
	}
	if slices.Contains(held[d][:], why.Value) {
		return why
	}
	return reason{}
}
