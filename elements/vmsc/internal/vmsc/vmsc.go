// Package vmsc is a serving node with the handsets in its area: a visited MSC with its
// VLR, or an SGSN. The node and a handset share nothing but RP messages (TS 24.011) and
// the attach state.
package vmsc

import (
	"cmp"
	"fmt"
	"log/slog"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/network/subscription"
	"github.com/smslab/smslab/internal/ring"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sms/tpdu"
)

const defaultKeptParts = 100_000

// Config is a serving node's settings.
type Config struct {
	// Number is the node's own: of the MSC and its VLR, or of the SGSN.
	Number gsmmap.Address
	SGSN   bool
	// LMSI has the VLR give the HLR a local identity for each subscriber that it registers.
	LMSI bool
	// HLR is the global title of the subscribers' HLR. Without it, their MSISDN stands for it.
	HLR gsmmap.Address
	// HLRByIMSI has the global title of the HLR for single subscribers, in a network that has several.
	HLRByIMSI map[bcd.Digits]bcd.Digits
	// SC is the SMSC through which handsets send.
	SC gsmmap.Address
	// CountryCode is that of the node's network, if it has one.
	CountryCode bcd.Digits
	// Visitors, if set, tells whether an IMSI is another network's, and if so of that network.
	Visitors func(imsi bcd.Digits) (Home, bool)
	// KeptParts is how many received parts all handsets together keep the content of.
	// Beyond it the oldest are forgotten, but still take up their handset's memory.
	// Zero means 100,000.
	KeptParts int
	// SubmitRepeats is how often a handset repeats a submission that fails (TS 23.040 9.2.3.6).
	// If it is absent, a handset does so once.
	SubmitRepeats optional.Number[uint8]
	// RepeatAfterError has a temporary RP-ERROR count as such a failure, and not only silence.
	RepeatAfterError bool
	// Tssf is how long a message waits for a gsmSCF's instruction. Zero means 10 s.
	Tssf time.Duration
	// RealTime, if set, stamps what handsets receive, for Received.Arrived.
	RealTime func() time.Time
	// Locate, if set, tells where a subscriber is, for a gsmSCF.
	Locate func(imsi bcd.Digits) Location
}

// VMSC is one serving node.
type VMSC struct {
	env         network.Env
	log         *slog.Logger
	cfg         Config
	slabs       []*[slabSize]pair
	count       int                     // of pairs
	forgotten   int                     // of those, since their subscribers were removed
	byIMSI      map[bcd.Digits]*visitor // like the next two, of those who are in no range
	byName      map[string]*visitor
	byMSISDN    map[bcd.Digits]*visitor
	byLMSI      map[gsmmap.LMSI]*visitor
	ranges      []visitorRange
	rangeIndex  network.RangeIndex
	air         air
	archive     archive
	reader      func(bcd.Digits, tpdu.Deliver)
	forgetsSent bool
	lastLMSI    gsmmap.LMSI
	capacity    int // of byIMSI, for TakeNewcomers; zero without it

	controlled    map[*ssf]struct{} // those that are not idle
	lastReference uint64

	updateRetries map[*visitor]*updateRetry

	saving bool // changes go to the store; the starting state does not
	owing  []*visitor
	resume sched.Timer

	// Reused, so that they do not allocate.
	result   gsmmap.ForwardSMRes
	outboxes []ring.Queue[outgoing] // empty ones, which an idle handset need not hold
	key      []byte
	record   record
	tpdu     []byte // what a handset is about to send
}

// New returns a node with no subscribers, which serves env.MAP.
func New(env network.Env, cfg Config) *VMSC {
	v := &VMSC{
		env: env, log: env.Logger(), cfg: cfg,
		byIMSI: map[bcd.Digits]*visitor{}, byName: map[string]*visitor{},
		byMSISDN: map[bcd.Digits]*visitor{}, byLMSI: map[gsmmap.LMSI]*visitor{},
		controlled: map[*ssf]struct{}{}, updateRetries: map[*visitor]*updateRetry{},
	}
	v.archive.limit = cmp.Or(max(cfg.KeptParts, 0), defaultKeptParts)
	gsmmap.Handle(env.MAP, gsmmap.MTForwardSM, v.forwardMT)
	gsmmap.Handle(env.MAP, gsmmap.InsertSubscriberDataWithResult, v.insertSubscriberData)
	gsmmap.Handle(env.MAP, gsmmap.DeleteSubscriberDataWithResult, v.deleteSubscriberData)
	gsmmap.Handle(env.MAP, gsmmap.CancelLocation, v.cancelLocation)
	return v
}

