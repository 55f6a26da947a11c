// Package cbc is the cell broadcast centre.
package cbc

import (
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
)

// Role is its name in a lab file.
const Role = lab.CBC

type module struct{}

func init() { node.Register(module{}) }

func (module) Describe() lab.Description {
	return lab.Description{
		Role: Role, Title: "CBC", Binary: "cbc-sim", Order: 90,
		Summary:    "The cell broadcast centre (CBC): sends broadcast messages to the BSCs of an area",
		Place:      lab.Place{Column: lab.ColumnBroadcast},
		Usual:      lab.Element{Control: "127.0.0.1:8011"},
		Companions: []lab.Role{lab.BSC},
		Uses:       []lab.SharedKey{lab.KeyCBSP, lab.KeyPeriodCoding},
		NewKeys:    func() lab.Keys { return new(keys) },
	}
}
