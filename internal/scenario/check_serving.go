package scenario

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/smslab/smslab/internal/control"
)

type visitorState struct {
	Attached   *bool     `json:"attached"`
	VLRMNRF    *bool     `json:"vlr_mnrf"`
	Registered *bool     `json:"registered"`
	Charging   *[][]byte `json:"charging"` // the free-format data of each message
}

func (w visitorState) compare(got control.Visitor, d *Differences) {
	CompareValue(d, "attached", w.Attached, got.Attached)
	CompareValue(d, "vlr_mnrf", w.VLRMNRF, got.VLRMNRF)
	CompareValue(d, "registered", w.Registered, got.Registered)
	data := make([][]byte, len(got.Charging))
	for i, c := range got.Charging {
		data[i] = c.Data
	}
	d.Observe("charging", data)
	if w.Charging != nil && !slices.EqualFunc(*w.Charging, data, bytes.Equal) {
		d.Add("charging", fmt.Sprintf("%x", *w.Charging), fmt.Sprintf("%x", data))
	}
}
