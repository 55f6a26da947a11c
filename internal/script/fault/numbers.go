package fault

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
)

// Register is an element that keeps records of subscribers, also of those who are added while it runs.
type Register interface {
	// Numbers finds a subscriber by either number, or returns zeros. It is called inside the loop.
	Numbers(id bcd.Digits) (msisdn, imsi bcd.Digits)
}

// directory pairs the MSISDN and the IMSI of the lab's subscribers, since a request seldom carries
// both, and a prefix may be of either.
type directory struct {
	cfg    *lab.Config
	ranges *network.RangeIndex
	pairs  map[bcd.Digits]bcd.Digits // both ways, for those who are named or in the CSV file
}

func newDirectory(cfg *lab.Config) (*directory, error) {
	d := &directory{cfg: cfg, ranges: cfg.RangeIndex(), pairs: map[bcd.Digits]bcd.Digits{}}
	return d, cfg.EachSubscriber(func(_ string, s *lab.Subscriber) error {
		d.pairs[s.MSISDN.Digits], d.pairs[s.IMSI.Digits] = s.IMSI.Digits, s.MSISDN.Digits
		return nil
	})
}

// other returns the IMSI for an MSISDN, the MSISDN for an IMSI, or nothing.
func (d *directory) other(digits bcd.Digits) string {
	if other, ok := d.pairs[digits]; ok {
		return other.String()
	}
	if place, i, ok := d.ranges.Find(network.ByMSISDN, digits); ok {
		_, imsi := d.cfg.Ranges[place].Numbers().At(i)
		return imsi.String()
	}
	if place, i, ok := d.ranges.Find(network.ByIMSI, digits); ok {
		msisdn, _ := d.cfg.Ranges[place].Numbers().At(i)
		return msisdn.String()
	}
	return ""
}
