package scenario

import (
	"slices"

	"github.com/smslab/smslab/internal/control"
)

type hlrState struct {
	MNRF       *bool     `json:"mnrf"`
	MCEF       *bool     `json:"mcef"`
	MNRR       *string   `json:"mnrr"`
	WaitingSCs *[]string `json:"waiting_scs"`
}

func (w hlrState) compare(got control.Subscription, d *differences) {
	compareValue(d, "mnrf", w.MNRF, got.MNRF)
	compareValue(d, "mcef", w.MCEF, got.MCEF)
	reason := "none"
	if got.MNRR != nil {
		reason = show(*got.MNRR)
	}
	if w.MNRR != nil && *w.MNRR != reason {
		d.add("mnrr", *w.MNRR, reason)
	}
	if w.WaitingSCs != nil && !slices.EqualFunc(*w.WaitingSCs, got.WaitingSCs, d.sameAddress) {
		d.add("waiting_scs", bracket(*w.WaitingSCs), bracket(got.WaitingSCs))
	}
}
