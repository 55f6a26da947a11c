package lab

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/smslab/smslab/internal/text/suggest"
)

// DefaultCBSP is where the first CBC listens (TS 48.049 5.2).
const DefaultCBSP = "127.0.0.1:48049"

// maxCells keeps a list of all of a BSC's cells, with a count for each, within its two-octet length.
const maxCells = 4096

// BroadcastSettings are the keys of a CBC and of a BSC.
type BroadcastSettings struct {
	CBSP         string       `json:"cbsp,omitzero"` // where it listens, as HOST:PORT or None
	PeriodCoding PeriodCoding `json:"period_coding,omitzero"`

	Areas map[string][]string `json:"areas,omitzero"` // names of cells and of BSCs

	CBC   string `json:"cbc,omitzero"` // by default the first
	Cells []Cell `json:"cells,omitzero"`
}

// Cell is one cell of a BSC.
type Cell struct {
	Name   string `json:"name"`
	LAC    uint16 `json:"lac"`
	CI     uint16 `json:"ci"`
	NoCBCH bool   `json:"no_cbch,omitzero"` // it has no broadcast channel
}

// PeriodCoding is how the 12 bits of CBSP's repetition period lie in its two octets.
// Implementations disagree above 15.
type PeriodCoding string

// The codings.
const (
	SplitPeriod PeriodCoding = "split" // eight bits, four spare, four bits, as Wireshark reads it
	PlainPeriod PeriodCoding = "plain" // a 16-bit number, as Osmocom has it
)

// UnmarshalText reads split or plain.
func (p *PeriodCoding) UnmarshalText(text []byte) error {
	*p = PeriodCoding(text)
	if *p != SplitPeriod && *p != PlainPeriod {
		return suggest.Unknown("coding", string(text), []string{string(SplitPeriod), string(PlainPeriod)})
	}
	return nil
}

// PeriodCodingOf gives the coding on a BSC's link: its own, or else its CBC's.
func (c *Config) PeriodCodingOf(bsc string) PeriodCoding {
	coding := c.Elements[bsc].PeriodCoding
	if cbc := c.Elements[c.CBCOf(bsc)]; cbc != nil {
		coding = cmp.Or(coding, cbc.PeriodCoding)
	}
	return cmp.Or(coding, SplitPeriod)
}

// CBCOf names a BSC's CBC, or nothing if the lab has none.
func (c *Config) CBCOf(bsc string) string { return cmp.Or(c.Elements[bsc].CBC, c.First(CBC)) }

// BSCsOf lists the BSCs of a CBC.
func (c *Config) BSCsOf(cbc string) []string {
	return slices.DeleteFunc(c.Names(BSC), func(bsc string) bool { return c.CBCOf(bsc) != cbc })
}

// CellsOf lists a BSC's cells. One that names none has three, in two location areas, and
// they are numbered on from those of the BSC before.
func (c *Config) CellsOf(bsc string) []Cell {
	if cells := c.Elements[bsc].Cells; len(cells) > 0 {
		return cells
	}
	return usualCells(slices.Index(c.Names(BSC), bsc))
}

// allCells yields each BSC with its cells.
func (c *Config) allCells(yield func(bsc string, cells []Cell) bool) {
	for place, bsc := range c.Names(BSC) {
		cells := c.Elements[bsc].Cells
		if len(cells) == 0 {
			cells = usualCells(place)
		}
		if !yield(bsc, cells) {
			return
		}
	}
}

func usualCells(place int) []Cell {
	cells := make([]Cell, 3)
	for i := range cells {
		ci := 3*place + i + 1
		cells[i] = Cell{Name: "cell" + strconv.Itoa(ci), LAC: uint16(2*place + i/2 + 1), CI: uint16(ci)}
	}
	return cells
}

// FindCell looks a cell up by name. bsc is empty if there is none.
func (c *Config) FindCell(name string) (bsc string, _ Cell) {
	for bsc, cells := range c.allCells {
		for _, cell := range cells {
			if cell.Name == name {
				return bsc, cell
			}
		}
	}
	return "", Cell{}
}

// CellNames lists the cells of some BSCs.
func (c *Config) CellNames(bscs ...string) (names []string) {
	cells := maps.Collect(c.allCells)
	for _, bsc := range bscs {
		for _, cell := range cells[bsc] {
			names = append(names, cell.Name)
		}
	}
	return names
}

// CellsIn lists the cells of a CBC that names of areas, BSCs and cells stand for, each
// once and in the lab's order. No name stands for all.
func (c *Config) CellsIn(cbc string, names []string) ([]string, error) {
	bscs, areas := c.BSCsOf(cbc), c.Elements[cbc].Areas
	all := c.CellNames(bscs...)
	if len(names) == 0 {
		return all, nil
	}
	chosen := map[string]bool{}
	for _, name := range names {
		members, isArea := areas[name]
		if !isArea {
			members = []string{name}
		}
		for _, member := range members {
			switch {
			case slices.Contains(bscs, member):
				for _, cell := range c.CellNames(member) {
					chosen[cell] = true
				}
			case slices.Contains(all, member):
				chosen[member] = true
			case isArea:
				return nil, fmt.Errorf("%s: %w", name, suggest.Unknown("cell or BSC", member, slices.Concat(bscs, all)))
			default:
				return nil, suggest.Unknown("area", member, slices.Concat(slices.Sorted(maps.Keys(areas)), bscs, all))
			}
		}
	}
	return slices.DeleteFunc(all, func(cell string) bool { return !chosen[cell] }), nil
}

