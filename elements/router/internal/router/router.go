// Package router has the procedures of an SMS router (TS 23.040 8.1.4, TS 29.002 23.3.6).
package router

import (
	"errors"
	"log/slog"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
)

// Config describes a router.
type Config struct {
	Number   gsmmap.Address
	Lifetime time.Duration // T1, of a correlation ID
	Capacity int           // of live IDs; the oldest makes room
	// Reuse keeps an ID for its whole lifetime. Otherwise it goes when no further message is expected.
	Reuse bool
	// AnyOrigin takes a message from another network than the one that asked.
	AnyOrigin bool
	NetworkOf func(title bcd.Digits) string
	// ReplaceSC puts Number in sm-RP-OA.
	ReplaceSC bool
}

// Router is one SMS router.
type Router struct {
	env network.Env
	log *slog.Logger
	cfg Config
	ids *correlations
	// kept has the dialogues with serving nodes that wait for a further message.
	kept    map[packed]gsmmap.Dialogue
	refused uint64
}

// New serves the router's operations on env.MAP.
func New(env network.Env, cfg Config) *Router {
	r := &Router{env: env, log: env.Logger(), cfg: cfg, kept: map[packed]gsmmap.Dialogue{}}
	r.ids = newCorrelations(env, cfg.Lifetime, cfg.Capacity, r.closeKept)
	gsmmap.Handle(env.MAP, gsmmap.SendRoutingInfoForSM, r.query)
	gsmmap.Handle(env.MAP, gsmmap.ReportSMDeliveryStatus, r.report)
	gsmmap.Handle(env.MAP, gsmmap.MTForwardSM, r.forward)
	return r
}

// Restore takes back the IDs that were stored.
func (r *Router) Restore() error { return r.ids.restore() }

// Close stops the router's timer.
func (r *Router) Close() { r.ids.timer.Stop() }

// Counts are about correlation IDs.
type Counts struct {
	Live             int
	Evicted, Refused uint64
}

// Counts are since the router started.
func (r *Router) Counts() Counts { return Counts{len(r.ids.places), r.ids.evicted, r.refused} }

// outward is an error as another network may see it. Only what is known to name no subscriber and
// no node is copied, since the parameters may hold an IMSI or an extension.
func (r *Router) outward(err error) gsmmap.UserError {
	failure, ok := errors.AsType[gsmmap.UserError](err)
	if !ok {
		r.log.Warn("a request to a node of the home network failed", "error", err)
		return gsmmap.SystemFailure
	}
	switch p := failure.(type) {
	case *gsmmap.AbsentSubscriberSMParam:
		return &gsmmap.AbsentSubscriberSMParam{Diagnostic: p.Diagnostic, AdditionalDiagnostic: p.AdditionalDiagnostic}
	case *gsmmap.SMDeliveryFailureParam:
		return &gsmmap.SMDeliveryFailureParam{Cause: p.Cause, DiagnosticInfo: p.DiagnosticInfo}
	case *gsmmap.CallBarredParam:
		return &gsmmap.CallBarredParam{Cause: p.Cause, UnauthorisedMessageOriginator: p.UnauthorisedMessageOriginator}
	case *gsmmap.SystemFailureParam:
		return &gsmmap.SystemFailureParam{Resource: p.Resource}
	case *gsmmap.UnknownSubscriberParam:
		return &gsmmap.UnknownSubscriberParam{Diagnostic: p.Diagnostic}
	case *gsmmap.SubscriberBusyParam:
		return &gsmmap.SubscriberBusyParam{GPRSConnectionSuspended: p.GPRSConnectionSuspended}
	}
	return failure.Code()
}
