// Package vmsc is a serving node with the handsets in its area: a visited MSC with its
// VLR, or an SGSN. The node and a handset share nothing but RP messages (TS 24.011) and
// the attach state.
package vmsc

import (
	"cmp"
	"fmt"
	"log/slog"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements"
	gsmmap "github.com/smslab/smslab/map"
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
	// HLR is the title of the subscribers' HLR. Without it, their MSISDN stands for it.
	HLR gsmmap.Address
	// SC is the service centre through which handsets send.
	SC gsmmap.Address
	// KeptParts is how many received parts all handsets together keep the content of.
	// Beyond it the oldest are forgotten, but still take up their handset's memory.
	// Zero means 100,000.
	KeptParts int
}

// VMSC is one serving node.
type VMSC struct {
	env      elements.Env
	log      *slog.Logger
	cfg      Config
	visitors map[bcd.Digits]*visitor // by IMSI
	byName   map[string]*visitor
	byMSISDN map[bcd.Digits]*visitor
	byLMSI   map[gsmmap.LMSI]*visitor
	ranges   []visitorRange
	air      air
	archive  archive
	reader   func(bcd.Digits, tpdu.Deliver)
	lastLMSI gsmmap.LMSI

	saving bool // changes go to the store; the starting state does not
	owing  []*visitor
	resume sched.Timer

	// Reused, so that they do not allocate.
	result gsmmap.ForwardSMRes
	key    []byte
	record record
	tpdu   []byte // what a handset is about to send
}

// New returns a node with no subscribers, which serves env.MAP.
func New(env elements.Env, cfg Config) *VMSC {
	v := &VMSC{
		env: env, log: env.Logger(), cfg: cfg,
		visitors: map[bcd.Digits]*visitor{}, byName: map[string]*visitor{},
		byMSISDN: map[bcd.Digits]*visitor{}, byLMSI: map[gsmmap.LMSI]*visitor{},
	}
	v.archive.limit = cmp.Or(max(cfg.KeptParts, 0), defaultKeptParts)
	gsmmap.Handle(env.MAP, gsmmap.MTForwardSM, v.forwardMT)
	gsmmap.Handle(env.MAP, gsmmap.InsertSubscriberData, v.insertSubscriberData)
	gsmmap.Handle(env.MAP, gsmmap.DeleteSubscriberData, v.deleteSubscriberData)
	gsmmap.Handle(env.MAP, gsmmap.CancelLocation, v.cancelLocation)
	return v
}

// Close stops the timers.
func (v *VMSC) Close() {
	v.saving = false
	v.resume.Stop()
	for _, s := range v.visitors {
		s.handset.stopTimers()
		s.handset.wakeWatchers()
		s.stopWaiting()
	}
}

// Subscriber says whose a handset is.
type Subscriber struct {
	Name         string // for the trace; by default the MSISDN
	MSISDN, IMSI bcd.Digits
	Services     gsmmap.SMSServices
}

// AddHandset registers a subscriber as if the HLR knew already. Its handset is on, with no
// limit to its memory.
func (v *VMSC) AddHandset(s Subscriber) (*Handset, error) {
	switch {
	case s.MSISDN.IsZero() || s.IMSI.IsZero():
		return nil, fmt.Errorf("subscriber %q needs an MSISDN and an IMSI", s.Name)
	case v.byName[s.Name] != nil || v.byMSISDN[s.MSISDN] != nil || v.visitors[s.IMSI] != nil:
		return nil, fmt.Errorf("subscriber %q shares its name, MSISDN or IMSI with another: each needs its own", s.Name)
	}
	both := &struct {
		Handset
		visitor
	}{Handset{vmsc: v, limit: NoLimit, on: true}, visitor{Subscriber: s, present: true, registered: true, attached: true}}
	h, record := &both.Handset, &both.visitor
	h.visitor, record.handset = record, h
	v.visitors[s.IMSI], v.byMSISDN[s.MSISDN] = record, record
	if s.Name != "" {
		v.byName[s.Name] = record
	}
	return h, nil
}

type visitorRange struct {
	elements.Range
	services gsmmap.SMSServices
	prepare  func(*Handset)
}

// AddRange is AddHandset for each subscriber of r, put off until it is first needed.
// prepare, if not nil, then sets the handset up.
func (v *VMSC) AddRange(r elements.Range, services gsmmap.SMSServices, prepare func(*Handset)) {
	v.ranges = append(v.ranges, visitorRange{r, services, prepare})
}

func (v *VMSC) findIMSI(imsi bcd.Digits) *visitor {
	if s := v.visitors[imsi]; s != nil {
		return s
	}
	return v.touch(imsi, elements.Range.IndexOfIMSI)
}

// touch makes the record of a subscriber of a range.
func (v *VMSC) touch(number bcd.Digits, index func(elements.Range, bcd.Digits) (uint64, bool)) *visitor {
	for _, r := range v.ranges {
		i, ok := index(r.Range, number)
		if !ok {
			continue
		}
		s := Subscriber{Services: r.services}
		s.MSISDN, s.IMSI = r.At(i)
		h, err := v.AddHandset(s)
		if err != nil {
			return nil // one that was added alone has its other number
		}
		if r.prepare != nil {
			saving := v.saving
			v.saving = false
			r.prepare(h)
			v.saving = saving
		}
		return h.visitor
	}
	return nil
}

// Handset finds a handset in the node's area by its subscriber's name, MSISDN or IMSI, or returns nil.
func (v *VMSC) Handset(id string) *Handset {
	s := v.byName[id]
	if number, err := tpdu.ParseAddress(id); s == nil && err == nil && number.TON != tpdu.TONAlphanumeric {
		if s = v.byMSISDN[number.Digits]; s == nil {
			s = v.touch(number.Digits, elements.Range.IndexOfMSISDN)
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
