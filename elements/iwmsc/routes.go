package iwmsc

import (
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/sms/tpdu"
)

func (e *element) Routes(t *node.RouteTable) {
	t.Add("GET /v1/records", "listRecords", "List what arrived while there was no service centre",
		node.ListingInLoop(e.node, e.records))
}

func (e *element) records() (records []control.Record) {
	for _, rec := range e.iwmsc.Records() {
		out := control.Record{ID: rec.ID, Time: rec.Time, Alert: rec.Alert, MSISDN: rec.MSISDN.String(), SC: rec.SC.String(), TPDU: rec.TPDU}
		if submit := new(tpdu.Submit); submit.Parse(rec.TPDU) == nil {
			out.To, out.Text = submit.DA.String(), submit.Text()
		}
		records = append(records, out)
	}
	return records
}
