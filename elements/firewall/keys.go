package firewall

import (
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/elements/firewall/internal/firewall"
	"github.com/smslab/smslab/internal/lab"
)

// The defaults are the policy that the suite's scenarios ask for.
const (
	defaultRate     = 10
	defaultLifetime = 2 * time.Minute
	defaultText     = "You have won"
)

type keys struct {
	Off          []firewall.Rule `json:"off,omitzero"`
	StopBy       firewall.Manner `json:"stop_by,omitzero"`
	MaxPerMinute uint32          `json:"max_per_minute,omitzero"` // messages of one sender
	Spam         []string        `json:"spam,omitzero"`
	// QueryLifetime is how long after a routing query its message may come.
	QueryLifetime lab.Duration `json:"query_lifetime,omitzero"`
}

func (k *keys) Check(c *lab.Config, _ string) (key string, err error) {
	lifetime := time.Duration(k.QueryLifetime)
	switch {
	case slices.ContainsFunc(k.Spam, func(text string) bool { return strings.TrimSpace(text) == "" }):
		return "spam", errors.New("an empty text would stop every message: remove it")
	case lifetime != 0 && (lifetime < time.Second || lifetime > 24*time.Hour):
		return "query_lifetime", errors.New("it must be from 1s to 24h: write it like 2m")
	}
	return "", nil
}
