// Package gmsc is the SMS gateway MSC.
package gmsc

import (
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	gsmmap "github.com/smslab/smslab/map"
)

// Role is its name in a lab file.
const Role = lab.GMSC

type module struct{}

func init() { node.Register(module{}) }

func (module) Describe() lab.Description {
	return lab.Description{
		Role: Role, Title: "SMS-GMSC", Binary: "gmsc", Order: 50,
		Summary:      "The SMS gateway MSC (GMSC): delivers the messages of an SMSC with SRI-SM and MT-FSM",
		Place:        lab.Place{Column: lab.ColumnGateway},
		Usual:        lab.Element{GT: lab.MustNumber("447700900003"), PointCode: 3, Listen: "127.0.0.1:2907", Control: "127.0.0.1:8003"},
		InDefaultLab: true, NeedsGT: true, M3UA: true,
		Subsystems: []uint8{8},
		Calls:      []lab.Role{lab.HLR, lab.VMSC, lab.SGSN},
		Sends: []*gsmmap.Operation{
			gsmmap.SendRoutingInfoForSM.Operation,
			gsmmap.ReportSMDeliveryStatus.Operation,
			gsmmap.MTForwardSM.Operation,
		},
		Uses:    []lab.SharedKey{lab.KeyRelay},
		NewKeys: func() lab.Keys { return new(keys) },
	}
}
