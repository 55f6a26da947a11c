package gsmcap

import (
	"fmt"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/ber"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sms/tpdu"
)

// writer writes the fields of one argument, leaving out those that are zero. It keeps the first error.
type writer struct {
	b   []byte
	err error
}

func (w *writer) check(field string, err error) {
	if err != nil && w.err == nil {
		w.err = fmt.Errorf("cap: %s: %w", field, err)
	}
}

func (w *writer) result(dst []byte) ([]byte, error) {
	if w.err != nil {
		return dst, w.err
	}
	return w.b, nil
}

func (w *writer) open(t ber.Tag) (m ber.Mark) {
	w.b, m = ber.Open(w.b, t)
	return m
}

func (w *writer) close(m ber.Mark) { w.b = ber.Close(w.b, m) }

func (w *writer) integer(t ber.Tag, v int64) { w.b = ber.AppendInt(w.b, t, v) }

func (w *writer) bounded(t ber.Tag, field string, v, most uint32) {
	if v > most {
		w.check(field, fmt.Errorf("%d is not from 0 to %d", v, most))
	}
	w.integer(t, int64(v))
}

func (w *writer) null(t ber.Tag, present bool) {
	if present {
		w.b = ber.AppendNull(w.b, t)
	}
}

func (w *writer) octets(t ber.Tag, field string, b []byte, least, most int) {
	if len(b) > 0 {
		w.check(field, checkSize(len(b), least, most))
		w.b = ber.Append(w.b, t, b)
	}
}

// extensions writes the contents of a field that is not looked into.
func (w *writer) extensions(t ber.Tag, b []byte) {
	if len(b) > 0 {
		w.b = ber.Append(w.b, t, b)
	}
}

func writeOctet[T ~uint8](w *writer, t ber.Tag, o optional.Number[T]) {
	if o.Present {
		w.b = append(ber.AppendHeader(w.b, t, 1), byte(o.Value))
	}
}

func (w *writer) digits(t ber.Tag, field string, d bcd.Digits, least, most int) {
	if !d.IsZero() {
		n := (d.Len() + 1) / 2
		w.check(field, checkSize(n, least, most))
		w.b = d.AppendPacked(ber.AppendHeader(w.b, t, n), 0xF)
	}
}

func (w *writer) address(t ber.Tag, field string, a gsmmap.Address) {
	if !a.IsZero() {
		w.number(t, field, uint8(a.Nature), uint8(a.Plan), a.Digits, 0xF, maxISDNAddress)
	}
}

func (w *writer) party(t ber.Tag, field string, a tpdu.Address, most int) {
	filler := byte(0xF)
	if a.TON == tpdu.TONAlphanumeric {
		filler = 0
	}
	if a != (tpdu.Address{}) {
		w.number(t, field, uint8(a.TON), uint8(a.NPI), a.Digits, filler, most)
	}
}

func (w *writer) number(t ber.Tag, field string, nature, plan uint8, d bcd.Digits, filler byte, most int) {
	if nature > 7 || plan > 15 {
		w.check(field, fmt.Errorf("type of number %d and numbering plan %d: at most 7 and 15 fit", nature, plan))
	}
	n := 1 + (d.Len()+1)/2
	w.check(field, checkSize(n, 1, most))
	w.b = d.AppendPacked(append(ber.AppendHeader(w.b, t, n), 0x80|nature<<4|plan), filler)
}

func checkSize(n, least, most int) error {
	if n < least || n > most {
		return ber.SizeError(n, least, most)
	}
	return nil
}
