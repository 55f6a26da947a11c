package live

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
)

type link struct {
	From  string      `json:"from"`
	To    string      `json:"to"`
	Kind  trace.Layer `json:"kind"`
	Up    bool        `json:"up"`
	Known bool        `json:"known"` // an end has reported it
	Cut   bool        `json:"cut"`
	State string      `json:"state"`
	Error string      `json:"error,omitzero"`
}

// cuts are the links that the page has taken down.
type cuts struct{ sync.Map }

type ends struct{ from, to string }

// linksOf lists the links that a lab describes.
func linksOf(cfg *lab.Config) []link {
	all := []link{}
	for _, l := range cfg.AllLinks() {
		all = append(all, link{From: l.From, To: l.To, Kind: trace.LayerM3UA})
	}
	for _, smsc := range cfg.Names(lab.SMSC) {
		for _, gateway := range cfg.RelayPeers(smsc) {
			all = append(all, link{From: smsc, To: gateway, Kind: trace.LayerRelay})
		}
	}
	for _, l := range cfg.CBSPLinks() {
		all = append(all, link{From: l.From, To: l.To, Kind: trace.LayerCBSP})
	}
	return all
}

// links shows each as the worse of its two ends sees it.
func (p *page) links(elements []element) []link {
	reported := map[ends]control.Link{}
	for _, e := range elements {
		for _, l := range e.status.Links {
			reported[ends{e.Name, l.Name}] = l
		}
	}
	all := linksOf(p.fleet.Lab())
	for i := range all {
		l := &all[i]
		for _, end := range []ends{{l.From, l.To}, {l.To, l.From}} {
			if seen, ok := reported[end]; ok && (!l.Known || l.Up && !seen.Up) {
				l.Known, l.Up, l.State, l.Error = true, seen.Up, seen.State, seen.Error
			}
		}
		_, cut := p.cuts.Load(ends{l.From, l.To})
		l.Cut, l.State = cut && !l.Up, cmp.Or(l.State, "unknown")
	}
	return all
}

type linkChange struct {
	From string `json:"from"`
	To   string `json:"to"`
	Up   *bool  `json:"up"`
}

func (p *page) setLink(ctx context.Context, change linkChange) error {
	if change.Up == nil {
		return errors.New("up: give true or false")
	}
	all := p.fleet.Lab().Connections()
	i := slices.IndexFunc(all, func(l lab.Link) bool { return change.To != "" && l.Other(change.From) == change.To })
	if i < 0 {
		return fmt.Errorf("there is no M3UA or CBSP link between %.40q and %.40q, and only those can be taken down", change.From, change.To)
	}
	if err := p.fleet.CutLink(ctx, all[i], !*change.Up); err != nil {
		return err
	}
	if *change.Up {
		p.cuts.Delete(ends{all[i].From, all[i].To})
	} else {
		p.cuts.Store(ends{all[i].From, all[i].To}, true)
	}
	return nil
}
