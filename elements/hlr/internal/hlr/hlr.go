// Package hlr is a home location register: it follows subscribers from node to node, tells
// a GMSC where they are, keeps message-waiting data, and alerts SMSCs
// (TS 29.002 19.1, 23.3.2, 23.4.4, 23.5.2).
package hlr

import (
	"cmp"
	"log/slog"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sched"
)

const defaultMaxWaitingSCs = 8

// NoRaceTimer is the Config.RaceTimer of an HLR that does not wait for late reports.
const NoRaceTimer time.Duration = -1

// Config is an HLR's settings.
type Config struct {
	// Number is the HLR's own, which it gives to serving nodes. Zero means the one that they called.
	Number bcd.Digits
	// MaxWaitingSCs is how many SMSCs can wait for one subscriber. Zero means 8.
	MaxWaitingSCs int
	// RaceTimer is how long a readyForSM that found no flag waits for a late report. Zero means 30 s.
	RaceTimer time.Duration
	// Whereabouts tells where a serving node is. Without it, all are at home.
	Whereabouts func(node bcd.Digits) network.Whereabouts
}

// HLR is one home location register.
type HLR struct {
	whereabouts func(node bcd.Digits) network.Whereabouts
	env         network.Env
	log         *slog.Logger
	number      bcd.Digits
	maxCentres  int
	store       store
	races       races
	newcomers   *newcomers                 // nil unless any number is a subscriber
	routing     gsmmap.RoutingInfoForSMRes // reused, so that an answer allocates nothing
	owed        []owedAlert                // since before a restart
	owedTimer   sched.Timer
}

// New returns an HLR with no subscribers, which serves env.MAP. With a store, provision
// it and then call Restore.
func New(env network.Env, cfg Config) *HLR {
	h := &HLR{whereabouts: cfg.Whereabouts, env: env, log: env.Logger(), number: cfg.Number, maxCentres: cmp.Or(cfg.MaxWaitingSCs, defaultMaxWaitingSCs), store: newStore()}
	h.races = races{timer: cmp.Or(cfg.RaceTimer, defaultRaceTimer), byIMSI: map[number]race{}}
	gsmmap.Handle(env.MAP, gsmmap.SendRoutingInfoForSM, h.sendRoutingInfo)
	gsmmap.Handle(env.MAP, gsmmap.ReportSMDeliveryStatus, h.reportDeliveryStatus)
	gsmmap.Handle(env.MAP, gsmmap.ReadyForSM, h.readyForSM)
	gsmmap.Handle(env.MAP, gsmmap.UpdateLocation, h.updateLocation)
	gsmmap.Handle(env.MAP, gsmmap.UpdateGPRSLocation, h.updateGPRSLocation)
	gsmmap.Handle(env.MAP, gsmmap.PurgeMS, h.purge)
	return h
}

// Close stops its timer.
func (h *HLR) Close() { h.owedTimer.Stop() }
