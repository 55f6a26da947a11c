// Package iwmsc is the SMS interworking MSC.
package iwmsc

import (
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	gsmmap "github.com/smslab/smslab/map"
)

// Role is its name in a lab file.
const Role = lab.IWMSC

type module struct{}

func init() { node.Register(module{}) }

func (module) Describe() lab.Description {
	return lab.Description{
		Role: Role, Title: "SMS-IWMSC", Binary: "iwmsc", Order: 30,
		Summary:      "The SMS interworking MSC (IWMSC): receives MO-FSM and alerts for an SMSC",
		Place:        lab.Place{Column: lab.ColumnGateway},
		Usual:        lab.Element{GT: lab.MustNumber("447700900004"), PointCode: 4, Listen: "127.0.0.1:2908", Control: "127.0.0.1:8004"},
		InDefaultLab: true, NeedsGT: true, M3UA: true,
		Subsystems: []uint8{8},
		Serves: []*gsmmap.Operation{
			gsmmap.MOForwardSM.Operation,
			gsmmap.AlertServiceCentre.Operation,
		},
		Uses: []lab.SharedKey{lab.KeyRelay},
	}
}