// CBSPListen is where an element takes CBSP connections, or None.
func (c *Config) CBSPListen(name string) string {
	switch e := c.Elements[name]; {
	case e.CBSP != "":
		return e.CBSP
	case e.Role != CBC || !slices.ContainsFunc(c.BSCsOf(name), c.connectsToCBC):
		return None
	case name == c.First(CBC):
		return DefaultCBSP
	}
	return freePort
}

func (c *Config) connectsToCBC(bsc string) bool { return cmp.Or(c.Elements[bsc].CBSP, None) == None }

// CBSPLinks lists the connections between BSCs and their CBCs. A BSC connects, unless it listens.
func (c *Config) CBSPLinks() (links []Link) {
	for _, bsc := range c.Names(BSC) {
		switch cbc := c.CBCOf(bsc); {
		case c.Elements[cbc] == nil, c.Elements[cbc].External && c.Elements[bsc].External:
		case c.connectsToCBC(bsc):
			links = append(links, Link{From: bsc, To: cbc})
		default:
			links = append(links, Link{From: cbc, To: bsc})
		}
	}
	return links
}

// Connections lists the links that can be cut: those of M3UA, then those of CBSP.
func (c *Config) Connections() []Link { return slices.Concat(c.AllLinks(), c.CBSPLinks()) }

func (s BroadcastSettings) check(c *Config, e *Element) (key string, err error) {
	if s.Areas != nil && e.Role != CBC {
		return "areas", misplaced("areas", []Role{CBC})
	}
	if e.Role != CBC && e.Role != BSC {
		return "", nil
	}
	if err := checkAddress(s.CBSP, None); err != nil {
		return "cbsp", err
	}
	if e.Role == BSC {
		return c.checkBSC(e)
	}
	names := c.Names(CBC)
	return c.checkCBC(names[slices.IndexFunc(names, func(name string) bool { return c.Elements[name] == e })])
}

func (c *Config) checkCBC(name string) (key string, err error) {
	e, bscs := c.Elements[name], c.BSCsOf(name)
	for _, bsc := range bscs {
		if c.connectsToCBC(bsc) && e.CBSP == None {
			return "cbsp", fmt.Errorf("neither this CBC nor %s listens: set cbsp on one of them, like %s", bsc, DefaultCBSP)
		}
	}
	for _, area := range slices.Sorted(maps.Keys(e.Areas)) {
		switch bsc, _ := c.FindCell(area); {
		case !ValidName(area):
			return "areas", fmt.Errorf("%.40q: %s", area, badName)
		case bsc != "" || slices.Contains(bscs, area):
			return "areas", fmt.Errorf("a cell or a BSC is called %s: choose another name", area)
		case len(e.Areas[area]) == 0:
			return "areas", fmt.Errorf("%s is empty: list its cells or BSCs", area)
		}
		if _, err := c.CellsIn(name, []string{area}); err != nil {
			return "areas", err
		}
	}
	return "", nil
}

func (c *Config) checkBSC(e *Element) (key string, err error) {
	switch err := c.checkName(e.CBC, CBC); {
	case err != nil:
		return "cbc", err
	case len(e.Cells) > maxCells:
		return "cells", fmt.Errorf("a BSC has at most %d cells: add another BSC", maxCells)
	}
	return "", nil
}

// checkCells returns what is wrong with the cells of all BSCs, and the BSC to blame.
func (c *Config) checkCells() (blamed string, err error) {
	names, places := map[string]bool{}, map[[2]uint16]string{}
	for bsc, cells := range c.allCells {
		for _, cell := range cells {
			place := [2]uint16{cell.LAC, cell.CI}
			switch {
			case !ValidName(cell.Name) || cell.Name == None:
				return bsc, fmt.Errorf("%.40q: write a cell like {name: harbour, lac: 1, ci: 7}; %s", cell.Name, badName)
			case names[cell.Name] || c.Elements[cell.Name] != nil:
				return bsc, fmt.Errorf("another cell or an element is called %s: choose another name", cell.Name)
			case places[place] != "":
				return bsc, fmt.Errorf("%s and %s both have LAC %d and CI %d: change one", places[place], cell.Name, cell.LAC, cell.CI)
			}
			names[cell.Name], places[place] = true, cell.Name
		}
	}
	return "", nil
}

// giveBroadcastControlPorts gives the elements called cbc and bsc their usual control ports, at
// which commands find them.
func (c *Config) giveBroadcastControlPorts() {
	for _, role := range Roles() {
		if e := c.Elements[string(role)]; role.Broadcast() && e != nil && e.Role == role && e.Control == "" && !e.External {
			e.Control = optionalControl(role)
		}
	}
}
