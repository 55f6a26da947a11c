package scenario

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
)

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

func (w hlrState) compare(got control.Subscription, d *differences) {
	d.compareAddress("msc", w.MSC, cmp.Or(got.MSC, lab.None))
	d.compareAddress("sgsn", w.SGSN, cmp.Or(got.SGSN, lab.None))
	compareValue(d, "lmsi", w.LMSI, cmp.Or(got.LMSI, lab.None))
	compareValue(d, "purged", w.Purged, got.Purged)
	compareValue(d, "purged_gprs", w.PurgedGPRS, got.PurgedGPRS)
	compareValue(d, "mnrf", w.MNRF, got.MNRF)
	compareValue(d, "mnrg", w.MNRG, got.MNRG)
	compareValue(d, "mcef", w.MCEF, got.MCEF)
	d.compareReason("mnrr", w.MNRR, got.MNRR)
	d.compareReason("mnrr_gprs", w.MNRRGPRS, got.MNRRGPRS)
	if w.WaitingSCs != nil && !slices.EqualFunc(*w.WaitingSCs, got.WaitingSCs, d.sameAddress) {
		d.add("waiting_scs", bracket(*w.WaitingSCs), bracket(got.WaitingSCs))
	}
	d.compareAddress("msisdn_alert", w.MSISDNAlert, cmp.Or(got.MSISDNAlert, lab.None))
	d.compareDirections("teleservices", w.Teleservices, got.Teleservices)
	d.compareDirections("barred", w.Barred, got.Barred)
	d.compareDirections("operator_barred", w.OperatorBarred, got.OperatorBarred)
}

func (d *differences) compareReason(path string, want *string, got *uint8) {
	reason := lab.None
	if got != nil {
		reason = show(*got)
	}
	if want != nil && *want != reason {
		d.add(path, *want, reason)
	}
}

func (d *differences) compareDirections(path string, want *lab.Directions, got lab.Directions) {
	if want != nil && want.Set() != got.Set() {
		d.add(path, fmt.Sprint(*want), fmt.Sprint(got))
	}
}
