package hlr

import (
	"github.com/smslab/smslab/internal/lab"
)

// subscriptionChange is the body of PATCH /v1/subscribers/{subscriber}. What it leaves out stays.
type subscriptionChange struct {
	MSISDN         lab.Number     `json:"msisdn,omitzero"`
	MSISDNAlert    lab.Number     `json:"msisdn_alert,omitzero"` // the MSISDN itself for none
	Teleservices   lab.Directions `json:"teleservices,omitzero"`
	Barred         lab.Directions `json:"barred,omitzero"`
	OperatorBarred lab.Directions `json:"operator_barred,omitzero"`
	CAMEL          *lab.CAMEL     `json:"camel,omitzero"` // in place of both CSIs
}

// newSubscription is the body of POST /v1/subscribers.
type newSubscription struct {
	subscriptionChange
	IMSI lab.IMSI   `json:"imsi,omitzero"` // by default one of the HLR's network
	MSC  lab.Number `json:"msc,omitzero"`
	SGSN lab.Number `json:"sgsn,omitzero"`
}

func (subscriptionChange) SchemaName() string { return "control.SubscriptionChange" }
func (newSubscription) SchemaName() string    { return "control.NewSubscription" }
