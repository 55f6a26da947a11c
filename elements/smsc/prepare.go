package smsc

import (
	"context"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/script/invoke"
	gsmmap "github.com/smslab/smslab/map"
)

// Primers has an external SMSC deliver what it holds for a subscriber.
func (module) Primers(name string, cfg *lab.Config) []scenario.Primer {
	home, iwmsc := cfg.Home(cfg.Subscribers[name]), cfg.First(lab.IWMSC)
	if !scenario.External(cfg, cfg.First(lab.SMSC)) || !scenario.External(cfg, iwmsc) || !scenario.Own(cfg, home) {
		return nil
	}
	op := gsmmap.AlertServiceCentre.Operation
	return []scenario.Primer{{From: home, To: iwmsc, Operation: op, Send: func(ctx context.Context, fleet *control.Fleet) error {
		return fleet.Invoke(ctx, home, invoke.Request{To: iwmsc, Operation: op.Name, Subscriber: name})
	}}}
}
