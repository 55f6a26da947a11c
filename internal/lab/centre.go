package lab

import "errors"

// CentreSettings are the keys of a service centre.
type CentreSettings struct {
	// GMSC and IWMSC are its gateways; by default the first of each.
	GMSC  string `json:"gmsc,omitzero"`
	IWMSC string `json:"iwmsc,omitzero"`
}

func (s CentreSettings) check(c *Config, e *Element) (key string, err error) {
	if e.Role != SMSC && s.GMSC+s.IWMSC != "" {
		return "role", errors.New("only an smsc has a gmsc and an iwmsc")
	}
	if err := c.checkName(s.GMSC, GMSC); err != nil {
		return "gmsc", err
	}
	return "iwmsc", c.checkName(s.IWMSC, IWMSC)
}
