package load

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/smslab/smslab/internal/lab"
)

// Shard is one of Count generators that share a load. The zero value has all of it.
type Shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

// ParseShard reads I/N.
func ParseShard(text string) (Shard, error) {
	before, after, _ := strings.Cut(text, "/")
	index, errIndex := strconv.Atoi(strings.TrimSpace(before))
	count, errCount := strconv.Atoi(strings.TrimSpace(after))
	if errIndex != nil || errCount != nil {
		return Shard{}, errors.New("write I/N, like 0/4 for the first of four shards")
	}
	s := Shard{index, count}
	return s, s.check()
}

func (s Shard) check() error {
	switch {
	case s.Count < 1 || s.Count > lab.MaxShards:
		return fmt.Errorf("the number of shards must be from 1 to %d", lab.MaxShards)
	case s.Index < 0 || s.Index >= s.Count:
		return fmt.Errorf("shards count from 0, so those of %d are 0/%[1]d to %d/%[1]d", s.Count, s.Count-1)
	}
	return nil
}

func (s Shard) String() string { return fmt.Sprint(s.Index, "/", s.Count) }

// IsZero tells whether the load is not shared.
func (s Shard) IsZero() bool { return s.Count == 0 }

// Shards take subscribers and planned operations in turn. So each shard reaches every HLR of a
// sliced range, and together they send at the very times that one generator would.

// nth is the place among all of the shard's own nth.
func (s Shard) nth(n uint64) uint64 { return n*uint64(max(s.Count, 1)) + uint64(s.Index) }

// shareOf is how many of all are the shard's own.
func (s Shard) shareOf(all uint64) uint64 {
	count := uint64(max(s.Count, 1))
	return (all + count - 1 - uint64(s.Index)) / count
}

// rateOf is the shard's part of a rate.
func (s Shard) rateOf(whole float64) float64 { return whole / float64(max(s.Count, 1)) }

// checkShard tells why a plan cannot be shared.
func (p *Plan) checkShard() error {
	if p.Shard.IsZero() {
		return nil
	}
	for _, share := range p.Mix {
		flow, err := share.Flow.definition()
		switch {
		case err != nil:
			return err
		case flow.Watches:
			return fmt.Errorf("the flow %s cannot run as a shard: it must see messages arrive, and they arrive at the lab's own VMSC: use the flows mo and mt, or leave out --shard", flow.Name)
		case flow.Foreign && !p.Lab.Interworks():
			return fmt.Errorf("the flow %s needs a second network, and a shard cannot add one to a lab that is up: add `networks` to the lab file", flow.Name)
		case flow.Foreign && slices.ContainsFunc(p.Lab.Own(), func(name string) bool { return p.Lab.Elements[name].Role.Description().Border }):
			return fmt.Errorf("the flow %s cannot run as a shard in this lab: the firewall stops a global title that is in no network's range, and a shard has one: leave out --shard, or the firewall", flow.Name)
		}
	}
	hlr := p.Lab.Elements[p.Lab.FirstIn(p.Lab.HomeNetwork(), lab.HLR)]
	switch {
	case p.Provisioned, p.Count > 0 && hlr != nil && !hlr.External:
		return errors.New("a shard cannot add subscribers to a lab that is up: leave out --population and --provisioned, and give the lab file `ranges` or `subscribers_csv`")
	case p.Window > 0 && p.Window < p.Shard.Count:
		return fmt.Errorf("--window is for all shards together: give at least %d", p.Shard.Count)
	}
	return nil
}
