package lab

import "errors"

// Handset is the keys of a subscriber that describe their handset.
type Handset struct {
	Memory *int `json:"memory,omitzero"` // in stored parts; no limit when absent
}

func (h Handset) check(*Config) (key string, err error) {
	if h.Memory != nil && *h.Memory < 0 {
		return "memory", errors.New("it is the number of message parts that the handset can store: write 0 or more")
	}
	return "", nil
}
