package control

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/script/fault"
)

// These are for a caller that shares a lab with others, and so cannot wait for all of it
// to be idle, up or even there.

// Events returns the events that the element keeps, after a sequence number.
func (c *Client) Events(ctx context.Context, after uint64) ([]trace.Event, error) {
	return GetItems[trace.Event](ctx, c, fmt.Sprintf("/v1/events?after=%d", after))
}

// AwaitEvent returns when the element has an event after a sequence number, or after a minute.
func (c *Client) AwaitEvent(ctx context.Context, after uint64) error {
	return c.Call(ctx, http.MethodGet, fmt.Sprintf("/v1/events?after=%d&wait=1m&limit=1", after), nil, nil)
}

// Faults lists the element's faults.
func (c *Client) Faults(ctx context.Context) ([]fault.Status, error) {
	return GetItems[fault.Status](ctx, c, faultsPath)
}

// RemoveFault drops one of the element's faults.
func (c *Client) RemoveFault(ctx context.Context, id int) error {
	return c.Call(ctx, http.MethodDelete, fmt.Sprint(faultsPath, "/", id), nil, nil)
}

// ReleaseTimers lets go of the timers that an Advance which failed may have left held.
func (f *Fleet) ReleaseTimers(ctx context.Context) error { return f.setClock(ctx, Clock{}) }

// SendFromHandset is Send for a From that is a handset's name, MSISDN or IMSI.
func (f *Fleet) SendFromHandset(ctx context.Context, m Message) (s Submission, err error) {
	err = f.handset(ctx, http.MethodPost, m.From, "/messages", m, &s)
	return s, err
}

// idleTimeout bounds the wait for a lab to fall idle, which one that applications use may never do.
const idleTimeout = time.Second

// StartOver takes each element back to the lab that it started from, and restores the links that were cut.
func (f *Fleet) StartOver(ctx context.Context) error {
	err := f.setClock(ctx, Clock{Hold: true})
	if err == nil {
		idle, cancel := context.WithTimeout(ctx, idleTimeout)
		_ = f.Settle(idle) // an element that fails does so again below
		cancel()
		err = f.each(func(m *member) error { return m.Call(ctx, http.MethodPost, "/v1/reset", nil, nil) })
	}
	if err != nil {
		release, cancel := context.WithTimeout(context.WithoutCancel(ctx), releaseTimeout)
		defer cancel()
		_ = f.ReleaseTimers(release) // err names those that do not answer
		return err
	}
	for _, link := range f.lab.Connections() {
		if f.plays(link.From) || f.plays(link.To) {
			err = errors.Join(err, f.CutLink(ctx, link, false))
		}
	}
	return err
}
