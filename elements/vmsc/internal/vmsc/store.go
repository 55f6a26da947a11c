package vmsc

import (
	"encoding/binary"

	"github.com/smslab/smslab/sms/tpdu"
)

// The tables. A key is the IMSI, a slash, and a number of eight octets that puts a handset's
// records in order: a part's serial, a submission's ID, a report's count, or zero.
const (
	handsetTable = "handsets"
	partTable    = "parts"
	sentTable    = "sent"
	reportTable  = "reports"
)

func (h *Handset) key(n uint64) []byte {
	v := h.vmsc
	v.key, _ = h.visitor.IMSI.AppendText(v.key[:0]) // it cannot fail
	v.key = binary.BigEndian.AppendUint64(append(v.key, '/'), n)
	return v.key
}

func (h *Handset) put(table string, n uint64, fields func(*record)) {
	r := &h.vmsc.record
	r.b = r.b[:0]
	r.version()
	fields(r)
	h.vmsc.env.Store.Put(table, h.key(n), r.b)
}

func (h *Handset) drop(table string, n uint64) {
	if store := h.vmsc.env.Store; store != nil {
		store.Delete(table, h.key(n))
	}
}

// save notes the VLR record and the handset's settings, which are small enough to go together.
func (h *Handset) save() {
	if h.vmsc.saving {
		s, settings := h.visitor, h.settings()
		updating := s.registering || s.updateOwed
		h.put(handsetTable, 0, func(r *record) { r.visitor(s, &h.on, &updating, &settings) })
	}
}

func (p *part) save() {
	if h := p.owner; h.vmsc.saving {
		displayed := p.inbox != &h.inbox
		h.put(partTable, p.Serial, func(r *record) { r.part(&p.StoredPart, &displayed) })
	}
}

func (h *Handset) saveSubmission(s *Submission) {
	if h.vmsc.saving {
		o := s.outcome()
		h.put(sentTable, uint64(s.ID), func(r *record) { r.outcome(&o) })
	}
}

func (h *Handset) saveReport(count int, report *tpdu.StatusReport) {
	if count > maxReports {
		h.forgetReport(count - maxReports)
	}
	if h.vmsc.saving {
		if octets, err := report.Append(nil); err == nil {
			h.put(reportTable, uint64(count), func(r *record) { r.octets(&octets) })
		}
	}
}

func (p *part) forget()                    { p.owner.drop(partTable, p.Serial) }
func (h *Handset) forgetSubmission(id int) { h.drop(sentTable, uint64(id)) }
func (h *Handset) forgetReport(count int)  { h.drop(reportTable, uint64(count)) }
