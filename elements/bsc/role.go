// Package bsc is the base station controller with its cells, as far as cell broadcast needs one.
package bsc

import (
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
)

// Role is its name in a lab file.
const Role = lab.BSC

type module struct{}

func init() { node.Register(module{}) }

func (module) Describe() lab.Description {
	return lab.Description{
		Role: Role, Title: "BSC", Binary: "bsc-sim", Order: 100,
		Summary:    "The base station controller (BSC) with its cells: repeats broadcast messages to handsets",
		Place:      lab.Place{Column: lab.ColumnBroadcast, Lane: 85},
		Usual:      lab.Element{Control: "127.0.0.1:8012"},
		Companions: []lab.Role{lab.CBC},
		ServesCBSP: true,
		Uses:       []lab.SharedKey{lab.KeyCBSP, lab.KeyPeriodCoding, lab.KeyCBC, lab.KeyCells},
		NewKeys:    func() lab.Keys { return new(keys) },
	}
}
