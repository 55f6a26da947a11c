package lab

import "github.com/smslab/smslab/elements"

// Range is subscribers whose numbers count up from the first. All have its other settings.
type Range struct {
	Subscriber
	Count uint64 `json:"count"`
}

// Numbers is the range as the roles take it.
func (r *Range) Numbers() elements.Range {
	return elements.Range{MSISDN: r.MSISDN.Digits, IMSI: r.IMSI.Digits, Count: r.Count}
}

// EachSubscriber calls f for every subscriber that is not in a range, until it fails. A
// subscriber may have no name. s is valid during the call.
func (c *Config) EachSubscriber(f func(name string, s *Subscriber) error) error {
	for _, name := range c.SubscriberNames() {
		if err := f(name, c.Subscribers[name]); err != nil {
			return err
		}
	}
	return nil
}
