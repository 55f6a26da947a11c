package vmsc

import (
	"math"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/ring"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/rp"
	"github.com/smslab/smslab/sms/tpdu"
)

const maxReports = 256

// extras is what only some handsets come to have, kept apart so that the others stay small.
type extras struct {
	display  inbox // class 0
	reports  ring.Queue[tpdu.StatusReport]
	reported int // how many reports have come
	arrivals *arrivals
	waiting  [4]uint8 // by tpdu.WaitingKind
	simLimit int
	// The latest sender who offered a reply path, and its SMSC (TS 23.040 annex D).
	replyTo  tpdu.Address
	replyVia gsmmap.Address
}

func (h *Handset) extra() *extras {
	if h.extras == nil {
		h.extras = &extras{simLimit: mobile.NoLimit}
	}
	return h.extras
}

// Displayed returns the class 0 messages that h has shown.
func (h *Handset) Displayed() []Received { return h.extra().display.messages(math.MaxInt) }

// Waiting tells, by tpdu.WaitingKind, how many messages h has been told wait elsewhere.
func (h *Handset) Waiting() [4]uint8 { return h.extra().waiting }

// Reports returns the latest 256 status reports, without their user data.
func (h *Handset) Reports() (reports []tpdu.StatusReport) {
	for r := range h.extra().reports.All() {
		reports = append(reports, *r)
	}
	return reports
}

// receive handles a message from the MSC.
func (h *Handset) receive(m *rp.Message) {
	if m.Type != rp.Data {
		h.sending().answered(m)
		return
	}
	h.giveUpOnTerminal()
	cause, fcs := h.take(network.MAPAddress(m.OA), m.UserData)
	h.save()
	if held := h.held(); held != nil {
		held.ref = m.MR
		return
	}
	h.answer(m.MR, cause, &tpdu.DeliverReport{FCS: fcs})
}

func (h *Handset) answer(ref uint8, cause rp.Cause, report *tpdu.DeliverReport) {
	v := h.vmsc
	v.tpdu, _ = report.Append(v.tpdu[:0]) // only user data can fail, and that has been parsed
	v.respond(h.visitor, tpdu.MO, ref, cause, v.tpdu)
}

// take does with a TPDU what its type, TP-PID and TP-DCS say, or tells why it cannot.
func (h *Handset) take(sc gsmmap.Address, octets []byte) (rp.Cause, tpdu.FailureCause) {
	var d tpdu.Deliver
	if d.Parse(octets) != nil {
		return h.takeReport(sc, octets)
	}
	if d.PID == tpdu.PIDType0 || forSIM(&d) || !h.indicate(&d) { // TS 23.040 9.2.3.9
		return 0, 0
	}
	if d.RP {
		h.extra().replyTo, h.extras.replyVia = d.OA, sc
	}
	if d.DCS.Class() == tpdu.Class0 { // even with the memory full, TS 23.038 4
		h.add(&h.extra().display, mobile.StoredPart{SC: sc, TPDU: octets})
		h.arrived(Arrival{SC: sc, TPDU: octets})
		return 0, 0
	}
	return h.store(sc, &d, octets)
}

// forSIM tells whether a message goes to the SIM's applications, and so needs no memory.
// Without class 2 it is an ordinary message (TS 23.040 9.2.3.9, TS 23.038 4).
func forSIM(d *tpdu.Deliver) bool {
	return (d.PID == tpdu.PIDSIMDownload || d.PID == tpdu.PIDANSI136) && d.DCS.Class() == tpdu.Class2
}

func (h *Handset) takeReport(sc gsmmap.Address, octets []byte) (rp.Cause, tpdu.FailureCause) {
	var report tpdu.StatusReport
	if report.Parse(octets) != nil {
		return rp.CauseProtocolError, tpdu.FailureTPDUUnsupported
	}
	h.keepReport(report)
	h.arrived(Arrival{Report: true, SC: sc, TPDU: octets})
	return 0, 0
}

func (h *Handset) keepReport(report tpdu.StatusReport) {
	report.Parameters = tpdu.Parameters{}
	e := h.extra()
	e.reports.PushLatest(report, maxReports)
	e.reported++
	h.saveReport(e.reported, &report)
}

// indicate notes any message-waiting indications, and tells whether the message is to be
// kept. The header's count outranks TP-DCS, and either can ask for storing (TS 23.040 9.2.3.24.2).
func (h *Handset) indicate(d *tpdu.Deliver) (keep bool) {
	w, indicates := d.DCS.Waiting()
	if indicates {
		h.extra().waiting[w.Kind] = 0
		if w.Active {
			h.extras.waiting[w.Kind] = 1
		}
	}
	for id, data := range d.Header().Elements() {
		if id == tpdu.IEISpecial && len(data) == 2 {
			h.extra().waiting[data[0]&3] = data[1]
			indicates, w.Store = true, w.Store || data[0]&0x80 != 0
		}
	}
	return !indicates || w.Store
}

func (h *Handset) store(sc gsmmap.Address, d *tpdu.Deliver, octets []byte) (rp.Cause, tpdu.FailureCause) {
	if h.inbox.repeats(d) {
		return 0, 0
	}
	old := h.replacedBy(d)
	switch {
	case old == nil && !h.hasRoom():
		h.memoryFull = true
		if h.sender != nil {
			h.sender.refusedAgain = true
		}
		return rp.CauseMemoryExceeded, tpdu.FailureMemoryExceeded
	case d.DCS.Class() == tpdu.Class2 && h.simFull() && (old == nil || old.deliver.DCS.Class() != tpdu.Class2):
		// With room elsewhere this is a protocol error, and sets no flag (TS 23.038 4).
		return rp.CauseProtocolError, tpdu.FailureSIMFull
	}
	if old != nil {
		id := old.Message
		h.remove(&h.inbox, func(p *part) bool { return p.Message == id })
	}
	p := h.add(&h.inbox, mobile.StoredPart{SC: sc, TPDU: octets})
	h.arrived(Arrival{Index: p.Index, SC: sc, TPDU: octets})
	if read := h.vmsc.reader; read != nil {
		read(h.visitor.MSISDN, *d)
	}
	return 0, 0
}

// replacedBy finds the stored message of the same replace type and sender (TS 23.040 9.2.3.9),
// unless d is a further part of it.
func (h *Handset) replacedBy(d *tpdu.Deliver) *part {
	if !d.PID.Replaces() {
		return nil
	}
	if concat, long := d.Header().Concat(); long && h.inbox.find(d.OA, concat) >= 0 {
		return nil
	}
	for p := h.inbox.first; p != nil; p = p.next {
		if p.deliver.PID == d.PID && p.deliver.OA == d.OA {
			return p
		}
	}
	return nil
}

func (h *Handset) simFull() bool {
	if h.extras == nil || h.extras.simLimit == mobile.NoLimit {
		return false
	}
	used := 0
	for p := h.inbox.first; p != nil; p = p.next {
		if p.deliver.DCS.Class() == tpdu.Class2 {
			used++
		}
	}
	return used >= h.extras.simLimit
}

// replyCentre is the SMSC that has offered to carry a reply to that address, if any.
func (h *Handset) replyCentre(to tpdu.Address) (sc gsmmap.Address) {
	if h.extras != nil && h.extras.replyTo == to {
		sc = h.extras.replyVia
	}
	return sc
}

// replied uses up a reply path, which is good for one message.
func (h *Handset) replied(to tpdu.Address) {
	if !h.replyCentre(to).IsZero() {
		h.extras.replyVia = gsmmap.Address{}
		h.save()
	}
}
