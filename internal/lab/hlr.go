package lab

// HLRSettings are the keys of an HLR.
type HLRSettings struct{}

func (HLRSettings) check(*Config, *Element) (key string, err error) { return "", nil }

// Subscription is the keys of a subscriber that the HLR holds.
type Subscription struct {
	HLR string `json:"hlr,omitzero"` // by default the first
}

func (s Subscription) check(c *Config) (key string, err error) { return "hlr", c.checkName(s.HLR, HLR) }
