package iwmsc

import (
	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
)

// messageError is the error for an mo-ForwardSM whose data are invalid, or nil
// (GSM 09.02 20.2.3, TS 29.002 12.2.3).
func messageError(arg *gsmmap.MOForwardSMArg) gsmmap.UserError {
	failed := arg.DeliveryOutcome.Present && arg.DeliveryOutcome.Value < gsmmap.OutcomeSuccessfulTransfer
	switch sc := arg.DA.ServiceCentreAddress; {
	case arg.OA.MSISDN.Digits.IsZero() || sc.IsZero(): // the other choices are for MT
		return gsmmap.UnexpectedDataValue
	case arg.CorrelationID != (gsmmap.CorrelationID{}) && !failed:
		return gsmmap.UnexpectedDataValue
	case sc.Digits.IsZero():
		return errorOf(&network.Report{Cause: network.UnknownServiceCentre})
	default:
		return nil
	}
}

// alertError is the error for an alert whose data are invalid, or nil (GSM 09.02 20.4.4,
// TS 29.002 12.5.3).
func alertError(arg *gsmmap.AlertServiceCentreArg) gsmmap.UserError {
	switch {
	case arg.MSISDN.Digits.IsZero() || arg.ServiceCentreAddress.Digits.IsZero() || isForAGMSC(arg):
		return gsmmap.UnexpectedDataValue
	case arg.MSISDN.Digits == network.DummyMSISDN && arg.IMSI.IsZero() && arg.CorrelationID.SIPURIB == "":
		return gsmmap.DataMissing
	default:
		return nil
	}
}

// isForAGMSC tells whether an alert has a field that only a serving node sends, and only to a GMSC.
func isForAGMSC(arg *gsmmap.AlertServiceCentreArg) bool {
	numbers := [...]gsmmap.Address{arg.NewMSCNumber, arg.NewSGSNNumber, arg.NewMMENumber}
	hosts := [...]gsmmap.DiameterAddress{arg.GMSCDiameterAddress, arg.NewSGSNDiameterAddress, arg.NewMMEDiameterAddress}
	return arg.AlertEvent.Present || numbers != [3]gsmmap.Address{} || hosts != [3]gsmmap.DiameterAddress{}
}
