package hlr

import (
	"encoding/binary"

	"github.com/smslab/smslab/internal/network/subscription"
	gsmmap "github.com/smslab/smslab/map"
)

// profile stands for a CAMEL subscription in a record, in what would be padding. Zero is none.
type profile uint32

// profiles holds each distinct CAMEL subscription once: many subscribers share a few services.
type profiles struct {
	list []subscription.CAMEL
	ids  map[subscription.CAMEL]profile
	free []profile
	// sweepAt is how many there may be before those that nobody has are looked for.
	sweepAt int
}

const minSweep = 1024

// profileOf returns the profile of c. It stays valid while a stored record has it, and
// otherwise until the next call.
func (s *store) profileOf(c subscription.CAMEL) profile {
	p := &s.profiles
	if id := p.ids[c]; id != 0 || c == (subscription.CAMEL{}) {
		return id
	}
	if len(p.ids) >= max(p.sweepAt, minSweep) {
		s.sweepProfiles()
	}
	if last := len(p.free) - 1; last >= 0 {
		p.ids[c], p.free = p.free[last], p.free[:last]
		p.list[p.ids[c]-1] = c
	} else {
		p.list = append(p.list, c)
		p.ids[c] = profile(len(p.list))
	}
	return p.ids[c]
}

// sweepProfiles costs a pass over the table now and then, which spares each record's change a count.
func (s *store) sweepProfiles() {
	p := &s.profiles
	used := make([]bool, len(p.list)+1)
	for _, chunk := range s.chunks {
		for i := range chunk {
			used[chunk[i].camel] = true
		}
	}
	for _, b := range s.blocks {
		used[b.pattern.camel] = true
	}
	for c, id := range p.ids {
		if !used[id] {
			delete(p.ids, c)
			p.free = append(p.free, id)
		}
	}
	p.sweepAt = 2 * len(p.ids)
}

func (p *profiles) at(id profile) subscription.CAMEL {
	if id == 0 {
		return subscription.CAMEL{}
	}
	return p.list[id-1]
}

// notOffered is the CSIs that a node cannot take: mo-sms-CSI came with phase 3, and
// mt-sms-CSI is an option of phase 4 (TS 29.002 8.8.1.3).
func notOffered(c gsmmap.CAMELCapability) (none subscription.Directions) {
	if !c.Phase3 && !c.Phase4 {
		none |= subscription.MO
	}
	if !c.Phase4 || !c.MTCSI {
		none |= subscription.MT
	}
	return none
}

// csisAt is what the node that serves r in a domain is to hold of its CSIs.
func (h *HLR) csisAt(r *record, d domain) subscription.CAMEL {
	c, none := h.store.profiles.at(r.camel), r.paths[d].noCSI
	c.Withdraw(&gsmmap.DeleteSubscriberDataArg{
		WithdrawCSI: gsmmap.SpecificCSIWithdraw{MO: none.Has(subscription.MO), MT: none.Has(subscription.MT)},
	})
	return c
}

// camelChange says which CSIs a serving node must drop, and whether it must be given any.
func camelChange(was, now subscription.CAMEL) (withdrawn gsmmap.SpecificCSIWithdraw, inserted bool) {
	withdrawn.MO, withdrawn.MT = !was.MO.IsZero() && now.MO.IsZero(), !was.MT.IsZero() && now.MT.IsZero()
	was.Withdraw(&gsmmap.DeleteSubscriberDataArg{WithdrawCSI: withdrawn})
	return withdrawn, was != now
}

type savedCAMEL struct {
	MO, MT                        savedCSI
	SkipDeliver, SkipStatusReport bool
}

type savedCSI struct {
	ServiceKey uint32
	SCF        savedCentre
	Default    gsmmap.DefaultSMSHandling
}

func saveCAMEL(c subscription.CAMEL) savedCAMEL {
	csi := func(c gsmmap.SMSCSI) savedCSI {
		return savedCSI{c.ServiceKey, centre{address: c.SCF}.saved(), c.Default}
	}
	return savedCAMEL{csi(c.MO), csi(c.MT), c.SkipDeliver, c.SkipStatusReport}
}

func readCAMEL(b []byte) (c subscription.CAMEL, rest []byte, err error) {
	var s savedCAMEL
	n, err := binary.Decode(b, binary.BigEndian, &s)
	csi := func(s savedCSI) gsmmap.SMSCSI {
		scf, bad := s.SCF.centre()
		if bad != nil {
			err = bad
		}
		return gsmmap.SMSCSI{ServiceKey: s.ServiceKey, SCF: scf.address, Default: s.Default}
	}
	c = subscription.CAMEL{MO: csi(s.MO), MT: csi(s.MT), SkipDeliver: s.SkipDeliver, SkipStatusReport: s.SkipStatusReport}
	return c, b[n:], err
}
