package vmsc

import (
	"errors"

	"github.com/smslab/smslab/internal/lab"
)

type keys struct {
	LMSI bool `json:"lmsi,omitzero"` // give the HLR an LMSI in each location update
	// Tssf is how long a message waits for the gsmSCF's instruction.
	Tssf lab.Duration `json:"tssf,omitzero"`
}

func (k *keys) Check(c *lab.Config, name string) (key string, err error) {
	switch {
	case k.LMSI && c.Elements[name].Role != Role:
		return "lmsi", errors.New("only a vmsc gives out LMSIs")
	case k.Tssf < 0:
		return "tssf", errors.New("give a time above zero, like 10s")
	}
	return "", nil
}
