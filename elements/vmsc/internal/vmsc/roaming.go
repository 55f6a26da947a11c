package vmsc

import (
	"cmp"

	"github.com/smslab/smslab/bcd"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
)

// Home is what a node knows of a subscriber's own network.
type Home struct {
	HLR         sccp.Address
	SC          gsmmap.Address
	CountryCode bcd.Digits
}

func (v *VMSC) homeOf(s *visitor) Home {
	if v.cfg.Visitors != nil {
		home, visits := v.cfg.Visitors(s.IMSI)
		if visits {
			return home
		}
	}
	title := cmp.Or(v.cfg.HLR.Digits, v.cfg.HLRByIMSI[s.IMSI], s.MSISDN)
	return Home{HLR: sccp.E164(title, sccp.HLR), SC: v.cfg.SC, CountryCode: v.cfg.CountryCode}
}

// SC is the SMSC through which h sends, unless it is told another.
func (h *Handset) SC() gsmmap.Address { return h.vmsc.homeOf(h.visitor).SC }

// barredInternationally applies BOIC and BOIC-exHC to the address of an SMSC.
func (v *VMSC) barredInternationally(s *visitor, sc bcd.Digits) bool {
	return s.Services.Barred != 0 && s.Services.BarsInternational(!sc.HasPrefix(v.cfg.CountryCode), sc.HasPrefix(v.homeOf(s).CountryCode))
}
