// Package vmsc is a visited MSC with its VLR and the handsets in its area. The MSC and a
// handset share nothing but RP messages (TS 24.011) and the attach state.
package vmsc

import (
	"cmp"
	"fmt"
	"log/slog"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/tpdu"
)

// Config is a VMSC's settings.
type Config struct {
	// HLR is the title of the subscribers' HLR. Without it, their MSISDN stands for it.
	HLR gsmmap.Address
	// SC is the service centre through which handsets send.
	SC gsmmap.Address
	// KeptParts is how many received parts all handsets together keep the content of.
	// Beyond it the oldest are forgotten, but still take up their handset's memory.
	// Zero means 100,000.
	KeptParts int
}

// VMSC is one MSC with its VLR.
type VMSC struct {
	env      elements.Env
	log      *slog.Logger
	cfg      Config
	visitors map[bcd.Digits]*visitor // by IMSI
	byName   map[string]*Handset
	byMSISDN map[bcd.Digits]*Handset
	air      air
	archive  archive

	// Reused, so that they do not allocate.
	result gsmmap.ForwardSMRes
	tpdu   []byte // what a handset is about to send
}

// New returns a VMSC with no subscribers, which serves env.MAP.
func New(env elements.Env, cfg Config) *VMSC {
	v := &VMSC{
		env: env, log: env.Logger(), cfg: cfg,
		visitors: map[bcd.Digits]*visitor{}, byName: map[string]*Handset{}, byMSISDN: map[bcd.Digits]*Handset{},
	}
	v.archive.limit = cmp.Or(max(cfg.KeptParts, 0), 100_000)
	gsmmap.Handle(env.MAP, gsmmap.MTForwardSM, v.forwardMT)
	return v
}

// Close stops the timers.
func (v *VMSC) Close() {
	for _, h := range v.byMSISDN {
		h.stopTimers()
	}
}

// Subscriber says whose a handset is.
type Subscriber struct {
	Name         string // for the trace; by default the MSISDN
	MSISDN, IMSI bcd.Digits
}

// AddHandset registers a subscriber in the VLR. Its handset is on, with no limit to its memory.
func (v *VMSC) AddHandset(s Subscriber) (*Handset, error) {
	s.Name = cmp.Or(s.Name, s.MSISDN.String())
	switch {
	case s.MSISDN.IsZero() || s.IMSI.IsZero():
		return nil, fmt.Errorf("subscriber %q needs an MSISDN and an IMSI", s.Name)
	case v.byName[s.Name] != nil || v.byMSISDN[s.MSISDN] != nil || v.visitors[s.IMSI] != nil:
		return nil, fmt.Errorf("subscriber %q shares its name, MSISDN or IMSI with another: each needs its own", s.Name)
	}
	h := &Handset{vmsc: v, limit: NoLimit, on: true}
	h.visitor = &visitor{Subscriber: s, handset: h, attached: true}
	v.visitors[s.IMSI], v.byName[s.Name], v.byMSISDN[s.MSISDN] = h.visitor, h, h
	return h, nil
}

// Handset finds a handset by its subscriber's name, MSISDN or IMSI, or returns nil.
func (v *VMSC) Handset(id string) *Handset {
	if h := v.byName[id]; h != nil {
		return h
	}
	number, err := tpdu.ParseAddress(id)
	if err != nil || number.TON == tpdu.TONAlphanumeric {
		return nil
	}
	if h := v.byMSISDN[number.Digits]; h != nil {
		return h
	}
	if s := v.visitors[number.Digits]; s != nil {
		return s.handset
	}
	return nil
}
