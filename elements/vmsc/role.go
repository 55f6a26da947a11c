// Package vmsc is a serving node with its handsets: a visited MSC with its VLR, or an SGSN.
package vmsc

import (
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	gsmmap "github.com/smslab/smslab/map"
)

// Role is its name in a lab file.
const Role = lab.VMSC

// module is registered once for each of the two roles.
type module struct{ role lab.Role }

func init() {
	node.Register(module{Role})
	node.Register(module{lab.SGSN})
}

func (m module) Describe() lab.Description {
	d := lab.Description{
		Role: m.role, Binary: "vmsc-sim",
		Summary: "The visited MSC (VMSC) with its VLR and handsets, or an SGSN",
		Place:   lab.Place{Column: lab.ColumnServing},
		NeedsGT: true, M3UA: true,
		Calls: []lab.Role{lab.IWMSC, lab.HLR},
		Serves: []*gsmmap.Operation{
			gsmmap.MTForwardSM.Operation,
			gsmmap.CancelLocation.Operation,
			gsmmap.InsertSubscriberData.Operation,
			gsmmap.DeleteSubscriberData.Operation,
		},
		Sends: []*gsmmap.Operation{
			gsmmap.MOForwardSM.Operation,
			gsmmap.ReadyForSM.Operation,
			gsmmap.UpdateLocation.Operation,
			gsmmap.UpdateGPRSLocation.Operation,
			gsmmap.PurgeMS.Operation,
		},
		ServesCAP: gsmcap.OperationsToSSF(),
		SendsCAP:  gsmcap.OperationsToSCF(),
		NewKeys:   func() lab.Keys { return new(keys) },
	}
	if m.role == lab.SGSN {
		d.Title, d.Order, d.Subsystems = "SGSN", 20, []uint8{149, 8}
		return d
	}
	d.Title, d.Order, d.Subsystems = "MSC/VLR", 10, []uint8{8, 7}
	d.Usual = lab.Element{GT: lab.MustNumber("447700900002"), PointCode: 2, Listen: "127.0.0.1:2906", Control: "127.0.0.1:8002"}
	d.InDefaultLab = true
	return d
}
