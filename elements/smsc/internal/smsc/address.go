package smsc

import "github.com/smslab/smslab/sms/tpdu"

// The numbering plans that are specific to an SMSC.
const (
	npiOwnFirst  tpdu.NPI = 5
	npiOwnSecond tpdu.NPI = 6
)

// withoutReserved has "unknown" in place of a reserved type of number or numbering plan, which a
// SMSC must not send (TS 23.040 9.1.2.5).
func withoutReserved(a tpdu.Address) tpdu.Address {
	if a.TON > tpdu.TONAbbreviated {
		a.TON = tpdu.TONUnknown
	}
	switch a.NPI {
	case tpdu.NPIISDN, tpdu.NPIData, tpdu.NPITelex, npiOwnFirst, npiOwnSecond, tpdu.NPINational, tpdu.NPIPrivate, tpdu.NPIERMES:
	default:
		a.NPI = tpdu.NPIUnknown
	}
	if a.TON == tpdu.TONAlphanumeric {
		a.NPI = tpdu.NPIUnknown
	}
	return a
}

// dialled follows the network's dialling plan, but leaves the numbers of an application as they are.
func (s *SMSC) dialled(to tpdu.Address) tpdu.Address {
	international := s.cfg.Dialling.International(to)
	if international != to && s.route(to.Digits) == nil {
		return international
	}
	return to
}
