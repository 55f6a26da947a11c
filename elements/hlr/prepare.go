package hlr

import (
	"context"
	"fmt"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/lab/feature"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/script/invoke"
	gsmmap "github.com/smslab/smslab/map"
)

// Primers registers a subscriber at an external HLR, and clears their waiting data.
func (module) Primers(name string, cfg *lab.Config) (primers []scenario.Primer) {
	s := cfg.Subscribers[name]
	home, serving, gmsc := cfg.Home(s), cfg.Serving(s), cfg.First(lab.GMSC)
	if !scenario.External(cfg, home) {
		return nil
	}
	offered, stated := cfg.Offers(home, feature.Mobility)
	if scenario.Own(cfg, serving) && (offered || !stated) {
		primers = append(primers, scenario.Primer{
			From: serving, To: home, Operation: gsmmap.UpdateLocation.Operation,
			Send: func(ctx context.Context, fleet *control.Fleet) error { return fleet.Move(ctx, name, serving) },
			Remedy: fmt.Sprintf("provision IMSI %s there, or give the lab file your numbers; for an HLR that takes no location updates, declare `features: {%s: false}`",
				s.IMSI, feature.Mobility),
		})
	}
	if scenario.Own(cfg, gmsc) {
		primers = append(primers, successReport(name, gmsc, home))
	}
	return primers
}

// successReport clears MNRF, MCEF and the list (GSM 09.02 20.4.3). readyForSM would too, but with
// no flag set it starts the HLR's timer for a late report, which the scenario's own would meet.
func successReport(subscriber, gmsc, home string) scenario.Primer {
	op := gsmmap.ReportSMDeliveryStatus.Operation
	return scenario.Primer{From: gmsc, To: home, Operation: op, Send: func(ctx context.Context, fleet *control.Fleet) error {
		request := invoke.Request{To: home, Operation: op.Name, Subscriber: subscriber}
		err := request.With.UnmarshalJSON([]byte(`{"sm-DeliveryOutcome": "successfulTransfer"}`))
		if err != nil {
			return err
		}
		return fleet.Invoke(ctx, gmsc, request)
	}}
}
