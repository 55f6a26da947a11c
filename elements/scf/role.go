// Package scf is the CAMEL service control function, the gsmSCF.
package scf

import (
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
)

// Role is its name in a lab file.
const Role = lab.Role("scf")

type module struct{}

func init() { node.Register(module{}) }

func (module) Describe() lab.Description {
	return lab.Description{
		Role: Role, Title: "gsmSCF", Binary: "scf-sim", Order: 70,
		Summary:           "The CAMEL service control function (gsmSCF): allows, bars, redirects and charges messages",
		Place:             lab.Place{Column: lab.ColumnControl, Lane: 25},
		Usual:             lab.Element{GT: lab.MustNumber("447700900007"), PointCode: 7, Listen: "127.0.0.1:2910", Control: "127.0.0.1:8010"},
		TakesUsualNumbers: true, NeedsGT: true, M3UA: true,
		Subsystems: []uint8{uint8(gsmcap.SSN)},
		CalledBy:   []lab.Role{lab.VMSC, lab.SGSN},
		ServesCAP:  gsmcap.OperationsToSCF(),
		SendsCAP:   gsmcap.OperationsToSSF(),
		NewKeys:    func() lab.Keys { return new(keys) },
	}
}
