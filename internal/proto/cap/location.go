package gsmcap

import (
	"errors"

	"github.com/smslab/smslab/internal/codec/ber"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

const maxAgeOfLocation = 32767

// LocationInformation is where an MSC's subscriber is (TS 29.002 17.7.1).
type LocationInformation struct {
	Age                      optional.Number[uint16] `json:"ageOfLocationInformation,omitzero"` // in minutes
	GeographicalInformation  []byte                  `json:"geographicalInformation,omitzero"`  // 8 octets
	VLRNumber                gsmmap.Address          `json:"vlr-number,omitzero"`
	LocationNumber           []byte                  `json:"locationNumber,omitzero"` // 2 to 10 octets
	Area                     Area                    `json:"cellGlobalIdOrServiceAreaIdOrLAI,omitzero"`
	SelectedLSAID            []byte                  `json:"selectedLSA-Id,omitzero"` // 3 octets
	MSCNumber                gsmmap.Address          `json:"msc-Number,omitzero"`
	GeodeticInformation      []byte                  `json:"geodeticInformation,omitzero"` // 10 octets
	CurrentLocationRetrieved bool                    `json:"currentLocationRetrieved,omitzero"`
	SAIPresent               bool                    `json:"sai-Present,omitzero"` // Area is a service area
}

// IsZero tells whether m is absent.
func (m *LocationInformation) IsZero() bool {
	return !m.Age.Present && m.VLRNumber.IsZero() && m.Area.IsZero() && m.MSCNumber.IsZero() && !m.CurrentLocationRetrieved && !m.SAIPresent &&
		len(m.GeographicalInformation)+len(m.LocationNumber)+len(m.SelectedLSAID)+len(m.GeodeticInformation) == 0
}

func (m *LocationInformation) read(r *reader) {
	outer := r.Enter()
	for r.Next() {
		switch r.Tag {
		case ber.Integer:
			m.Age = optional.Some(uint16(r.as("ageOfLocationInformation").Integer(maxAgeOfLocation)))
		case ctx + 0:
			m.GeographicalInformation = r.as("geographicalInformation").Octets(8, 8)
		case ctx + 1:
			m.VLRNumber = r.as("vlr-number").address()
		case ctx + 2:
			m.LocationNumber = r.as("locationNumber").Octets(2, 10)
		case ctxSeq + 3:
			choice := r.as("cellGlobalIdOrServiceAreaIdOrLAI").Enter()
			if r.Next(); r.Tag == ctx+0 {
				m.Area = areaOf(r.Octets(cellSize, cellSize))
			} else if r.Tag == ctx+1 {
				m.Area = areaOf(r.Octets(laiSize, laiSize))
			}
			r.Leave(choice)
		case ctx + 3: // some peers leave out the CHOICE's own tag
			m.Area = r.as("cellGlobalIdOrServiceAreaIdOrLAI").cellOrLAI()
		case ctx + 5:
			m.SelectedLSAID = r.as("selectedLSA-Id").Octets(3, 3)
		case ctx + 6:
			m.MSCNumber = r.as("msc-Number").address()
		case ctx + 7:
			m.GeodeticInformation = r.as("geodeticInformation").Octets(10, 10)
		case ctx + 8:
			m.CurrentLocationRetrieved = r.as("currentLocationRetrieved").Null()
		case ctx + 9:
			m.SAIPresent = r.as("sai-Present").Null()
		}
	}
	r.Leave(outer)
}

var errRouteingArea = errors.New("a routeing area is neither a cell nor a location area")

func (r *reader) cellOrLAI() Area {
	a := areaOf(r.Octets(laiSize, cellSize))
	if a.IsRouteingArea() {
		r.OK(errRouteingArea)
	}
	return a
}

func (w *writer) cellOrLAI(t ber.Tag, a *Area) {
	if a.IsRouteingArea() {
		w.check("cellGlobalIdOrServiceAreaIdOrLAI", errRouteingArea)
	}
	w.octets(t, "cellGlobalIdOrServiceAreaIdOrLAI", a.bytes(), laiSize, cellSize)
}

func (m *LocationInformation) write(w *writer, t ber.Tag) {
	if m.IsZero() {
		return
	}
	seq := w.open(t)
	if m.Age.Present {
		w.bounded(ber.Integer, "ageOfLocationInformation", uint32(m.Age.Value), maxAgeOfLocation)
	}
	w.octets(ctx+0, "geographicalInformation", m.GeographicalInformation, 8, 8)
	w.address(ctx+1, "vlr-number", m.VLRNumber)
	w.octets(ctx+2, "locationNumber", m.LocationNumber, 2, 10)
	if !m.Area.IsZero() {
		choice, alternative := w.open(ctxSeq+3), ctx+1
		if m.Area.IsCell() {
			alternative = ctx + 0
		}
		w.cellOrLAI(alternative, &m.Area)
		w.close(choice)
	}
	w.octets(ctx+5, "selectedLSA-Id", m.SelectedLSAID, 3, 3)
	w.address(ctx+6, "msc-Number", m.MSCNumber)
	w.octets(ctx+7, "geodeticInformation", m.GeodeticInformation, 10, 10)
	w.null(ctx+8, m.CurrentLocationRetrieved)
	w.null(ctx+9, m.SAIPresent)
	w.close(seq)
}

// LocationInformationGPRS is where an SGSN's subscriber is.
type LocationInformationGPRS struct {
	Area                    Area           `json:"cellGlobalIdOrServiceAreaIdOrLAI,omitzero"`
	RouteingArea            Area           `json:"routeingAreaIdentity,omitzero"`
	GeographicalInformation []byte         `json:"geographicalInformation,omitzero"` // 8 octets
	SGSNNumber              gsmmap.Address `json:"sgsn-Number,omitzero"`
	SelectedLSAID           []byte         `json:"selectedLSAIdentity,omitzero"` // 3 octets
	SAIPresent              bool           `json:"sai-Present,omitzero"`         // Area is a service area
}

// IsZero tells whether m is absent.
func (m *LocationInformationGPRS) IsZero() bool {
	return m.Area.IsZero() && m.RouteingArea.IsZero() && m.SGSNNumber.IsZero() && !m.SAIPresent &&
		len(m.GeographicalInformation)+len(m.SelectedLSAID) == 0
}

func (m *LocationInformationGPRS) read(r *reader) {
	outer := r.Enter()
	for r.Next() {
		switch r.Tag {
		case ctx + 0:
			m.Area = r.as("cellGlobalIdOrServiceAreaIdOrLAI").cellOrLAI()
		case ctxSeq + 0: // MAP's type of the same name has a CHOICE here, and peers send that
			choice := r.as("cellGlobalIdOrServiceAreaIdOrLAI").Enter()
			r.Next()
			m.Area = r.cellOrLAI()
			r.Leave(choice)
		case ctx + 1:
			m.RouteingArea = areaOf(r.as("routeingAreaIdentity").Octets(raiSize, raiSize))
		case ctx + 2:
			m.GeographicalInformation = r.as("geographicalInformation").Octets(8, 8)
		case ctx + 3:
			m.SGSNNumber = r.as("sgsn-Number").address()
		case ctx + 4:
			m.SelectedLSAID = r.as("selectedLSAIdentity").Octets(3, 3)
		case ctx + 6:
			m.SAIPresent = r.as("sai-Present").Null()
		}
	}
	r.Leave(outer)
}

func (m *LocationInformationGPRS) write(w *writer, t ber.Tag) {
	if m.IsZero() {
		return
	}
	seq := w.open(t)
	w.cellOrLAI(ctx+0, &m.Area)
	w.octets(ctx+1, "routeingAreaIdentity", m.RouteingArea.bytes(), raiSize, raiSize)
	w.octets(ctx+2, "geographicalInformation", m.GeographicalInformation, 8, 8)
	w.address(ctx+3, "sgsn-Number", m.SGSNNumber)
	w.octets(ctx+4, "selectedLSAIdentity", m.SelectedLSAID, 3, 3)
	w.null(ctx+6, m.SAIPresent)
	w.close(seq)
}
