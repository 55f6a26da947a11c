package hlr

import (
	"cmp"
	"context"
	"fmt"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func (module) Check() scenario.Check {
	return scenario.Check{New: func() scenario.Question { return new(hlrState) }}
}

type hlrState struct {
	MSC            *string         `json:"msc"`
	SGSN           *string         `json:"sgsn"`
	LMSI           *string         `json:"lmsi"`
	Purged         *bool           `json:"purged"`
	PurgedGPRS     *bool           `json:"purged_gprs"`
	MNRF           *bool           `json:"mnrf"`
	MNRG           *bool           `json:"mnrg"`
	MCEF           *bool           `json:"mcef"`
	MNRR           *string         `json:"mnrr"`
	MNRRGPRS       *string         `json:"mnrr_gprs"`
	WaitingSCs     *[]string       `json:"waiting_scs"`
	MSISDNAlert    *string         `json:"msisdn_alert"`
	Teleservices   *lab.Directions `json:"teleservices"`
	Barred         *lab.Directions `json:"barred"`
	OperatorBarred *lab.Directions `json:"operator_barred"`
}

func (hlrState) Validate(*yamlx.Node, *lab.Config) error { return nil }

func (hlrState) Sources(subscriber string, cfg *lab.Config) []string {
	return []string{homeOf(subscriber, cfg)}
}

func (w hlrState) Compare(ctx context.Context, fleet *control.Fleet, subscriber string, d *scenario.Differences) error {
	got, err := fleet.Subscription(ctx, subscriber)
	if err != nil {
		return err
	}
	d.CompareAddress("msc", w.MSC, cmp.Or(got.MSC, lab.None))
	d.CompareAddress("sgsn", w.SGSN, cmp.Or(got.SGSN, lab.None))
	compareText(d, "lmsi", w.LMSI, cmp.Or(got.LMSI, lab.None))
	scenario.CompareValue(d, "purged", w.Purged, got.Purged)
	scenario.CompareValue(d, "purged_gprs", w.PurgedGPRS, got.PurgedGPRS)
	scenario.CompareValue(d, "mnrf", w.MNRF, got.MNRF)
	scenario.CompareValue(d, "mnrg", w.MNRG, got.MNRG)
	scenario.CompareValue(d, "mcef", w.MCEF, got.MCEF)
	compareReason(d, "mnrr", w.MNRR, got.MNRR)
	compareReason(d, "mnrr_gprs", w.MNRRGPRS, got.MNRRGPRS)
	d.CompareAddresses("waiting_scs", w.WaitingSCs, got.WaitingSCs)
	d.CompareAddress("msisdn_alert", w.MSISDNAlert, cmp.Or(got.MSISDNAlert, lab.None))
	compareDirections(d, "teleservices", w.Teleservices, got.Teleservices)
	compareDirections(d, "barred", w.Barred, got.Barred)
	compareDirections(d, "operator_barred", w.OperatorBarred, got.OperatorBarred)
	return nil
}

func compareReason(d *scenario.Differences, path string, want *string, got *uint8) {
	reason := lab.None
	if got != nil {
		reason = scenario.Show(*got)
	}
	compareText(d, path, want, reason)
}

// compareText takes none for a value that is absent.
func compareText(d *scenario.Differences, path string, want *string, got string) {
	d.ObserveText(path, got)
	if want != nil && *want != got {
		d.Add(path, *want, got)
	}
}

func compareDirections(d *scenario.Differences, path string, want *lab.Directions, got lab.Directions) {
	d.Observe(path, got)
	if want != nil && want.Set() != got.Set() {
		d.Add(path, fmt.Sprint(*want), fmt.Sprint(got))
	}
}
