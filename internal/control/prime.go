package control

import (
	"context"

	"github.com/smslab/smslab/internal/field"
	"github.com/smslab/smslab/internal/invoke"
	"github.com/smslab/smslab/internal/lab"
)

// maxPrimed keeps a large lab's scenarios from each starting with a flood.
const maxPrimed = 10

// Prepare is Reset, after undoing over the wire what earlier scenarios may have left in
// external nodes: an HLR's locations and waiting data, and a service centre's queue.
func (f *Fleet) Prepare(ctx context.Context, cfg *lab.Config) error {
	if !cfg.Traced() { // a scenario is judged by its trace
		cfg = cfg.Clone()
		cfg.Trace = nil
	}
	if err := f.Reset(ctx, cfg); err != nil {
		return err
	}
	var memoryAvailable field.Values
	if err := memoryAvailable.UnmarshalJSON([]byte(`{"alertReason": "memoryAvailable"}`)); err != nil {
		return err
	}
	primed := false
	names := cfg.SubscriberNames()
	for _, name := range names[:min(len(names), maxPrimed)] {
		s := cfg.Subscribers[name]
		var err error
		switch hlr, at, iwmsc := cfg.Home(s), cfg.Serving(s), cfg.First(lab.IWMSC); {
		case f.external(hlr) && f.plays(at):
			if err = f.Move(ctx, name, at); err == nil {
				err = f.Invoke(ctx, at, invoke.Request{To: hlr, Operation: "readyForSM", Subscriber: name, With: memoryAvailable})
			}
		case f.external(cfg.First(lab.SMSC)) && f.external(iwmsc) && f.plays(hlr):
			err = f.Invoke(ctx, hlr, invoke.Request{To: iwmsc, Operation: "alertServiceCentre", Subscriber: name})
		default:
			continue
		}
		if primed = true; err != nil {
			return err
		}
	}
	if !primed {
		return nil
	}
	return f.Reset(ctx, cfg)
}

func (f *Fleet) external(name string) bool {
	return f.lab.Elements[name] != nil && f.lab.Elements[name].External
}
func (f *Fleet) plays(name string) bool { return f.lab.Elements[name] != nil && !f.external(name) }
