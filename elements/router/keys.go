package router

import (
	"errors"
	"fmt"
	"time"

	"github.com/smslab/smslab/internal/lab"
)

const (
	defaultLifetime = 2 * time.Minute
	defaultIDs      = 1_000_000
	mostIDs         = 50_000_000 // a twentieth of the sender IDs, so that a free one is soon drawn
)

type keys struct {
	IDLifetime lab.Duration `json:"id_lifetime,omitzero"`
	MaxIDs     uint32       `json:"max_ids,omitzero"`
	ReuseIDs   bool         `json:"reuse_ids,omitzero"`
	AnyOrigin  bool         `json:"any_origin,omitzero"`
	ReplaceSC  bool         `json:"replace_sc,omitzero"`
}

func (k *keys) Check(*lab.Config, string) (key string, err error) {
	lifetime := time.Duration(k.IDLifetime)
	switch {
	case lifetime != 0 && (lifetime < time.Second || lifetime > 24*time.Hour):
		return "id_lifetime", errors.New("it must be from 1s to 24h: write it like 2m")
	case k.MaxIDs > mostIDs:
		return "max_ids", fmt.Errorf("it must be at most %d", mostIDs)
	}
	return "", nil
}
