// Package hlr is a home location register: it tells a GMSC where a subscriber is,
// keeps message-waiting data, and alerts service centres (TS 29.002 23.3.2, 23.4.4, 23.5.2).
package hlr

import (
	"cmp"
	"fmt"
	"log/slog"
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements"
	gsmmap "github.com/smslab/smslab/map"
)

const defaultMaxCentres = 8

// Config is an HLR's settings.
type Config struct {
	// MaxCentres is how many service centres can wait for one subscriber. Zero means 8.
	MaxCentres int
}

// HLR is one home location register.
type HLR struct {
	env        elements.Env
	log        *slog.Logger
	maxCentres int
	store      store
	routing    gsmmap.RoutingInfoForSMRes // reused, so that an answer allocates nothing
}

// New returns an HLR with no subscribers, which serves env.MAP. It has no timers of
// its own, and ends with its provider.
func New(env elements.Env, cfg Config) *HLR {
	h := &HLR{env: env, log: env.Logger(), maxCentres: cmp.Or(cfg.MaxCentres, defaultMaxCentres), store: newStore()}
	gsmmap.Handle(env.MAP, gsmmap.SendRoutingInfoForSM, h.sendRoutingInfo)
	gsmmap.Handle(env.MAP, gsmmap.ReportSMDeliveryStatus, h.reportDeliveryStatus)
	gsmmap.Handle(env.MAP, gsmmap.ReadyForSM, h.readyForSM)
	return h
}

// Subscriber is a subscription. Its numbers are international.
type Subscriber struct {
	MSISDN, IMSI bcd.Digits
	MSC          bcd.Digits // the serving MSC, or none
}

// Status is a subscription with its message-waiting data (TS 23.040 3.2.6).
type Status struct {
	Subscriber
	MNRF, MCEF bool
	MNRR       gsmmap.Optional[gsmmap.AbsentDiagnostic]
	Centres    []gsmmap.Address // those that wait for an alert
}

// Provision adds a subscriber, whose MSISDN and IMSI must both be new.
func (h *HLR) Provision(s Subscriber) error {
	r := record{msisdn: pack(s.MSISDN), imsi: pack(s.IMSI), msc: pack(s.MSC)}
	switch {
	case r.msisdn == 0:
		return badNumber("MSISDN", s.MSISDN)
	case r.imsi == 0:
		return badNumber("IMSI", s.IMSI)
	case r.msc == 0 && !s.MSC.IsZero():
		return badNumber("MSC number", s.MSC)
	}
	if other := cmp.Or(h.store.findMSISDN(s.MSISDN), h.store.findIMSI(s.IMSI)); other != nil {
		return fmt.Errorf("MSISDN %v with IMSI %v clashes with MSISDN %v with IMSI %v: each subscriber needs its own of both",
			s.MSISDN, s.IMSI, other.msisdn.digits(), other.imsi.digits())
	}
	h.store.add(r)
	return nil
}

func badNumber(what string, d bcd.Digits) error {
	return fmt.Errorf("%s %q must have 1 to %d decimal digits", what, d.String(), maxDigits)
}

// Len is the number of subscribers.
func (h *HLR) Len() int { return h.store.len() }

// Subscriber looks a subscriber up by MSISDN, or else by IMSI.
func (h *HLR) Subscriber(id bcd.Digits) (Status, bool) {
	r := cmp.Or(h.store.findMSISDN(id), h.store.findIMSI(id))
	if r == nil {
		return Status{}, false
	}
	return Status{
		Subscriber: Subscriber{MSISDN: r.msisdn.digits(), IMSI: r.imsi.digits(), MSC: r.msc.digits()},
		MNRF:       r.mnrf, MCEF: r.mcef, MNRR: r.mnrr,
		Centres: slices.Clone(h.store.centres(r)),
	}, true
}
