package hlr

import (
	"fmt"

	"github.com/smslab/smslab/internal/lab"
)

const maxCentresLimit = 255

type keys struct {
	// MaxWaitingSCs is how many service centres can wait for one subscriber.
	MaxWaitingSCs *int `json:"max_waiting_scs,omitzero"`
}

func (k *keys) Check(*lab.Config, string) (key string, err error) {
	if k.MaxWaitingSCs != nil && (*k.MaxWaitingSCs < 1 || *k.MaxWaitingSCs > maxCentresLimit) {
		return "max_waiting_scs", fmt.Errorf("the list holds from 1 to %d service centres", maxCentresLimit)
	}
	return "", nil
}
