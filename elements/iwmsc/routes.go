package iwmsc

import (
	"time"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/sms/tpdu"
)

func (e *element) Routes(t *node.RouteTable) {
	t.Add("GET /v1/records", "listRecords", "List what arrived while there was no SMSC",
		node.ListingInLoop(e.node, e.records))
}

func (e *element) records() (records []record) {
	for _, rec := range e.iwmsc.Records() {
		out := record{ID: rec.ID, Time: rec.Time, Alert: rec.Alert, MSISDN: rec.MSISDN.String(), SC: rec.SC.String(), TPDU: rec.TPDU}
		if submit := new(tpdu.Submit); submit.Parse(rec.TPDU) == nil {
			out.To, out.Text = submit.DA.String(), submit.Text()
		}
		records = append(records, out)
	}
	return records
}

// record is a message or an alert that reached an IWMSC with no SMSC, at GET /v1/records.
type record struct {
	ID     uint64    `json:"id"`
	Time   time.Time `json:"time"`
	Alert  bool      `json:"alert,omitzero"`
	MSISDN string    `json:"msisdn"`
	SC     string    `json:"sc"`
	To     string    `json:"to,omitzero"`
	Text   string    `json:"text,omitzero"`
	TPDU   field.Hex `json:"tpdu,omitzero"`
}

func (record) SchemaName() string { return "control.Record" }
