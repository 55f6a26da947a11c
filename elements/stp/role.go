// Package stp is the signalling transfer point.
package stp

import (
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
)

// Role is its name in a lab file.
const Role = lab.STP

type module struct{}

func init() { node.Register(module{}) }

func (module) Describe() lab.Description {
	return lab.Description{
		Role: Role, Title: "STP", Binary: "stp-sim", Order: 80,
		Summary: "The signalling transfer point (STP): routes on point code, and does global title translation (GTT)",
		Usual:   lab.Element{PointCode: 9, Listen: "127.0.0.1:2909", Control: "127.0.0.1:8009"},
		M3UA:    true, Relays: true,
		Uses: []lab.SharedKey{lab.KeyTranslate},
	}
}
