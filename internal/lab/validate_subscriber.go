package lab

import (
	"fmt"
)

func (c *Config) checkSubscribers(in section) error {
	numbers, imsis := make(map[Number]string, len(c.Subscribers)), make(map[IMSI]string, len(c.Subscribers))
	for _, name := range in.inOrder(c.SubscriberNames()) {
		s := c.Subscribers[name]
		switch {
		case !ValidName(name):
			return in.errorf(name, "", badName)
		case c.Elements[name] != nil:
			return in.errorf(name, "", "an element has this name: choose another")
		case s == nil || s.MSISDN.IsZero():
			return in.errorf(name, "", noNumber)
		case s.IMSI.IsZero():
			return in.errorf(name, "", noIMSI)
		case numbers[s.MSISDN] != "":
			return in.errorf(name, "msisdn", "%s already has the number %s: choose another", numbers[s.MSISDN], s.MSISDN)
		case imsis[s.IMSI] != "":
			return in.errorf(name, "imsi", "%s already has the IMSI %s: choose another", imsis[s.IMSI], s.IMSI)
		}
		if key, err := c.CheckSettings(s); err != nil {
			return in.errorf(name, key, "%w", err)
		}
		numbers[s.MSISDN], imsis[s.IMSI] = name, name
	}
	return nil
}

// CheckSettings returns what is wrong with a subscriber besides their numbers, and the key to blame.
func (c *Config) CheckSettings(s *Subscriber) (key string, err error) {
	for _, check := range []func(*Config) (string, error){s.Subscription.check, s.checkNetwork, s.Presence.check, s.Handset.check, s.Reception.check} {
		if key, err := check(c); err != nil {
			return key, fmt.Errorf("%s: %w", key, err)
		}
	}
	return "", nil
}
