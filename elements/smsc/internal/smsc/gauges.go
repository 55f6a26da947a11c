package smsc

// Gauges say how much an SMSC has to do. Each part of a message counts as one.
type Gauges struct {
	Held, Capacity int
	Attempts       int            // under way
	Backlogs       map[string]int // of the held, those for each application
}

// Gauges takes no longer for a long queue than for a short one.
func (s *SMSC) Gauges() Gauges {
	g := Gauges{Held: s.store.held, Capacity: s.cfg.Capacity, Attempts: s.outstanding, Backlogs: map[string]int{}}
	for name, a := range s.applications {
		g.Backlogs[name] = a.backlog
	}
	return g
}
