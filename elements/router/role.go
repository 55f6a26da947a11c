// Package router is the SMS router, which hides a network's IMSIs and serving nodes from other networks.
package router

import (
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	gsmmap "github.com/smslab/smslab/map"
)

// Role is its name in a lab file.
const Role = lab.Role("router")

type module struct{}

func init() { node.Register(module{}) }

func (module) Describe() lab.Description {
	operations := []*gsmmap.Operation{
		gsmmap.SendRoutingInfoForSM.Operation,
		gsmmap.ReportSMDeliveryStatus.Operation,
		gsmmap.MTForwardSM.Operation,
	}
	return lab.Description{
		Role: Role, Title: "SMS router", Binary: "router-sim", Order: 55,
		Summary:           "The SMS router for home routing: answers SRI-SM from other networks, and relays their MT-FSM",
		Place:             lab.Place{Column: lab.ColumnControl},
		Usual:             lab.Element{GT: lab.MustNumber("447700900011"), PointCode: 11},
		TakesUsualNumbers: true, NeedsGT: true, M3UA: true, TakesQueries: true,
		Subsystems: []uint8{8, 6, 149},
		Serves:     operations,
		Sends:      append(operations, gsmmap.InformServiceCentre.Operation),
		NewKeys:    func() lab.Keys { return new(keys) },
	}
}
