package network

import "github.com/smslab/smslab/bcd"

// Range is subscribers whose MSISDNs and IMSIs count up from the first. A role makes a
// record for one only when it has something to remember of it.
type Range struct {
	MSISDN, IMSI bcd.Digits
	Count        uint64
}

// At returns the numbers of the subscriber at an index below Count.
func (r Range) At(i uint64) (msisdn, imsi bcd.Digits) { return add(r.MSISDN, i), add(r.IMSI, i) }

// IndexOfMSISDN tells whether the range has that number, and where.
func (r Range) IndexOfMSISDN(msisdn bcd.Digits) (uint64, bool) { return r.index(r.MSISDN, msisdn) }

// IndexOfIMSI tells whether the range has that IMSI, and where.
func (r Range) IndexOfIMSI(imsi bcd.Digits) (uint64, bool) { return r.index(r.IMSI, imsi) }

func (r Range) index(first, d bcd.Digits) (uint64, bool) {
	from, _ := first.Uint()
	n, ok := d.Uint()
	return n - from, ok && d.Len() == first.Len() && n >= from && n-from < r.Count
}

func add(first bcd.Digits, i uint64) bcd.Digits {
	n, _ := first.Uint()
	return bcd.FromUint(n+i, first.Len())
}
