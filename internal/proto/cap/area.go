package gsmcap

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"
)

// Sizes of an Area in octets.
const (
	laiSize  = 5
	raiSize  = 6
	cellSize = 7
)

// Area is a location area, a routeing area, or a cell or service area, in its wire form
// (TS 29.002 17.7.8). It is comparable, and the zero value is absent.
//
// Its text is MCC-MNC-LAC, then -CI for a cell or service area or /RAC for a routeing
// area, all in decimal: 234-15-1, 234-15-1-20, 234-15-1/3.
type Area struct {
	octets [cellSize]byte
	size   uint8
}

// ParseArea reads the text form, or 5 to 7 octets in hex.
func ParseArea(s string) (a Area, err error) {
	if b, err := hex.DecodeString(s); err == nil && (len(b) == 0 || len(b) >= laiSize && len(b) <= cellSize) {
		return areaOf(b), nil
	}
	bad := fmt.Errorf("%q is no area: write MCC-MNC-LAC, like 234-15-1, then -CI for a cell or /RAC for a routeing area", s)
	lai, rac, routeing := strings.Cut(s, "/")
	parts := strings.Split(lai, "-")
	if n := len(parts); n != 3 && (n != 4 || routeing) {
		return a, bad
	}
	mcc, mnc := parts[0], parts[1]
	if len(mcc) != 3 || len(mnc) < 2 || len(mnc) > 3 || strings.Trim(mcc+mnc, "0123456789") != "" {
		return a, bad
	}
	mnc += "?" // whose low half is the filler
	b := []byte{mcc[1]<<4 | mcc[0]&15, mnc[2]<<4 | mcc[2]&15, mnc[1]<<4 | mnc[0]&15}
	for _, part := range parts[2:] {
		n, err := strconv.ParseUint(part, 10, 16)
		if err != nil {
			return a, bad
		}
		b = binary.BigEndian.AppendUint16(b, uint16(n))
	}
	if routeing {
		n, err := strconv.ParseUint(rac, 10, 8)
		if err != nil {
			return a, bad
		}
		b = append(b, byte(n))
	}
	return areaOf(b), nil
}

func areaOf(b []byte) (a Area) {
	a.size = uint8(copy(a.octets[:], b))
	return a
}

// IsZero tells whether a is absent.
func (a Area) IsZero() bool { return a.size == 0 }

// IsCell tells whether a is a cell or a service area.
func (a Area) IsCell() bool { return a.size == cellSize }

// IsRouteingArea tells whether a is one.
func (a Area) IsRouteingArea() bool { return a.size == raiSize }

// RouteingArea returns the routeing area with this code in a's location area.
func (a Area) RouteingArea(code uint8) Area {
	if a.IsZero() {
		return a
	}
	a.octets[laiSize] = code
	return areaOf(a.octets[:raiSize])
}

func (a *Area) bytes() []byte { return a.octets[:a.size] }

func (a Area) String() string {
	b := a.octets
	mcc := fmt.Sprintf("%x%x%x", b[0]&15, b[0]>>4, b[1]&15)
	mnc := fmt.Sprintf("%x%x", b[2]&15, b[2]>>4)
	if b[1]>>4 != 0xF {
		mnc += fmt.Sprintf("%x", b[1]>>4)
	}
	if a.IsZero() || strings.ContainsAny(mcc+mnc, "abcdef") {
		return hex.EncodeToString(a.bytes())
	}
	lai := fmt.Sprintf("%s-%s-%d", mcc, mnc, binary.BigEndian.Uint16(b[3:]))
	switch a.size {
	case raiSize:
		return fmt.Sprintf("%s/%d", lai, b[laiSize])
	case cellSize:
		return fmt.Sprintf("%s-%d", lai, binary.BigEndian.Uint16(b[laiSize:]))
	}
	return lai
}

// MarshalText writes a as String does.
func (a Area) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalText reads a as ParseArea does.
func (a *Area) UnmarshalText(text []byte) (err error) {
	*a, err = ParseArea(string(text))
	return err
}
