package vmsc

import (
	"encoding/binary"
	"errors"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network/mobile"
	gsmmap "github.com/smslab/smslab/map"
)

const recordVersion = 1

var errRecord = errors.New("the record is cut short, malformed or of a later version")

// record writes or reads the fields that it is shown, so that each layout is stated once.
type record struct {
	b       []byte
	reading bool
	err     error
}

func (r *record) varint(v int64) int64 {
	if !r.reading {
		r.b = binary.AppendVarint(r.b, v)
		return v
	}
	v, n := binary.Varint(r.b)
	if n <= 0 {
		r.err, n = errRecord, 0
	}
	r.b = r.b[n:]
	return v
}

func numbers[T ~int | ~uint8 | ~uint16 | ~uint32 | ~uint64](r *record, fields ...*T) {
	for _, f := range fields {
		*f = T(r.varint(int64(*f)))
	}
}

func (r *record) version() {
	if r.varint(recordVersion) != recordVersion {
		r.err = errRecord
	}
}

func (r *record) flags(fields ...*bool) {
	var set int64
	for i, f := range fields {
		if *f {
			set |= 1 << i
		}
	}
	set = r.varint(set)
	for i, f := range fields {
		*f = set>>i&1 != 0
	}
}

// octets, when reading, leaves f pointing into the record.
func (r *record) octets(f *[]byte) {
	switch n := r.varint(int64(len(*f))); {
	case !r.reading:
		r.b = append(r.b, *f...)
	case n < 0 || n > int64(len(r.b)):
		r.err = errRecord
	default:
		*f, r.b = r.b[:n], r.b[n:]
	}
}

func (r *record) text(f *string) {
	if !r.reading {
		r.varint(int64(len(*f)))
		r.b = append(r.b, *f...)
		return
	}
	var b []byte
	r.octets(&b)
	*f = string(b)
}

func (r *record) digits(f *bcd.Digits) {
	n := r.varint(int64(f.Len()))
	if !r.reading {
		r.b = f.AppendPacked(r.b, 0)
		return
	}
	if n < 0 || n > 2*int64(len(r.b)) {
		r.err = errRecord
		return
	}
	var err error
	*f, err = bcd.Unpack(r.b, int(n))
	if err != nil {
		r.err = errRecord
	}
	r.b = r.b[(n+1)/2:]
}

func (r *record) address(f *gsmmap.Address) {
	numbers(r, &f.Nature)
	numbers(r, &f.Plan)
	r.digits(&f.Digits)
}

// visitor is the layout of the handsets table: a VLR record, and its handset without the lists.
func (r *record) visitor(s *visitor, on, updating *bool, h *mobile.Snapshot) {
	r.text(&s.Name)
	r.digits(&s.MSISDN)
	renumbered := s.otherNumber != nil
	r.flags(&s.present, &s.registered, &s.attached, &s.mnrf, &s.lmsi.Present, on, updating, &h.MemoryFull, &s.restricted, &renumbered)
	numbers(r, &s.Services.NotProvisioned, &s.Services.Barred, &s.Services.OperatorBarred)
	numbers(r, &s.radio)
	numbers(r, &s.lmsi.Value)
	numbers(r, &h.Limit, &h.SIMLimit, &h.Forgotten, &h.LastID)
	numbers(r, &h.NextMR, &h.Waiting[0], &h.Waiting[1], &h.Waiting[2], &h.Waiting[3])
	numbers(r, &h.ConcatRef)
	r.address(&h.ReplyTo)
	r.address(&h.ReplyVia)
	if renumbered {
		number := s.number()
		r.address(&number)
		s.setNumber(number)
	}
	r.csis(s)
}

func (r *record) part(p *mobile.StoredPart, displayed *bool) {
	r.flags(displayed)
	numbers(r, &p.Index, &p.Message)
	numbers(r, &p.Status)
	r.address(&p.SC)
	r.octets(&p.TPDU)
}

func (r *record) outcome(o *mobile.Outcome) {
	r.address(&o.To)
	numbers(r, &o.Parts, &o.Accepted)
	numbers(r, &o.MR, &o.Cause, &o.FCS)
	r.text(&o.Error)
}
