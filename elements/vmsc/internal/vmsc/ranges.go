package vmsc

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/subscription"
)

const pageSize = 64

// visitorRange finds its records by their place in the range. The table of pages stays in the
// cache where one of all the numbers would not, and a vast range still costs only what is used.
type visitorRange struct {
	network.Range
	services subscription.Services
	prepare  func(*Handset)
	pages    map[uint64]*[pageSize]*visitor
}

// AddRange is AddHandset for each subscriber of r, put off until it is first needed.
// prepare, if not nil, then sets the handset up.
func (v *VMSC) AddRange(r network.Range, services subscription.Services, prepare func(*Handset)) {
	v.ranges = append(v.ranges, visitorRange{r, services, prepare, map[uint64]*[pageSize]*visitor{}})
}

// inRange returns the record of a subscriber of a range, and makes it if there is none yet.
func (v *VMSC) inRange(number bcd.Digits, index func(network.Range, bcd.Digits) (uint64, bool)) *visitor {
	for r := range v.ranges {
		if i, ok := index(v.ranges[r].Range, number); ok {
			return v.member(&v.ranges[r], i)
		}
	}
	return nil
}

func (v *VMSC) member(r *visitorRange, i uint64) *visitor {
	page := r.pages[i/pageSize]
	if page == nil {
		page = new([pageSize]*visitor)
		r.pages[i/pageSize] = page
	}
	if s := page[i%pageSize]; s != nil {
		return s
	}
	s := Subscriber{Services: r.services}
	s.MSISDN, s.IMSI = r.At(i)
	if v.byMSISDN[s.MSISDN] != nil || v.byIMSI[s.IMSI] != nil {
		return nil // one that was added alone has its other number
	}
	h := v.newHandset(s)
	page[i%pageSize] = h.visitor
	if r.prepare != nil {
		saving := v.saving
		v.saving = false
		r.prepare(h)
		v.saving = saving
	}
	return h.visitor
}

// has tells whether a number is that of a member with a record.
func (r *visitorRange) has(i uint64, inRange bool) bool {
	page := r.pages[i/pageSize]
	return inRange && page != nil && page[i%pageSize] != nil
}
