package hlr

import (
	"errors"
	"fmt"
	"time"

	"github.com/smslab/smslab/internal/lab"
)

const maxCentresLimit = 255

type keys struct {
	// MaxWaitingSCs is how many SMSCs can wait for one subscriber.
	MaxWaitingSCs *int `json:"max_waiting_scs,omitzero"`
	// RaceTimer is how long a readyForSM that found no flag waits for a late report.
	RaceTimer *lab.Duration `json:"race_timer,omitzero"`
}

func (k *keys) Check(*lab.Config, string) (key string, err error) {
	if k.MaxWaitingSCs != nil && (*k.MaxWaitingSCs < 1 || *k.MaxWaitingSCs > maxCentresLimit) {
		return "max_waiting_scs", fmt.Errorf("the list of waiting SMSCs must have room for 1 to %d", maxCentresLimit)
	}
	if k.RaceTimer != nil && (*k.RaceTimer < 0 || time.Duration(*k.RaceTimer) > time.Hour) {
		return "race_timer", errors.New("give a time of at most 1h, like 30s, or 0s for no timer")
	}
	return "", nil
}
