package smsc

import (
	"errors"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/suggest"
)

type keys struct {
	Retry              []lab.Duration `json:"retry,omitzero"`    // the last pause repeats
	Validity           lab.Duration   `json:"validity,omitzero"` // of a message with no TP-VP
	MaxAttempts        int            `json:"max_attempts,omitzero"`
	Capacity           int            `json:"capacity,omitzero"`
	Priority           priority       `json:"priority,omitzero"`
	InterimReports     bool           `json:"interim_reports,omitzero"`
	Senders            []lab.Prefix   `json:"senders,omitzero"`
	BarredDestinations []lab.Prefix   `json:"barred_destinations,omitzero"`

	Accounts map[string]*account `json:"accounts,omitzero"` // by system_id, in place of the default one
}

// priority says which of an SMSC's attempts have sm-RP-PRI.
type priority string

const (
	priorityOnRetry priority = "retries"
	priorityAlways  priority = "always"
	priorityNever   priority = "never"
)

func (k *keys) Check(c *lab.Config, name string) (key string, err error) {
	priorities := []string{string(priorityOnRetry), string(priorityAlways), string(priorityNever)}
	switch {
	case len(k.Retry) > 0 && time.Duration(slices.Min(k.Retry)) < time.Second:
		return "retry", errors.New("each retry interval must be at least 1s: write them like [30s, 5m, 1h]")
	case k.Validity < 0:
		return "validity", errors.New("it cannot be negative: write it like 72h")
	case k.MaxAttempts < 0:
		return "max_attempts", errors.New("it cannot be negative: leave it out for no limit")
	case k.Capacity < 0:
		return "capacity", errors.New("it cannot be negative: give the largest number of messages that the SMSC may hold")
	case k.Priority != "" && !slices.Contains(priorities, string(k.Priority)):
		return "priority", suggest.Unknown("priority", string(k.Priority), priorities)
	}
	return "accounts", k.checkAccounts(c.Elements[name])
}
