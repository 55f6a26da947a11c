// Package hlr is the home location register.
package hlr

import (
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	gsmmap "github.com/smslab/smslab/map"
)

// Role is its name in a lab file.
const Role = lab.HLR

type module struct{}

func init() { node.Register(module{}) }

func (module) Describe() lab.Description {
	return lab.Description{
		Role: Role, Title: "HLR", Binary: "hlr-sim", Order: 60,
		Summary:      "The home location register (HLR): holds subscribers and message waiting data, and answers SRI-SM",
		Usual:        lab.Element{GT: lab.MustNumber("447700900001"), PointCode: 1, Listen: "127.0.0.1:2905", Control: "127.0.0.1:8001"},
		InDefaultLab: true, NeedsGT: true, M3UA: true,
		Subsystems: []uint8{6},
		Calls:      []lab.Role{lab.IWMSC},
		Serves: []*gsmmap.Operation{
			gsmmap.SendRoutingInfoForSM.Operation,
			gsmmap.ReportSMDeliveryStatus.Operation,
			gsmmap.ReadyForSM.Operation,
			gsmmap.UpdateLocation.Operation,
			gsmmap.UpdateGPRSLocation.Operation,
			gsmmap.PurgeMS.Operation,
		},
		Sends: []*gsmmap.Operation{
			gsmmap.InformServiceCentre.Operation,
			gsmmap.AlertServiceCentre.Operation,
			gsmmap.CancelLocation.Operation,
			gsmmap.InsertSubscriberData.Operation,
			gsmmap.DeleteSubscriberData.Operation,
		},
		NewKeys: func() lab.Keys { return new(keys) },
	}
}
