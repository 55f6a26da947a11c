package smsc

import (
	"time"

	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sms/tpdu"
)

const (
	maxDeliver       = 163 // octets of the longest SMS-DELIVER
	maxAddressDigits = 20
)

// Bits of a TPDU's first octet (TS 23.040 9.2.2.1).
const (
	noMoreMessages  = 0x04 // TP-MMS
	reportIndicated = 0x20 // TP-SRI
)

// State is how far a message has come.
type State uint8

// The states of a message.
const (
	Pending State = iota
	Delivered
	Failed   // by a permanent cause, or with no attempt left
	Expired  // at the end of its validity
	Replaced // by a later one of its replace type
	Deleted  // by its sender or the operator
	Barred   // by the network, with no further attempt
)

func (s State) String() string {
	return [...]string{"pending", "delivered", "failed", "expired", "replaced", "deleted", "rejected"}[s]
}

// record is all that is known of a message, with the TPDU that will carry it.
type record struct {
	id                uint64
	received, expires time.Time
	notBefore         time.Time // if it is scheduled, or its application was busy
	to                gsmmap.Address
	sender            gsmmap.Address // the handset that submitted it, if one did
	mr                uint8          // the sender's TP-MR
	wantsReport       bool
	priority          bool
	singleShot        bool
	isReport          bool
	moreFollow        bool // its application has said so

	attempts uint32
	unsent   uint32 // tries that never left: they are shown as attempts, but not stored or held against MaxAttempts
	state    State
	status   tpdu.Status // what a status report would say
	cause    network.Cause
	mapError gsmmap.ErrorCode

	discharged    time.Time     // of the last attempt, or of the end; zero before either
	deliverReport DeliverReport // of the last attempt

	size   uint8
	octets [maxDeliver]byte
}

// place is where a held message is.
type place uint8

const (
	queued place = iota // for its recipient or its application
	parked              // until notBefore
	pulled              // by its application, or for the attempt that its fate asks for
)

// message is a record and its place in the store, in one allocation.
type message struct {
	record
	smsc        *SMSC
	place       place
	queue       *recipient                    // while it is queued for a handset
	app         *Application                  // if it is for one
	order       *order                        // if it is from an application
	receipt     *Status                       // in place of a TPDU
	onHold      bool                          // Release is to rewrite it, and it gets its fate then
	fate        *Fate                         // until its attempt has failed
	prev, next  *message                      // in queue, or in app.waiting
	slot        int                           // in app.waiting.overtaken
	replaceable *member[replaceKey, *message] // in store.replaceable
	lane        *member[lanes, *message]      // in queue.lanes
	timer       sched.Timer                   // to notBefore, then to the end of its validity
}

// deliver reads a message that is no status report.
func (m *record) deliver() (d tpdu.Deliver) {
	_ = d.Parse(m.octets[:m.size]) // it was written by Append
	return d
}

// pid is deliver().PID, for less work: TP-PID follows the first octet and TP-OA.
func (m *record) pid() tpdu.PID {
	digits := int(m.octets[1])
	return tpdu.PID(m.octets[3+(digits+1)/2])
}

// inFlight tells whether m is with the gateway or an application, and so cannot be taken back.
func (m *message) inFlight() bool {
	return m.place == pulled || m.queue != nil && m.queue.current == m && m.queue.phase == sent
}
