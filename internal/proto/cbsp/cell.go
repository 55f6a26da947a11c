package cbsp

import (
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"

	"github.com/smslab/smslab/internal/codec/wire"
)

// Discriminator says which parts of a cell's identity are given (8.2.6).
type Discriminator uint8

// The discriminators.
const (
	ByCGI    Discriminator = 0
	ByLACCI  Discriminator = 1
	ByCI     Discriminator = 2
	ByLAI    Discriminator = 4
	ByLAC    Discriminator = 5
	AllCells Discriminator = 6
)

func (d Discriminator) valid() bool   { return d <= AllCells && d != 3 }
func (d Discriminator) hasPLMN() bool { return d == ByCGI || d == ByLAI }
func (d Discriminator) hasLAC() bool  { return d != ByCI && d != AllCells }
func (d Discriminator) hasCI() bool   { return d <= ByCI }

// PLMN is an MCC and MNC as TS 24.008 10.5.1.3 packs them.
type PLMN [3]byte

// newPLMN takes an MCC of three digits and an MNC of two or three.
func newPLMN(mcc, mnc string) (PLMN, error) {
	if len(mcc) != 3 || len(mnc) < 2 || len(mnc) > 3 || strings.Trim(mcc+mnc, "0123456789") != "" {
		return PLMN{}, fmt.Errorf("%q is no network: use an MCC of three digits and an MNC of two or three, such as 001-01", mcc+"-"+mnc)
	}
	third := byte(0x0F)
	if len(mnc) == 3 {
		third = mnc[2]
	}
	return PLMN{mcc[1]<<4 | mcc[0]&0x0F, third<<4 | mcc[2]&0x0F, mnc[1]<<4 | mnc[0]&0x0F}, nil
}

func (p PLMN) String() string {
	s := fmt.Sprintf("%x%x%x-%x%x", p[0]&0x0F, p[0]>>4, p[1]&0x0F, p[2]&0x0F, p[2]>>4)
	if p[1]>>4 != 0x0F {
		s += fmt.Sprintf("%x", p[1]>>4)
	}
	return s
}

// Cell names one cell, those of a location area, or all of a BSC. The parts that
// By leaves out are zero. As text it is MCC-MNC-LAC-CI, LAC-CI, CI, MCC-MNC-LAC, LAC-* or all.
type Cell struct {
	By      Discriminator
	PLMN    PLMN
	LAC, CI uint16
}

// Covers tells whether c names cell, or an area that holds it. It compares the parts that both give.
func (c Cell) Covers(cell Cell) bool {
	return (!c.By.hasPLMN() || !cell.By.hasPLMN() || c.PLMN == cell.PLMN) &&
		(!c.By.hasLAC() || !cell.By.hasLAC() || c.LAC == cell.LAC) &&
		(!c.By.hasCI() || cell.By.hasCI() && c.CI == cell.CI)
}

// As returns c with only the parts that by gives.
func (c Cell) As(by Discriminator) Cell {
	out := Cell{By: by}
	if by.hasPLMN() {
		out.PLMN = c.PLMN
	}
	if by.hasLAC() {
		out.LAC = c.LAC
	}
	if by.hasCI() {
		out.CI = c.CI
	}
	return out
}

func (c Cell) String() string {
	switch c.By {
	case ByCGI:
		return fmt.Sprintf("%s-%d-%d", c.PLMN, c.LAC, c.CI)
	case ByLACCI:
		return fmt.Sprintf("%d-%d", c.LAC, c.CI)
	case ByCI:
		return strconv.Itoa(int(c.CI))
	case ByLAI:
		return fmt.Sprintf("%s-%d", c.PLMN, c.LAC)
	case ByLAC:
		return fmt.Sprintf("%d-*", c.LAC)
	default:
		return "all"
	}
}

func (c Cell) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

func (c *Cell) UnmarshalText(text []byte) (err error) {
	number := func(s string) uint16 {
		n, bad := strconv.ParseUint(s, 10, 16)
		if bad != nil {
			err = bad
		}
		return uint16(n)
	}
	var cell Cell
	switch parts := strings.Split(string(text), "-"); {
	case strings.EqualFold(string(text), "all"):
		cell.By = AllCells
	case len(parts) == 1:
		cell = Cell{By: ByCI, CI: number(parts[0])}
	case len(parts) == 2 && parts[1] == "*":
		cell = Cell{By: ByLAC, LAC: number(parts[0])}
	case len(parts) == 2:
		cell = Cell{By: ByLACCI, LAC: number(parts[0]), CI: number(parts[1])}
	default:
		cell.PLMN, err = newPLMN(parts[0], parts[1])
		if cell.By, cell.LAC = ByLAI, number(parts[2]); len(parts) > 3 {
			cell.By, cell.CI = ByCGI, number(strings.Join(parts[3:], "-"))
		}
	}
	if err != nil {
		return fmt.Errorf("%q is no cell: use MCC-MNC-LAC-CI (001-01-1-2), LAC-CI, CI, MCC-MNC-LAC, LAC-* or all, with LAC and CI up to 65535", text)
	}
	*c = cell
	return nil
}

func (c Cell) append(dst []byte) []byte {
	if c.By.hasPLMN() {
		dst = append(dst, c.PLMN[:]...)
	}
	if c.By.hasLAC() {
		dst = binary.BigEndian.AppendUint16(dst, c.LAC)
	}
	if c.By.hasCI() {
		dst = binary.BigEndian.AppendUint16(dst, c.CI)
	}
	return dst
}

// CellFailure is an entry of the failure list (8.2.11).
type CellFailure struct {
	Cell  Cell  `json:"cell"`
	Cause Cause `json:"cause"`
}

// CellCount is an entry of the number of broadcasts completed list (8.2.10).
type CellCount struct {
	Cell  Cell      `json:"cell"`
	Count uint16    `json:"numberOfBroadcastsCompleted"`
	Info  CountInfo `json:"info"`
}

// CellLoad is an entry of the radio resource loading list (8.2.12), in per cent.
type CellLoad struct {
	Cell       Cell  `json:"cell"`
	Load       uint8 `json:"load1"` // by messages of high and normal category
	Background uint8 `json:"load2"`
}

// reader takes values from the front of b. After an error it yields zeros.
type reader struct {
	b   []byte
	err error
}

func (r *reader) more() bool { return r.err == nil && len(r.b) > 0 }

func (r *reader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

func (r *reader) take(n int) []byte {
	if r.err != nil || len(r.b) < n {
		r.fail(wire.ErrTruncated)
		return make([]byte, n)
	}
	v := r.b[:n:n]
	r.b = r.b[n:]
	return v
}

func (r *reader) u8() uint8   { return r.take(1)[0] }
func (r *reader) u16() uint16 { return binary.BigEndian.Uint16(r.take(2)) }

func (r *reader) discriminator() Discriminator {
	by := Discriminator(r.u8() & 0x0F)
	if !by.valid() {
		r.fail(fmt.Errorf("cell identification discriminator %d is reserved", by))
	}
	return by
}

func (r *reader) cell(by Discriminator) Cell {
	c := Cell{By: by}
	if by.hasPLMN() {
		c.PLMN = PLMN(r.take(3))
	}
	if by.hasLAC() {
		c.LAC = r.u16()
	}
	if by.hasCI() {
		c.CI = r.u16()
	}
	return c
}
