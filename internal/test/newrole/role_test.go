// Package newrole proves that a role is one folder. It adds a small one, which counts the
// HLR's alerts, and which nothing outside this folder knows.
package newrole

import (
	"errors"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	gsmmap "github.com/smslab/smslab/map"
)

const role = lab.Role("counter")

type module struct{}

func init() { node.Register(module{}) }

func (module) Describe() lab.Description {
	return lab.Description{
		Role: role, Title: "Alert counter", Binary: "counter-sim", Order: 65,
		Summary: "Counts the alerts that it is sent",
		NeedsGT: true, M3UA: true,
		Subsystems: []uint8{8},
		CalledBy:   []lab.Role{lab.HLR},
		Serves:     []*gsmmap.Operation{gsmmap.AlertServiceCentre.Operation},
		NewKeys:    func() lab.Keys { return new(keys) },
	}
}

type keys struct {
	MaxAlerts int `json:"max_alerts,omitzero"` // it refuses any more; 0 is no limit
}

func (k *keys) Check(*lab.Config, string) (key string, err error) {
	if k.MaxAlerts < 0 {
		return "max_alerts", errors.New("it cannot be negative: leave it out for no limit")
	}
	return "", nil
}
