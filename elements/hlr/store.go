package hlr

import (
	"github.com/smslab/smslab/bcd"
	gsmmap "github.com/smslab/smslab/map"
)

// number holds 1 to 15 decimal digits, the most that E.164 and E.212 allow: their
// value, with their count in the low four bits. Zero is no number.
type number uint64

const maxDigits = 15

// pack returns zero for what is no such number.
func pack(d bcd.Digits) number {
	v, ok := d.Uint()
	if !ok || d.Len() > maxDigits {
		return 0
	}
	return number(v<<4 | uint64(d.Len()))
}

func (n number) digits() bcd.Digits { return bcd.FromUint(uint64(n>>4), int(n&15)) }

// record is one subscriber. It has no pointers, so the collector skips the table.
type record struct {
	msisdn, imsi number
	msc          number // zero while no MSC serves the subscriber

	// The message-waiting data, less the list of service centres (TS 23.040 3.2.6).
	mnrf, mcef bool
	mnrr       gsmmap.Optional[gsmmap.AbsentDiagnostic]
}

const chunkSize = 256

// store holds the subscribers. A record never moves, so the table grows without
// copying and a *record stays good.
type store struct {
	chunks   []*[chunkSize]record
	byMSISDN map[number]uint32
	byIMSI   map[number]uint32
	waiting  map[number][]gsmmap.Address // by IMSI, for the few who have any
}

func newStore() store {
	return store{byMSISDN: map[number]uint32{}, byIMSI: map[number]uint32{}, waiting: map[number][]gsmmap.Address{}}
}

func (s *store) len() int { return len(s.byIMSI) }

func (s *store) add(r record) {
	i := uint32(s.len())
	if i%chunkSize == 0 {
		s.chunks = append(s.chunks, new([chunkSize]record))
	}
	s.chunks[i/chunkSize][i%chunkSize] = r
	s.byMSISDN[r.msisdn], s.byIMSI[r.imsi] = i, i
}

func (s *store) findMSISDN(d bcd.Digits) *record { return s.find(s.byMSISDN, d) }

func (s *store) findIMSI(d bcd.Digits) *record { return s.find(s.byIMSI, d) }

func (s *store) find(index map[number]uint32, d bcd.Digits) *record {
	i, ok := index[pack(d)]
	if !ok {
		return nil
	}
	return &s.chunks[i/chunkSize][i%chunkSize]
}

// centres lists the service centres that wait for r.
func (s *store) centres(r *record) []gsmmap.Address { return s.waiting[r.imsi] }

func (s *store) setCentres(r *record, centres []gsmmap.Address) {
	if len(centres) == 0 {
		delete(s.waiting, r.imsi)
	} else {
		s.waiting[r.imsi] = centres
	}
}
