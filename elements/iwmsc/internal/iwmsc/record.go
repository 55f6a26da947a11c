package iwmsc

import (
	"bytes"
	"time"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/ring"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sms/tpdu"
)

const maxRecords = 4096

// Record is a message or an alert that came while there was no SMSC.
type Record struct {
	ID         uint64 // from 1
	Time       time.Time
	Alert      bool
	MSISDN, SC gsmmap.Address
	TPDU       []byte // of a message; read-only
}

// Records returns the latest 4096 records, oldest first.
func (w *IWMSC) Records() []Record {
	records := make([]Record, 0, w.recorder.records.Len())
	for r := range w.recorder.records.All() {
		records = append(records, *r)
	}
	return records
}

// recorder stands in for an SMSC.
type recorder struct {
	loop    *sched.Loop
	records ring.Queue[Record]
	lastID  uint64
	report  []byte
}

// message records m, and returns its SMS-SUBMIT-REPORT, valid until the next call.
func (r *recorder) message(m *network.MOData) []byte {
	r.add(Record{MSISDN: m.MSISDN, SC: m.SC, TPDU: bytes.Clone(m.TPDU)})
	report := tpdu.SubmitReport{SCTS: tpdu.NewTimestamp(r.loop.Now())}
	r.report, _ = report.Append(r.report[:0]) // only user data can fail
	return r.report
}

func (r *recorder) alert(a *network.Alert) { r.add(Record{Alert: true, MSISDN: a.MSISDN, SC: a.SC}) }

func (r *recorder) add(record Record) {
	r.lastID++
	record.ID, record.Time = r.lastID, r.loop.Now()
	r.records.PushLatest(record, maxRecords)
}
