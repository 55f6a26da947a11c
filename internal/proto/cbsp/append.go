package cbsp

import (
	"encoding/binary"
	"fmt"
	"math"

	"github.com/smslab/smslab/sms/cbs"
)

// Append appends m with its header. It refuses a message that lacks an element that its type needs.
func (m *Message) Append(dst []byte, coding PeriodCoding) ([]byte, error) {
	if TypeNames[m.Type] == "" {
		return dst, fmt.Errorf("cbsp: %w: %d", errUnknownType, m.Type)
	}
	w := writer{b: append(dst, byte(m.Type), 0, 0, 0)}
	for _, id := range m.Type.order() {
		if w.element(id, m, coding); w.err != nil {
			return dst, fmt.Errorf("cbsp: %s: %s: %w", m.Type, ieNames[id], w.err)
		}
	}
	if name, ok := w.written.lacks(m.Type); ok {
		return dst, fmt.Errorf("cbsp: %s: %s: %w", m.Type, name, errMissing)
	}
	binary.BigEndian.PutUint32(w.b[len(dst):], uint32(m.Type)<<24|uint32(len(w.b)-len(dst)-headerSize))
	return w.b, nil
}

type writer struct {
	b       []byte
	written ieSet
	err     error
}

func (w *writer) put(id iei, value ...byte) {
	w.b = append(append(w.b, byte(id)), value...)
	w.written |= 1 << id
}

func put8[T ~uint8](w *writer, id iei, v *T) {
	if v != nil {
		w.put(id, byte(*v))
	}
}

func put16[T ~uint16](w *writer, id iei, v *T) {
	if v != nil {
		w.put(id, byte(*v>>8), byte(*v))
	}
}

func (w *writer) element(id iei, m *Message, coding PeriodCoding) {
	switch id {
	case ieContent:
		w.pages(m)
	case iePageCount:
		if len(m.Pages) > 0 {
			w.put(id, byte(len(m.Pages)))
		}
	case ieCells:
		putList(w, id, m.Cells, func(c Cell) (Cell, []byte) { return c, nil })
	case ieCompleted:
		putList(w, id, m.Completed, func(c CellCount) (Cell, []byte) {
			return c.Cell, []byte{byte(c.Count >> 8), byte(c.Count), byte(c.Info)}
		})
	case ieFailures:
		putList(w, id, m.Failures, func(c CellFailure) (Cell, []byte) { return c.Cell, []byte{byte(c.Cause)} })
	case ieLoading:
		putList(w, id, m.Loading, func(c CellLoad) (Cell, []byte) { return c.Cell, []byte{c.Load, c.Background} })
	case ieID:
		put16(w, id, m.ID)
	case ieOldSerial:
		put16(w, id, m.OldSerial)
	case ieNewSerial:
		put16(w, id, m.NewSerial)
	case ieCategory:
		put8(w, id, m.Category)
	case iePeriod:
		w.period(m.Period, coding)
	case ieBroadcasts:
		put16(w, id, m.Broadcasts)
	case ieCause:
		put8(w, id, m.Cause)
	case ieDCS:
		put8(w, id, m.DCS)
	case ieRecovery:
		put8(w, id, m.Recovery)
	case ieEmergency:
		put8(w, id, m.EmergencyIndicator)
	case ieWarningType:
		put16(w, id, m.WarningType)
	case ieWarningSecurity:
		if n := len(m.WarningSecurity); n == warningSecuritySize {
			w.put(id, m.WarningSecurity...)
		} else if n > 0 {
			w.err = fmt.Errorf("it has %d octets, not %d", n, warningSecuritySize)
		}
	case ieWarningPeriod:
		w.seconds(id, m.WarningPeriod, maxWarningPeriod)
	case ieChannel:
		put8(w, id, m.Channel)
	case ieSchedulePeriod:
		put8(w, id, m.SchedulePeriod)
	case ieReservedSlots:
		put8(w, id, m.ReservedSlots)
	case ieBroadcastType:
		put8(w, id, m.BroadcastType)
	case ieKeepAlive:
		w.seconds(id, m.KeepAlive, MaxKeepAlive)
	}
}

func (w *writer) period(p *Period, coding PeriodCoding) {
	switch {
	case p == nil:
	case *p > MaxPeriod:
		w.err = fmt.Errorf("%d is more than %d", *p, MaxPeriod)
	default:
		put16(w, iePeriod, new(coding.encode(*p)))
	}
}

func (w *writer) seconds(id iei, s *Seconds, limit Seconds) {
	switch {
	case s == nil:
	case *s > limit:
		w.err = fmt.Errorf("%d s is more than %d s", *s, limit)
	default:
		w.put(id, s.code())
	}
}

func (w *writer) pages(m *Message) {
	if len(m.Pages) > cbs.MaxPages {
		w.err = fmt.Errorf("%d pages are more than %d", len(m.Pages), cbs.MaxPages)
		return
	}
	dcs := cbs.EightBit
	if m.DCS != nil {
		dcs = *m.DCS
	}
	for _, page := range m.Pages {
		if len(page) > cbs.ContentSize {
			w.err = fmt.Errorf("%d octets are more than a page's %d", len(page), cbs.ContentSize)
			return
		}
		w.put(ieContent, byte(len(page)))
		w.b = cbs.AppendPadded(w.b, dcs, page)
	}
}

// putList writes a list whose entries are a cell and what follows it.
func putList[T any](w *writer, id iei, entries []T, parts func(T) (Cell, []byte)) {
	if len(entries) == 0 {
		return
	}
	w.put(id, 0, 0)
	start := len(w.b)
	first, _ := parts(entries[0])
	for i, entry := range entries {
		cell, rest := parts(entry)
		switch {
		case !cell.By.valid():
			w.err = fmt.Errorf("cell identification discriminator %d is reserved", cell.By)
		case i == 0 || id == ieFailures:
			w.b = append(w.b, byte(cell.By))
		case cell.By != first.By:
			w.err = fmt.Errorf("cells %s and %s are named in different ways, and a list has one", first, cell)
		}
		w.b = append(cell.append(w.b), rest...)
	}
	if len(w.b)-start > math.MaxUint16 {
		w.err = fmt.Errorf("%d cells do not fit in one list", len(entries))
	}
	binary.BigEndian.PutUint16(w.b[start-2:], uint16(len(w.b)-start))
}
