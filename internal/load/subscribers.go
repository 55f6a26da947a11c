package load

import (
	"bufio"
	"cmp"
	"fmt"
	"os"
	"sort"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
)

const maxProvisioned = 10_000_000

// population is the subscribers to choose from, as runs of consecutive numbers.
type population struct {
	runs  []span
	count uint64 // of those that are the shard's
	all   uint64 // set by keepTo
	shard Shard
}

type span struct {
	network.Range
	start uint64 // the index of its first
}

func (p *population) add(r network.Range) {
	if len(p.runs) > 0 {
		last := &p.runs[len(p.runs)-1]
		if msisdn, imsi := last.At(last.Count); msisdn == r.MSISDN && imsi == r.IMSI {
			last.Count += r.Count
			p.count += r.Count
			return
		}
	}
	p.runs = append(p.runs, span{r, p.count})
	p.count += r.Count
}

// keepTo leaves the other shards' subscribers out. It comes after the last add.
func (p *population) keepTo(s Shard) error {
	if p.count < uint64(s.Count) {
		return fmt.Errorf("the lab has %d subscribers for %d shards: add `ranges` to the lab file", p.count, s.Count)
	}
	p.all, p.count, p.shard = p.count, s.shareOf(p.count), s
	return nil
}

func (p *population) at(i uint64) (msisdn, imsi bcd.Digits) {
	i = p.shard.nth(i)
	r := &p.runs[sort.Search(len(p.runs)-1, func(j int) bool { return p.runs[j+1].start > i })]
	return r.At(i - r.start)
}

// populate chooses home subscribers, and adds them to cfg if they are not its own. With a
// serving node, it takes only those whose handsets are there.
func (g *Generator) populate(cfg *lab.Config, serving string) error {
	p, bulk := &g.plan, len(cfg.Ranges) > 0 || cfg.SubscribersCSV != ""
	if p.Count > 0 || p.Provisioned || !bulk && !cfg.HasExternal() && p.Shard.IsZero() {
		return g.addSubscribers(cfg)
	}
	usable := func(s *lab.Subscriber) bool {
		return cfg.NetworkOfSubscriber(s) == cfg.HomeNetwork() && (serving == "" || cfg.Hosts(serving, s))
	}
	for _, r := range cfg.Slices() {
		if usable(&r.Subscriber) {
			g.subscribers.add(r.Numbers())
		}
	}
	usual := lab.Default().Subscribers
	err := cfg.EachSubscriber(func(name string, s *lab.Subscriber) error {
		// Beside the user's many, the default three are unlikely to be known to their system.
		if leftOver := bulk && usual[name] != nil && usual[name].IMSI == s.IMSI; usable(s) && !leftOver {
			g.subscribers.add(network.Range{MSISDN: s.MSISDN.Digits, IMSI: s.IMSI.Digits, Count: 1})
		}
		return nil
	})
	if err == nil && g.subscribers.count == 0 {
		err = fmt.Errorf("the lab has no subscriber for %s: add some, or give --population", p.Mix)
	}
	return err
}

func (g *Generator) addSubscribers(cfg *lab.Config) error {
	r := lab.Range{Count: cmp.Or(g.plan.Count, defaultCount)}
	r.MSISDN.Digits, r.IMSI.Digits = bcd.MustParse("999000000000"), bcd.MustParse("001019000000000")
	g.subscribers.add(r.Numbers())
	if !g.plan.Provisioned {
		cfg.Ranges = append(cfg.Ranges, r)
		if err := cfg.Validate(); err != nil {
			return fmt.Errorf("--population adds a range from +%s, which does not fit the lab: %w", r.MSISDN, err)
		}
		return nil
	}
	if cfg.SubscribersCSV != "" {
		return fmt.Errorf("the rows of %s are single records already: leave out --provisioned", cfg.SubscribersCSV)
	}
	file, err := os.CreateTemp("", "smslab-*.csv")
	if err != nil {
		return err
	}
	g.table, cfg.SubscribersCSV = file.Name(), file.Name()
	w := bufio.NewWriter(file)
	row := []byte("msisdn,imsi\n")
	for i := range r.Count {
		msisdn, imsi := r.Numbers().At(i)
		row, _ = msisdn.AppendText(row) // digits never fail
		row, _ = imsi.AppendText(append(row, ','))
		_, _ = w.Write(append(row, '\n')) // Flush tells
		row = row[:0]
	}
	return cmp.Or(w.Flush(), file.Close())
}
