package vmsc

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/sigtran/sched"
)

// What a restart left owing is tried after a pause that doubles, since the links are not up at first.
const (
	firstResume = time.Second
	lastResume  = 10 * time.Minute
)

// stored is what the tables hold of one subscriber.
type stored struct {
	visitor
	on       bool
	handset  mobile.Snapshot
	reported int
}

// Restore merges what Env.Store holds into the starting state, and from then on keeps changes
// there. Call it once, after AddHandset and AddRange. Without a store it does nothing.
func (v *VMSC) Restore() error {
	if v.env.Store == nil {
		return nil
	}
	all, err := v.readTables()
	if err != nil {
		return err
	}
	// Those who are gone come first, so that their numbers are free for those who have them now.
	gone := slices.DeleteFunc(slices.Clone(all), func(s *stored) bool { return !s.gone() })
	for _, s := range append(gone, slices.DeleteFunc(all, (*stored).gone)...) {
		if err := v.restore(s); err != nil {
			return fmt.Errorf("handset %v: %w", s.IMSI, err)
		}
	}
	v.saving = true
	v.resumeAfter(firstResume)
	return nil
}

func (v *VMSC) readTables() (all []*stored, err error) {
	byIMSI := map[bcd.Digits]*stored{}
	each := func(table string, fields func(r *record, s *stored, n uint64)) error {
		return v.env.Store.Each(table, func(key, value []byte) error {
			digits, n, _ := bytes.Cut(key, []byte("/"))
			imsi, err := bcd.Parse(string(digits))
			if table == handsetTable {
				s := new(stored)
				s.IMSI, byIMSI[imsi], all = imsi, s, append(all, s)
			}
			if err != nil || len(n) != 8 || byIMSI[imsi] == nil {
				return fmt.Errorf("table %s: the key %q belongs to no handset", table, key)
			}
			r := record{b: bytes.Clone(value), reading: true}
			r.version()
			fields(&r, byIMSI[imsi], binary.BigEndian.Uint64(n))
			if r.err != nil {
				return fmt.Errorf("table %s, IMSI %v: %w", table, imsi, r.err)
			}
			return nil
		})
	}
	err = cmp.Or(
		each(handsetTable, func(r *record, s *stored, _ uint64) { r.visitor(&s.visitor, &s.on, &s.updateOwed, &s.handset) }),
		each(partTable, func(r *record, s *stored, serial uint64) {
			p, list := mobile.StoredPart{Serial: serial}, &s.handset.Parts
			var displayed bool
			r.part(&p, &displayed)
			if displayed {
				list = &s.handset.Displayed
			}
			*list, v.archive.serial = append(*list, p), max(v.archive.serial, serial)
		}),
		each(sentTable, func(r *record, s *stored, id uint64) {
			o := mobile.Outcome{ID: int(id)}
			r.outcome(&o)
			s.handset.Sent = append(s.handset.Sent, o)
		}),
		each(reportTable, func(r *record, s *stored, count uint64) {
			var octets []byte
			r.octets(&octets)
			s.handset.Reports, s.reported = append(s.handset.Reports, octets), int(count)
		}),
	)
	return all, err
}

func (v *VMSC) restore(from *stored) error {
	if !from.gone() {
		v.freeNumbersOf(from.Subscriber)
	}
	s := v.findIMSI(from.IMSI)
	if s == nil && from.gone() {
		return nil
	}
	if s == nil {
		h, err := v.AddHandset(from.Subscriber)
		if err != nil {
			v.log.Warn("a stored handset is left out", "imsi", from.IMSI, "error", err)
			return nil
		}
		s = h.visitor
	}
	h := s.handset
	h.extra().reported = max(from.reported-len(from.handset.Reports), 0)
	if err := h.Import(from.handset); err != nil {
		return err
	}
	s.Services, s.radio, s.lmsi, s.camel = from.Services, from.radio, from.lmsi, from.camel
	s.present, s.registered, s.attached, s.mnrf = from.present, from.registered, from.attached, from.mnrf
	s.restricted, s.otherNumber = from.restricted, from.otherNumber
	h.on, s.updateOwed = from.on, from.updateOwed
	if s.lmsi.Present {
		v.byLMSI[s.lmsi.Value], v.lastLMSI = s, max(v.lastLMSI, s.lmsi.Value)
	}
	if s.owes() {
		v.owing = append(v.owing, s)
	}
	return nil
}

// owes tells whether the HLR has yet to hear of a handset that is within reach.
func (s *visitor) owes() bool {
	return s.handset.on && s.authenticates() && (s.updateOwed || s.mnrf || s.handset.owesSMMA())
}

func (v *VMSC) resumeAfter(pause time.Duration) {
	if len(v.owing) == 0 || pause > lastResume {
		v.owing = nil
		return
	}
	v.env.Loop.Start(&v.resume, pause, sched.Func(func() {
		v.owing = slices.DeleteFunc(v.owing, func(s *visitor) bool { return !s.owes() })
		for _, s := range v.owing {
			if s.updateOwed {
				v.register(s, nil)
				continue
			}
			v.contact(s)
			s.handset.sending().resumed = true
			if s.handset.sender.state != announcing {
				s.handset.announceMemory()
			}
		}
		v.resumeAfter(2 * pause)
	}))
}
