// Package smsc is the SMSC, with its SMPP side.
package smsc

import (
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
)

// Role is its name in a lab file.
const Role = lab.SMSC

type module struct{}

func init() { node.Register(module{}) }

func (module) Describe() lab.Description {
	return lab.Description{
		Role: Role, Title: "SMSC", Binary: "smsc-sim", Order: 40,
		Summary:      "The SMSC: stores and forwards short messages, retries them, and serves SMPP",
		Place:        lab.Place{Column: lab.ColumnCentre, Caption: "SMSC"},
		Usual:        lab.Element{GT: lab.MustNumber("447700900000"), Control: "127.0.0.1:8005"},
		InDefaultLab: true, NeedsGT: true,
		Uses:    []lab.SharedKey{lab.KeyGMSC, lab.KeyIWMSC, lab.KeySMPP},
		NewKeys: func() lab.Keys { return new(keys) },
	}
}
