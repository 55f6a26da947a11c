package gmsc

import (
	"errors"

	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

// waitingData is what the HLR has shown of its message waiting data. Without an
// informServiceCentre, nothing is set.
type waitingData struct {
	listed, mcef bool
	unreachable  [2]bool                                     // MNRF and MNRG, by domain
	absence      [2]optional.Number[gsmmap.AbsentDiagnostic] // by domain
	alertMSISDN  gsmmap.Address
}

func (w *waitingData) read(inform *gsmmap.InformServiceCentreArg) {
	if inform == nil {
		return
	}
	w.alertMSISDN = inform.StoredMSISDN
	if s := inform.MWStatus; s != nil {
		w.listed, w.mcef, w.unreachable = !s.SCAddressNotIncluded, s.MCEF, [2]bool{s.MNRF, s.MNRG}
	}
	// A lone diagnostic may be either node's (TS 29.002 17.7.6).
	w.absence[viaMSC], w.absence[viaSGSN] = inform.Diagnostic, inform.Diagnostic
	if inform.AdditionalDiagnostic.Present {
		w.absence[viaSGSN] = inform.AdditionalDiagnostic
	}
}

// result is what came of one path, in the HLR's terms.
type result struct {
	tried, unidentified bool
	outcome             optional.Number[gsmmap.DeliveryOutcome] // absent where the HLR has no word for it
	absence             optional.Number[gsmmap.AbsentDiagnostic]
}

func resultOf(report *network.Report) result {
	r := result{tried: true, unidentified: report.MAPError == gsmmap.UnidentifiedSubscriber, absence: report.Absence}
	switch report.Cause {
	case 0:
		r.outcome = optional.Some(gsmmap.OutcomeSuccessfulTransfer)
	case network.AbsentSubscriber:
		r.outcome = optional.Some(gsmmap.OutcomeAbsentSubscriber)
	case network.MemoryCapacityExceeded:
		r.outcome = optional.Some(gsmmap.OutcomeMemoryCapacityExceeded)
	default: // the HLR is not told of other causes
	}
	return r
}

// hasNews tells whether the HLR is to hear of the attempt (TS 29.002 23.3.1).
func (a *attempt) hasNews() bool {
	return a.hlr.isNews(viaMSC, &a.results[viaMSC]) || a.hlr.isNews(viaSGSN, &a.results[viaSGSN])
}

func (w *waitingData) isNews(via domain, r *result) bool {
	if !r.outcome.Present {
		return false
	}
	switch r.outcome.Value {
	case gsmmap.OutcomeAbsentSubscriber:
		return !w.listed || !w.unreachable[via] || !r.unidentified && r.absence != w.absence[via]
	case gsmmap.OutcomeMemoryCapacityExceeded:
		return !w.listed || !w.mcef
	default:
		return w.unreachable[via] || w.mcef || w.listed && w.unreachable[via.other()]
	}
}

// reportToHLR holds the answer to the SMSC until the HLR has given its own
// (TS 29.002 23.5), so that the next attempt meets the new state.
func (a *attempt) reportToHLR() {
	a.tpdu = append(a.tpdu[:0], a.report.TPDU...)
	a.report.TPDU = a.tpdu
	arg := &gsmmap.ReportSMDeliveryStatusArg{MSISDN: a.msisdn, ServiceCentreAddress: a.sc, GPRSSupportIndicator: a.gmsc.cfg.Paths != MSCOnly}
	if msc, sgsn := a.results[viaMSC], a.results[viaSGSN]; msc.outcome.Present {
		arg.Outcome, arg.Diagnostic = msc.outcome.Value, msc.absence
		arg.AdditionalOutcome, arg.AdditionalDiagnostic = sgsn.outcome, sgsn.absence
	} else {
		arg.Outcome, arg.Diagnostic, arg.DeliveryOutcomeIndicator = sgsn.outcome.Value, sgsn.absence, true
	}
	gsmmap.Invoke(a.gmsc.env.MAP, gsmmap.ReportSMDeliveryStatus, a.toHLR(), arg, a.reported)
}

func (a *attempt) reported(answer gsmmap.Answer[gsmmap.ReportSMDeliveryStatusRes]) {
	if answer.Err == nil {
		a.hlr.listed = true
		if stored := answer.Result.StoredMSISDN; !stored.IsZero() {
			a.hlr.alertMSISDN = stored
		}
	} else if !errors.As(answer.Err, new(*gsmmap.VersionError)) { // version 1 takes only absence
		a.gmsc.log.Warn("the HLR did not accept reportSM-DeliveryStatus", "msisdn", a.msisdn, "error", answer.Err)
	}
	a.finish()
}
