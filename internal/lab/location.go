package lab

import (
	"errors"
	"fmt"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
)

// Location is where a subscriber is, as their serving node tells a gsmSCF.
type Location struct {
	MCC  string  `json:"mcc,omitzero"` // by default the IMSI's first three digits
	MNC  string  `json:"mnc,omitzero"` // and its next two
	LAC  *uint16 `json:"lac,omitzero"` // by default 1
	Cell *uint16 `json:"cell,omitzero"`
	SAC  *uint16 `json:"sac,omitzero"`
	RAC  *uint8  `json:"rac,omitzero"` // by default 1

	Geographical field.Hex `json:"geographical,omitzero"` // TS 23.032
	Geodetic     field.Hex `json:"geodetic,omitzero"`     // Q.763
	LSA          field.Hex `json:"lsa,omitzero"`          // TS 23.003
}

func (l *Location) check() error {
	if l == nil {
		return nil
	}
	digits := func(s string, least int) bool {
		return s == "" || len(s) >= least && len(s) <= 3 && strings.Trim(s, "0123456789") == ""
	}
	switch {
	case !digits(l.MCC, 3):
		return fmt.Errorf("mcc: %.20q is not three digits, like 001", l.MCC)
	case !digits(l.MNC, 2):
		return fmt.Errorf("mnc: %.20q is not two or three digits, like 01", l.MNC)
	case l.Cell != nil && l.SAC != nil:
		return errors.New("a handset is in a cell or in a service area: give cell or sac")
	}
	for _, f := range []struct {
		key    string
		octets []byte
		size   int
	}{{"geographical", l.Geographical, 8}, {"geodetic", l.Geodetic, 10}, {"lsa", l.LSA, 3}} {
		if n := len(f.octets); n != 0 && n != f.size {
			return fmt.Errorf("%s: it has %d octets: write %d, in hex", f.key, n, f.size)
		}
	}
	return nil
}