// Close stops the timers.
func (v *VMSC) Close() {
	v.saving = false
	v.resume.Stop()
	for _, retry := range v.updateRetries {
		retry.timer.Stop()
	}
	for f := range v.controlled {
		f.tssf.Stop()
	}
	for s := range v.visitors {
		s.handset.stopTimers()
		s.handset.wakeWatchers()
		s.stopWaiting()
	}
}

// Subscriber says whose a handset is.
type Subscriber struct {
	Name         string // for the trace; by default the MSISDN
	MSISDN, IMSI bcd.Digits
	Services     subscription.Services
}

// AddHandset registers a subscriber as if the HLR knew already. Its handset is on, with no
// limit to its memory.
func (v *VMSC) AddHandset(s Subscriber) (*Handset, error) {
	switch {
	case s.MSISDN.IsZero() || s.IMSI.IsZero():
		return nil, fmt.Errorf("subscriber %q needs an MSISDN and an IMSI", s.Name)
	case v.taken(s):
		return nil, fmt.Errorf("subscriber %q shares its name, MSISDN or IMSI with another: each needs its own", s.Name)
	}
	h := v.newHandset(s)
	record := h.visitor
	v.byIMSI[s.IMSI], v.byMSISDN[s.MSISDN] = record, record
	if s.Name != "" {
		v.byName[s.Name] = record
	}
	return h, nil
}

const slabSize = 64

// pair is a handset with its record. Pairs are made a slab at a time, which spares the
// collector a million small objects.
type pair struct {
	Handset
	visitor
}

func (v *VMSC) newHandset(s Subscriber) *Handset {
	if v.count%slabSize == 0 {
		v.slabs = append(v.slabs, new([slabSize]pair))
	}
	both := &v.slabs[v.count/slabSize][v.count%slabSize]
	v.count++
	h, record := &both.Handset, &both.visitor
	h.vmsc, h.visitor, h.limit, h.on = v, record, mobile.NoLimit, true
	record.Subscriber, record.handset = s, h
	record.present, record.registered, record.attached = true, true, true
	return h
}

// visitors yields every record.
func (v *VMSC) visitors(yield func(*visitor) bool) {
	for i := range v.count {
		if !yield(&v.slabs[i/slabSize][i%slabSize].visitor) {
			return
		}
	}
}

func (v *VMSC) taken(s Subscriber) bool {
	return v.byName[s.Name] != nil || v.byMSISDN[s.MSISDN] != nil || v.byIMSI[s.IMSI] != nil ||
		v.hasMember(s.MSISDN, network.ByMSISDN) || v.hasMember(s.IMSI, network.ByIMSI)
}

func (v *VMSC) findIMSI(imsi bcd.Digits) *visitor {
	if s := v.byIMSI[imsi]; s != nil {
		return s
	}
	return v.inRange(imsi, network.ByIMSI)
}

// Handset finds a handset in the node's area by its subscriber's name, MSISDN or IMSI, or returns nil.
func (v *VMSC) Handset(id string) *Handset {
	s := v.byName[id]
	if number, err := tpdu.ParseAddress(id); s == nil && err == nil && number.TON != tpdu.TONAlphanumeric {
		s = v.byMSISDN[number.Digits]
		if s == nil {
			s = v.inRange(number.Digits, network.ByMSISDN)
		}
		if s == nil {
			s = v.findIMSI(number.Digits)
		}
	}
	if s == nil || !s.present {
		return nil
	}
	return s.handset
}

// step tells the trace of a step that has no wire form.
func (v *VMSC) step(name, outcome string) {
	if v.env.Step != nil {
		v.env.Step(name, outcome)
	}
}

// askVLR is step for what an MSC asks of its VLR. An SGSN has none to ask.
func (v *VMSC) askVLR(name, outcome string) {
	if !v.cfg.SGSN {
		v.step(name, outcome)
	}
}

// Len counts the subscribers that v holds a record of. One of a range has none until it is touched.
func (v *VMSC) Len() int { return v.count - v.forgotten }
