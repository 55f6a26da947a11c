// Package modem presents a handset as a modem that takes the AT commands of TS 27.005.
package modem

import (
	"context"

	"github.com/smslab/smslab/sms/tpdu"
)

// Handset is what a modem drives. An error that is no cmsError counts as a failure of the ME.
type Handset interface {
	info(context.Context) (info, error)
	power(ctx context.Context, on bool) error
	parts(context.Context) ([]part, error)
	write(context.Context, part) (index int, err error)
	mark(ctx context.Context, index int, s status) error
	remove(ctx context.Context, index int) error
	send(context.Context, part) (mr uint8, err error)
	// holdAcks has the network wait for answer after each arrival.
	holdAcks(ctx context.Context, on bool) error
	// answer sends RP-ACK or RP-ERROR for a held arrival. It is errNoAckDue if the network no longer waits.
	answer(ctx context.Context, held int, refuse bool, report []byte) error
	// watch gives what arrives from now until ctx ends. Index is 0 in what is not stored.
	watch(context.Context) <-chan part
}

type info struct {
	msisdn, imsi   string
	sc             tpdu.Address
	on, registered bool
	limit          *int // of stored parts
}

// status is <stat> (3.1).
type status int

const (
	unread status = iota
	read
	unsent
	sent
	anyStatus
)

var statusNames = []string{"REC UNREAD", "REC READ", "STO UNSENT", "STO SENT", "ALL"}

// part is one TPDU with its SMSC, as a SIM keeps it.
type part struct {
	index  int
	status status
	sc     tpdu.Address
	tpdu   []byte
	held   int           // names an arrival whose acknowledgement is held back
	report *storedReport // set if it is in the memory "SR"
}

// The message type, in the first octet of a TPDU (TS 23.040 9.2.3.1).
const (
	mtiDeliver = 0
	mtiSubmit  = 1
	mtiCommand = 2
	mtiReport  = 2 // towards the handset
	mtiBits    = 3
)

// mti is the message type, or the reserved one if there is no TPDU.
func (p part) mti() byte {
	if len(p.tpdu) == 0 {
		return mtiBits
	}
	return p.tpdu[0] & mtiBits
}

func (p part) parse() (tpdu.TPDU, error) {
	if p.status >= unsent {
		return tpdu.Parse(p.tpdu, tpdu.MO, tpdu.InData)
	}
	return tpdu.Parse(p.tpdu, tpdu.MT, tpdu.InData)
}
