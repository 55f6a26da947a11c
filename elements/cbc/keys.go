package cbc

import (
	"errors"
	"time"

	"github.com/smslab/smslab/internal/lab"
)

// maxKeepAlive is the longest period that KEEP-ALIVE can carry.
const maxKeepAlive = 2 * time.Minute

type keys struct {
	KeepAlive lab.Duration `json:"keep_alive,omitzero"`
}

func (k *keys) Check(*lab.Config, string) (key string, err error) {
	period := time.Duration(k.KeepAlive)
	if period < 0 || period > maxKeepAlive || period%time.Second != 0 {
		return "keep_alive", errors.New("write whole seconds from 1s to 2m")
	}
	return "", nil
}
