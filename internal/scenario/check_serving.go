package scenario

import (
	"github.com/smslab/smslab/internal/control"
)

type visitorState struct {
	Attached   *bool `json:"attached"`
	VLRMNRF    *bool `json:"vlr_mnrf"`
	Registered *bool `json:"registered"`
}

func (w visitorState) compare(got control.Visitor, d *differences) {
	compareValue(d, "attached", w.Attached, got.Attached)
	compareValue(d, "vlr_mnrf", w.VLRMNRF, got.VLRMNRF)
	compareValue(d, "registered", w.Registered, got.Registered)
}
