package control

import (
	"context"
	"fmt"
	"net/http"
	"slices"
)

// Restart kills an element of an idle lab and starts it again on its addresses, with the
// lab's starting state and its present time.
func (f *Fleet) Restart(ctx context.Context, name string) error {
	i := slices.IndexFunc(f.members, func(m *member) bool { return m.name == name })
	if i < 0 || f.Restarter == nil {
		return fmt.Errorf("%s is %w", name, ErrNotControlled)
	}
	m := f.members[i]
	before, err := m.Status(ctx)
	if err != nil {
		return err
	}
	restoreReceivers, err := f.keepReceivers(ctx, m.Client)
	if err != nil {
		return err
	}
	if err := f.Restarter(ctx, name, f.lab); err != nil {
		return err
	}
	m.Close()
	m.lastEvent, f.counts = 0, counts{}
	f.imbalance -= int64(before.Sent - before.Received)
	if err := m.Call(ctx, http.MethodPost, "/v1/clock", Clock{Advance: before.ClockOffset}, nil); err != nil {
		return err
	}
	if err := f.keepEvents(ctx, m); err != nil {
		return err
	}
	if err := restoreReceivers(); err != nil {
		return err
	}
	if err := f.realignReceivers(ctx, m.Client); err != nil {
		return err
	}
	// User-space SCTP dies without a word, and its peers would wait for their heartbeats
	// to tell them. So each link is taken down and up, or down again if it was cut.
	for _, link := range f.lab.Connections() {
		if link.Other(name) == "" {
			continue
		}
		cut := slices.ContainsFunc(f.cut, sameEnds(link))
		if err := f.CutLink(ctx, link, true); err != nil {
			return err
		}
		if err := f.CutLink(ctx, link, cut); err != nil {
			return err
		}
	}
	return f.AwaitLinks(ctx)
}
