package m3ua

import "slices"

// ServerStatus describes a configured application server.
type ServerStatus struct {
	Name   string `json:"name"`
	Active bool   `json:"active"`
}

// Servers describes those of Config.Servers, in that order.
func (l *Layer) Servers() (statuses []ServerStatus) {
	for _, s := range l.cfg.Servers {
		statuses = append(statuses, ServerStatus{s.Name, slices.ContainsFunc(l.links, func(k *link) bool {
			return k.state == Active && slices.Contains(s.ASPNames, k.name)
		})})
	}
	return statuses
}
