package lab

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/smslab/smslab/internal/text/suggest"
)

// Reception is the keys of a subscriber that say which broadcasts reach them.
type Reception struct {
	Cell         string   `json:"cell,omitzero"` // or None; by default the first BSC's first
	BroadcastIDs IDRanges `json:"broadcast_ids,omitzero"`
}

func (r Reception) check(c *Config) (key string, err error) {
	if r.Cell == "" || r.Cell == None {
		return "", nil
	}
	if bsc, _ := c.FindCell(r.Cell); bsc == "" {
		return "cell", suggest.Unknown("cell", r.Cell, c.CellNames(c.Names(BSC)...))
	}
	return "", nil
}

// CellOf names the cell in which a subscriber starts, or nothing.
func (c *Config) CellOf(s *Subscriber) string {
	if s.Cell == None {
		return ""
	}
	if bsc := c.First(BSC); s.Cell == "" && bsc != "" {
		return c.CellsOf(bsc)[0].Name
	}
	return s.Cell
}

// IDRanges are the message identifiers that a handset listens for. nil stands for all.
type IDRanges []IDRange

// Has tells whether id is among them.
func (rs IDRanges) Has(id uint16) bool {
	return rs == nil || slices.ContainsFunc(rs, func(r IDRange) bool { return r.First <= id && id <= r.Last })
}

// IDRange is written like 50 or 4370-4399.
type IDRange struct{ First, Last uint16 }

// MarshalText writes one number, or two with a hyphen.
func (r IDRange) MarshalText() ([]byte, error) {
	if r.First == r.Last {
		return fmt.Append(nil, r.First), nil
	}
	return fmt.Appendf(nil, "%d-%d", r.First, r.Last), nil
}

// UnmarshalText reads decimal numbers, or hex after 0x.
func (r *IDRange) UnmarshalText(text []byte) error {
	from, to, isRange := strings.Cut(string(text), "-")
	if !isRange {
		to = from
	}
	first, err1 := parseID(from)
	last, err2 := parseID(to)
	if err1 != nil || err2 != nil || first > last {
		return fmt.Errorf("%.40q is not a message identifier from 0 to 65535, or a range like 4370-4399", text)
	}
	*r = IDRange{uint16(first), uint16(last)}
	return nil
}

func parseID(s string) (uint64, error) {
	s = strings.ToLower(strings.TrimSpace(s))
	if digits, hex := strings.CutPrefix(s, "0x"); hex {
		return strconv.ParseUint(digits, 16, 16)
	}
	return strconv.ParseUint(s, 10, 16)
}
