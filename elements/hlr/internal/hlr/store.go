package hlr

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/subscription"
	gsmmap "github.com/smslab/smslab/map"
)

const chunkSize = 256

// store holds the subscribers. It hands out copies, and only put, remove and setCentres
// change a subscriber.
type store struct {
	chunks   []*[chunkSize]record // so that the table grows without copying
	free     []uint32
	byMSISDN index // has each MSISDN-Alert too
	byIMSI   index
	waiting  map[number][]centre // by IMSI, for the few who have any
	profiles profiles

	blocks     []block
	blockIndex network.RangeIndex
	// detached has the IMSIs for which their block no longer speaks: changed or removed.
	detached map[number]bool

	disk network.Store // nil until restored
}

// block is a range of subscribers who are alike but for their numbers.
type block struct {
	network.Range
	pattern record
}

// centre is an SMSC that waits for an alert.
type centre struct {
	address gsmmap.Address
	missed  int // alerts that failed
}

func newStore() store {
	return store{waiting: map[number][]centre{}, detached: map[number]bool{}, profiles: profiles{ids: map[subscription.CAMEL]profile{}}}
}

func (s *store) len() int {
	n := s.byIMSI.n - len(s.detached)
	for _, b := range s.blocks {
		n += int(b.Count)
	}
	return n
}

func (s *store) at(i uint32) *record { return &s.chunks[i/chunkSize][i%chunkSize] }

func (s *store) placeOf(imsi number) (uint32, bool) {
	return s.byIMSI.find(imsi, func(i uint32) bool { return s.at(i).imsi == imsi })
}

func (s *store) findMSISDN(d bcd.Digits) (record, bool) {
	n := pack(d)
	if i, ok := s.byMSISDN.find(n, func(i uint32) bool { return s.at(i).msisdn == n || s.at(i).alertNumber() == n }); ok {
		return *s.at(i), true
	}
	return s.findInBlocks(network.ByMSISDN, d)
}

func (s *store) findIMSI(d bcd.Digits) (record, bool) {
	if i, ok := s.placeOf(pack(d)); ok {
		return *s.at(i), true
	}
	return s.findInBlocks(network.ByIMSI, d)
}

func (s *store) findInBlocks(by network.RangeKey, d bcd.Digits) (record, bool) {
	b, i, ok := s.blockIndex.Find(by, d)
	if !ok {
		return record{}, false
	}
	r := s.blocks[b].pattern
	msisdn, imsi := s.blocks[b].At(i)
	r.msisdn, r.imsi = pack(msisdn), pack(imsi)
	return r, !s.detached[r.imsi]
}

// put writes a record. One that its block still describes takes no memory.
func (s *store) put(r *record) {
	i, stored := s.placeOf(r.imsi)
	if stored {
		if *s.at(i) == *r {
			return
		}
		s.unindex(i)
	} else if old, inBlock := s.findInBlocks(network.ByIMSI, r.imsi.digits()); inBlock && old == *r {
		return
	} else {
		if inBlock {
			s.detached[r.imsi] = true
		}
		i = s.allocate()
		s.byIMSI.add(r.imsi, i)
	}
	*s.at(i) = *r
	s.byMSISDN.add(r.msisdn, i)
	if r.alert != 0 {
		s.byMSISDN.add(r.alert, i)
	}
	s.save(r.imsi)
}

func (s *store) allocate() (i uint32) {
	if last := len(s.free) - 1; last >= 0 {
		i, s.free = s.free[last], s.free[:last]
		return i
	}
	if s.byIMSI.n == len(s.chunks)*chunkSize {
		s.chunks = append(s.chunks, new([chunkSize]record))
	}
	return uint32(s.byIMSI.n)
}

func (s *store) unindex(i uint32) {
	r := s.at(i)
	s.byMSISDN.remove(r.msisdn, i)
	if r.alert != 0 {
		s.byMSISDN.remove(r.alert, i)
	}
}

// remove takes out a record that find has given.
func (s *store) remove(r *record) {
	defer s.save(r.imsi)
	delete(s.waiting, r.imsi)
	i, stored := s.placeOf(r.imsi)
	if !stored {
		s.detached[r.imsi] = true
		return
	}
	s.unindex(i)
	s.byIMSI.remove(r.imsi, i)
	*s.at(i), s.free = record{}, append(s.free, i)
}

// centres lists the SMSCs that wait for r.
func (s *store) centres(r *record) []centre { return s.waiting[r.imsi] }

func (s *store) setCentres(r *record, centres []centre) {
	if len(centres) == 0 && s.waiting[r.imsi] == nil {
		return
	}
	defer s.save(r.imsi)
	if len(centres) == 0 {
		delete(s.waiting, r.imsi)
	} else {
		s.waiting[r.imsi] = centres
	}
}

// findRecipient finds the subscriber of a GMSC's request (TS 29.002 12.1.3, 12.3.3).
func (s *store) findRecipient(msisdn, imsi bcd.Digits) (record, bool) {
	if msisdn == network.DummyMSISDN {
		return s.findIMSI(imsi)
	}
	return s.findMSISDN(msisdn)
}
