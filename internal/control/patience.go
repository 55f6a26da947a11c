package control

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"time"
)

// probeAfter is how long a request may be open before the element is asked whether it still works.
const probeAfter = time.Second

// SilenceError says that an element has not answered a request that takes no work.
type SilenceError struct{ Patience time.Duration }

func (e SilenceError) Error() string {
	return fmt.Sprintf("it was silent for %v. It hangs, is overloaded or cannot be reached: see its log, or restart it", e.Patience)
}

// SetPatience ends a request with a SilenceError when its element does not answer a health check
// within patience. A request that waits at an element which works may still take any time.
func (f *Fleet) SetPatience(patience time.Duration) {
	for _, m := range f.members {
		m.patience = patience
	}
}

// whileAlive returns a context that also ends when the element falls silent.
func (c *Client) whileAlive(parent context.Context) (context.Context, context.CancelFunc) {
	if c.patience == 0 {
		return parent, func() {}
	}
	ctx, cancel := context.WithCancelCause(parent)
	prober, silence := *c, SilenceError{c.patience}
	prober.patience = 0
	go func() {
		for Sleep(ctx, min(probeAfter, silence.Patience)) == nil {
			probe, stop := context.WithTimeoutCause(ctx, silence.Patience, silence)
			err := prober.Call(probe, http.MethodGet, "/healthz", nil, nil)
			stop()
			if errors.Is(err, silence) {
				cancel(silence)
			}
		}
	}()
	return ctx, func() { cancel(nil) }
}
