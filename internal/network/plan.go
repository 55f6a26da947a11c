package network

import (
	"strings"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/sms/tpdu"
)

// DiallingPlan is how a network's subscribers write numbers. The zero value changes none.
// One with no country code only drops its international prefix.
type DiallingPlan struct {
	CountryCode, TrunkPrefix, InternationalPrefix bcd.Digits
}

// International returns a dialled number in international form, or as it is if the plan does not
// cover it. One of unknown type follows the plan's prefixes (TS 23.040 9.1.2.5).
func (p DiallingPlan) International(a tpdu.Address) tpdu.Address {
	if p == (DiallingPlan{}) || a.NPI != tpdu.NPIISDN && a.NPI != tpdu.NPIUnknown {
		return a
	}
	starts := func(prefix bcd.Digits) bool {
		return !prefix.IsZero() && a.Digits.HasPrefix(prefix) && a.Digits != prefix
	}
	var whole string
	switch {
	case (a.TON == tpdu.TONUnknown || p.CountryCode.IsZero()) && starts(p.InternationalPrefix):
		whole = strings.TrimPrefix(a.Digits.String(), p.InternationalPrefix.String())
	case p.CountryCode.IsZero():
		return a
	case a.TON == tpdu.TONUnknown && starts(p.TrunkPrefix), a.TON == tpdu.TONNational:
		whole = p.CountryCode.String() + strings.TrimPrefix(a.Digits.String(), p.TrunkPrefix.String())
	default:
		return a
	}
	digits, err := bcd.Parse(whole)
	if err != nil {
		return a
	}
	return tpdu.International(digits)
}

// Whereabouts is where a serving node is, as a subscriber's home network sees it.
type Whereabouts uint8

// The values of Whereabouts.
const (
	AtHome Whereabouts = iota
	InHomeCountry
	Abroad
)
