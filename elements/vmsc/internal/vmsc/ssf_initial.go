package vmsc

import (
	"cmp"
	"fmt"

	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sms/tpdu"
)

// Location is where a subscriber is, as InitialDPSMS reports it.
type Location struct {
	MCC, MNC string                  // by default the IMSI's first three digits, and its next two
	LAC      optional.Number[uint16] // by default 1
	RAC      optional.Number[uint8]  // by default 1
	// Cell is a cell identity, or with ServiceArea a service area code.
	Cell        optional.Number[uint16]
	ServiceArea bool

	Geographical, Geodetic, LSA []byte
}

func orOne[T uint8 | uint16](o optional.Number[T]) T {
	if o.Present {
		return o.Value
	}
	return 1
}

// locate fills in the node and the subscriber's place in it (TS 29.078 12.5.1.1).
func (v *VMSC) locate(s *visitor, arg *gsmcap.InitialDPSMSArg) {
	var l Location
	if v.cfg.Locate != nil {
		l = v.cfg.Locate(s.IMSI)
	}
	home := s.IMSI.String() + "00000"
	text := fmt.Sprintf("%s-%s-%d", cmp.Or(l.MCC, home[:3]), cmp.Or(l.MNC, home[3:5]), orOne(l.LAC))
	if l.Cell.Present {
		text += "-" + l.Cell.String()
	}
	area, err := gsmcap.ParseArea(text)
	if err != nil {
		v.log.Warn("the area is left out of initialDPSMS", "subscriber", s.name(), "error", err)
	}
	if v.cfg.SGSN {
		arg.SGSNNumber = v.cfg.Number
		arg.LocationGPRS = gsmcap.LocationInformationGPRS{
			Area: area, SAIPresent: l.ServiceArea, RouteingArea: area.RouteingArea(orOne(l.RAC)), SGSNNumber: v.cfg.Number,
			GeographicalInformation: l.Geographical, SelectedLSAID: l.LSA,
		}
		return
	}
	arg.MSCAddress = v.cfg.Number
	arg.LocationMSC = gsmcap.LocationInformation{
		Area: area, SAIPresent: l.ServiceArea, VLRNumber: v.cfg.Number,
		GeographicalInformation: l.Geographical, GeodeticInformation: l.Geodetic, SelectedLSAID: l.LSA,
	}
}

// describeTPDU fills in the fields that a TPDU has. It returns the TPDU with its address of
// the other party, or nil if it cannot be read.
func describeTPDU(ui []byte, d tpdu.Direction, arg *gsmcap.InitialDPSMSArg) (tpdu.TPDU, *tpdu.Address) {
	if len(ui) > 0 {
		arg.FirstOctet = optional.Some(ui[0])
	}
	parsed, err := tpdu.Parse(ui, d, tpdu.InData)
	if err != nil {
		return nil, nil
	}
	switch m := parsed.(type) {
	case *tpdu.Submit:
		arg.PID, arg.DCS, arg.ValidityPeriod = optional.Some(uint8(m.PID)), optional.Some(uint8(m.DCS)), m.VP.AppendOctets(nil)
		return m, &m.DA
	case *tpdu.Command:
		arg.PID = optional.Some(uint8(m.PID))
		return m, &m.DA
	case *tpdu.Deliver:
		arg.PID, arg.DCS = optional.Some(uint8(m.PID)), optional.Some(uint8(m.DCS))
		return m, &m.OA
	case *tpdu.StatusReport:
		if m.PI&tpdu.HasPID != 0 {
			arg.PID = optional.Some(uint8(m.PID))
		}
		if m.PI&tpdu.HasDCS != 0 {
			arg.DCS = optional.Some(uint8(m.DCS))
		}
		return m, &m.RA
	}
	return nil, nil
}

// readdress returns a TPDU with another address for the other party.
func readdress(ui []byte, d tpdu.Direction, address tpdu.Address) ([]byte, bool) {
	m, party := describeTPDU(ui, d, new(gsmcap.InitialDPSMSArg))
	if m == nil {
		return nil, false
	}
	*party = address
	ui, err := m.Append(nil)
	return ui, err == nil
}
