package lab

// CentreSettings are the keys of an SMSC that shape its links.
type CentreSettings struct {
	// GMSC and IWMSC are its gateways; by default the first of each.
	GMSC  string `json:"gmsc,omitzero"`
	IWMSC string `json:"iwmsc,omitzero"`
}

func (s CentreSettings) check(c *Config, _ *Element) (key string, err error) {
	if err := c.checkName(s.GMSC, GMSC); err != nil {
		return "gmsc", err
	}
	return "iwmsc", c.checkName(s.IWMSC, IWMSC)
}
