package network

import (
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

// Gateway is an SMS-GMSC as a service centre sees it (TS 23.040 9.3).
type Gateway interface {
	// ForwardMT makes one attempt at delivery.
	ForwardMT(m *MTData, reply Replier)
}

// ServiceCentre is a service centre as an SMS-IWMSC sees it (TS 23.040 9.3).
type ServiceCentre interface {
	// ForwardMO hands over a handset's message.
	ForwardMO(m *MOData, reply Replier)
	// AlertSC says that a subscriber can receive again. The primitive has no answer:
	// an error means that it could not be passed on.
	AlertSC(a *Alert) error
}

// Replier takes the one answer to a request. The report is valid during the call.
type Replier interface{ Reply(r *Report) }

// ReplyFunc makes a function a Replier.
type ReplyFunc func(r *Report)

// Reply calls f.
func (f ReplyFunc) Reply(r *Report) { f(r) }

// MTData is RP-MT-DATA, a message on its way to a handset.
type MTData struct {
	SC     gsmmap.Address `json:"rp-oa"`
	MSISDN gsmmap.Address `json:"rp-da"`
	// Priority asks for an attempt even if the HLR holds the subscriber to be absent.
	Priority bool `json:"rp-pri"`
	// More says that another message for the recipient will follow at once.
	More bool   `json:"rp-mms,omitzero"`
	TPDU []byte `json:"rp-ud"` // SMS-DELIVER or SMS-STATUS-REPORT
	// Provoke, unless zero, is the error with which a fault wants the routing query to fail.
	Provoke gsmmap.ErrorCode `json:"provoke,omitzero"`
}

// MOData is RP-MO-DATA, a message from a handset.
type MOData struct {
	MSISDN gsmmap.Address `json:"rp-oa"`
	SC     gsmmap.Address `json:"rp-da"`
	TPDU   []byte         `json:"rp-ud"` // SMS-SUBMIT or SMS-COMMAND
}

// Alert is RP-ALERT-SC.
type Alert struct {
	MSISDN gsmmap.Address `json:"rp-msisdn"`
	SC     gsmmap.Address `json:"rp-da"`
}

// Report is RP-ERROR if it has a cause, and otherwise RP-ACK.
type Report struct {
	Cause Cause `json:"rp-cause,omitzero"`
	// MAPError is the error behind the cause, if the HLR or the serving node gave one.
	MAPError gsmmap.ErrorCode `json:"map-error,omitzero"`
	// MSISDNAlert is the number that an alert will name, if not the recipient's.
	MSISDNAlert gsmmap.Address `json:"rp-msisdn,omitzero"`
	// Absence is why the subscriber is absent, where the network said.
	Absence optional.Number[gsmmap.AbsentDiagnostic] `json:"absent-diagnostic,omitzero"`
	// Unsent says that the gateway had no signalling link to the HLR or the serving node.
	Unsent bool `json:"unsent,omitzero"`
	// MWSet says that the HLR has listed the service centre, so an alert will come.
	MWSet bool   `json:"rp-mws,omitzero"`
	TPDU  []byte `json:"rp-ud,omitzero"` // SMS-DELIVER-REPORT or SMS-SUBMIT-REPORT
}
