package smsc

import (
	"encoding/binary"
	"errors"
	"time"

	"github.com/smslab/smslab/bcd"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/tpdu"
)

// recordVersion is the first field of every stored record. The fields that follow, and the
// values of their enumerations, change only with it. A record may end with additions.
const recordVersion = 1

var errRecord = errors.New("the record is malformed, or of a later version")

// coder writes fields to b or reads them from it, so that one function lays out a record.
type coder struct {
	b       []byte
	reading bool
	bad     bool
}

func (c *coder) version() {
	v := recordVersion
	number(c, &v)
	c.bad = c.bad || v != recordVersion
}

func (c *coder) err() error {
	if c.bad || len(c.b) > 0 {
		return errRecord
	}
	return nil
}

// addition tells whether a record goes on with fields that older records lack. They are written
// only if they are needed.
func (c *coder) addition(needed bool) bool {
	if c.reading {
		return len(c.b) > 0
	}
	return needed
}

func (c *coder) deliverReport(r *DeliverReport) {
	if c.addition(*r != "") {
		c.text((*string)(r))
	}
}

func number[T ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~int | ~int32 | ~int64](c *coder, v *T) {
	if !c.reading {
		c.b = binary.AppendUvarint(c.b, uint64(*v))
		return
	}
	u, n := binary.Uvarint(c.b)
	*v, c.b = T(u), c.b[max(n, 0):]
	c.bad = c.bad || n <= 0 || uint64(*v) != u
}

func (c *coder) flags(flags ...*bool) {
	var bits uint8
	for i, f := range flags {
		if *f {
			bits |= 1 << i
		}
	}
	number(c, &bits)
	for i, f := range flags {
		*f = bits&(1<<i) != 0
	}
}

func (c *coder) take(n int) (b []byte) {
	if n < 0 || n > len(c.b) {
		c.bad = true
		return nil
	}
	b, c.b = c.b[:n], c.b[n:]
	return b
}

func (c *coder) text(s *string) {
	n := len(*s)
	number(c, &n)
	if c.reading {
		*s = string(c.take(n))
	} else {
		c.b = append(c.b, *s...)
	}
}

func (c *coder) time(t *time.Time) {
	var micros int64
	if !t.IsZero() {
		micros = t.UnixMicro()
	}
	number(c, &micros)
	if c.reading && micros != 0 {
		*t = time.UnixMicro(micros)
	}
}

func (c *coder) digits(d *bcd.Digits) {
	n := uint8(d.Len())
	number(c, &n)
	if c.reading {
		var err error
		*d, err = bcd.Unpack(c.take((int(n)+1)/2), int(n))
		c.bad = c.bad || err != nil
	} else {
		c.b = d.AppendPacked(c.b, 0xF)
	}
}

func (c *coder) mapAddress(a *gsmmap.Address) {
	number(c, &a.Nature)
	number(c, &a.Plan)
	c.digits(&a.Digits)
}

func (c *coder) smsAddress(a *tpdu.Address) {
	number(c, &a.TON)
	number(c, &a.NPI)
	c.digits(&a.Digits)
}

func (c *coder) state(s *State) {
	number(c, s)
	c.bad = c.bad || *s > Barred
}

func (c *coder) status(s *Status) {
	number(c, &s.ID)
	c.smsAddress(&s.From)
	c.smsAddress(&s.To)
	c.text(&s.Service)
	c.time(&s.Submitted)
	c.time(&s.Done)
	number(c, &s.Parts)
	number(c, &s.Delivered)
	c.state(&s.State)
	number(c, &s.ST)
	number(c, &s.Cause)
	number(c, &s.MAPError)
	number(c, &s.DCS)
	c.text(&s.Excerpt)
}

func (c *coder) statusAdditions(s *Status) {
	o := &s.Original
	hasOriginal := *o != Original{}
	if c.addition(s.Report != "" || hasOriginal) {
		c.text((*string)(&s.Report))
	}
	if c.addition(hasOriginal) {
		c.party(&o.From)
		c.party(&o.To)
		c.flags(&o.Reference.Present, &o.HasHeader)
		number(c, &o.Reference.Value)
		number(c, &o.Coding)
		number(c, &o.Batch)
	}
}

func (c *coder) party(p *Party) {
	number(c, &p.TON)
	number(c, &p.NPI)
	c.text(&p.Text)
}

func (c *coder) order(o *order, application *string) {
	c.version()
	c.text(application)
	c.status(&o.Status)
	number(c, &o.receipts)
	c.state(&o.outcome)
	c.statusAdditions(&o.Status)
}

func (c *coder) message(m *message, application *string, order *uint64) {
	c.version()
	c.text(application)
	number(c, order)
	c.time(&m.received)
	c.time(&m.notBefore)
	c.time(&m.expires)
	c.mapAddress(&m.to)
	c.mapAddress(&m.sender)
	number(c, &m.mr)
	isReceipt := m.receipt != nil
	c.flags(&m.wantsReport, &m.priority, &m.singleShot, &m.isReport, &isReceipt, &m.moreFollow)
	number(c, &m.attempts)
	number(c, &m.status)
	number(c, &m.cause)
	number(c, &m.mapError)
	if isReceipt {
		if c.reading {
			m.receipt = new(Status)
		}
		c.status(m.receipt)
		c.statusAdditions(m.receipt)
		return
	}
	number(c, &m.size)
	if !c.reading {
		c.b = append(c.b, m.octets[:m.size]...)
	} else if copy(m.octets[:], c.take(int(m.size))) != int(m.size) || m.size == 0 {
		c.bad = true
	}
	if !m.isReport && m.octets[1] > maxAddressDigits {
		c.bad = true
	}
	// Only a handset's status report has the time of the last attempt.
	if c.addition(!m.sender.IsZero() && !m.discharged.IsZero() || m.deliverReport != "") {
		c.time(&m.discharged)
		c.deliverReport(&m.deliverReport)
	}
}

func (c *coder) counters(s *SMSC) {
	c.version()
	number(c, &s.store.lastID)
	number(c, &s.ref)
}

func (c *coder) latest(l *latest) {
	c.version()
	c.digits(&l.to)
	number(c, &l.mr)
	c.time(&l.at)
}

func (c *coder) clientPart(p *ClientPart) {
	c.version()
	number(c, &p.Ref)
	c.time(&p.HeldUntil)
	c.text(&p.PDU)
}
