package lab

// ServingSettings are the keys of a VMSC or an SGSN.
type ServingSettings struct{}

func (ServingSettings) check(*Config, *Element) (key string, err error) { return "", nil }

// Presence is the keys of a subscriber that say where and how they start.
type Presence struct {
	At       string `json:"at,omitzero"` // the serving element; by default the first VMSC
	Detached bool   `json:"detached,omitzero"`
}

func (p Presence) check(c *Config) (key string, err error) { return "at", c.checkName(p.At, VMSC) }
