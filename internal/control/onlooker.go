package control

import (
	"context"
	"fmt"
	"net/http"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/script/fault"
)

// These are for a caller that shares a lab with others, and so cannot wait for all of it
// to be idle, up or even there.

// Events returns the events that the element keeps, after a sequence number.
func (c *Client) Events(ctx context.Context, after uint64) ([]trace.Event, error) {
	return GetItems[trace.Event](ctx, c, fmt.Sprintf("/v1/events?after=%d", after))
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
