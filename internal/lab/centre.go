package lab

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/text/suggest"
)

// CentreSettings are the keys of a service centre and of its GMSC.
type CentreSettings struct {
	// GMSC and IWMSC are its gateways; by default the first of each.
	GMSC  string `json:"gmsc,omitzero"`
	IWMSC string `json:"iwmsc,omitzero"`

	Retry              []Duration `json:"retry,omitzero"`    // the last pause repeats
	Validity           Duration   `json:"validity,omitzero"` // of a message with no TP-VP
	MaxAttempts        int        `json:"max_attempts,omitzero"`
	Capacity           int        `json:"capacity,omitzero"`
	Priority           Priority   `json:"priority,omitzero"`
	InterimReports     bool       `json:"interim_reports,omitzero"`
	Senders            []Prefix   `json:"senders,omitzero"`             // prefixes
	BarredDestinations []Prefix   `json:"barred_destinations,omitzero"` // prefixes

	Paths Paths `json:"paths,omitzero"` // of a GMSC
}

// Priority says which of a service centre's attempts have sm-RP-PRI.
type Priority string

// The values of Priority.
const (
	PriorityOnRetry Priority = "retries"
	PriorityAlways  Priority = "always"
	PriorityNever   Priority = "never"
)

// Paths is the order in which a GMSC tries the MSC and the SGSN.
type Paths string

// The values of Paths.
const (
	MSCFirst  Paths = "msc-first"
	SGSNFirst Paths = "sgsn-first"
	MSCOnly   Paths = "msc-only"
)

func (s CentreSettings) check(c *Config, e *Element) (key string, err error) {
	for _, k := range []struct {
		name string
		role Role
		set  bool
	}{
		{"retry", SMSC, s.Retry != nil}, {"validity", SMSC, s.Validity != 0},
		{"max_attempts", SMSC, s.MaxAttempts != 0}, {"capacity", SMSC, s.Capacity != 0},
		{"priority", SMSC, s.Priority != ""}, {"interim_reports", SMSC, s.InterimReports},
		{"senders", SMSC, s.Senders != nil}, {"barred_destinations", SMSC, s.BarredDestinations != nil},
		{"paths", GMSC, s.Paths != ""},
	} {
		if k.set && e.Role != k.role {
			return k.name, fmt.Errorf("only the role %s has %q: move it there", k.role, k.name)
		}
	}
	priorities := []string{string(PriorityOnRetry), string(PriorityAlways), string(PriorityNever)}
	paths := []string{string(MSCFirst), string(SGSNFirst), string(MSCOnly)}
	switch {
	case len(s.Retry) > 0 && time.Duration(slices.Min(s.Retry)) < time.Second:
		return "retry", errors.New("a pause must be at least 1s: write them like [30s, 5m, 1h]")
	case s.Validity < 0:
		return "validity", errors.New("it cannot be negative: write it like 72h")
	case s.MaxAttempts < 0:
		return "max_attempts", errors.New("it cannot be negative: leave it out for no limit")
	case s.Capacity < 0:
		return "capacity", errors.New("it cannot be negative: give the most messages to hold")
	case s.Priority != "" && !slices.Contains(priorities, string(s.Priority)):
		return "priority", suggest.Unknown("priority", string(s.Priority), priorities)
	case s.Paths != "" && !slices.Contains(paths, string(s.Paths)):
		return "paths", suggest.Unknown("order of paths", string(s.Paths), paths)
	}
	if err := c.checkName(s.GMSC, GMSC); err != nil {
		return "gmsc", err
	}
	return "iwmsc", c.checkName(s.IWMSC, IWMSC)
}
