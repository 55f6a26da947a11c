package node

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
)

const (
	maxEventWait = time.Minute
	// maxOffset keeps the clock within the two-digit year of TP-SCTS, and far from overflow.
	maxOffset = 20 * 365 * 24 * time.Hour
)

// routeTable lists what every element has, and then its role's own.
func (n *Node) routeTable() *RouteTable {
	t := new(RouteTable)
	health := InLoop(n, func(*http.Request, None) (control.Health, error) { return control.Health{OK: true}, nil })
	reset := InLoop(n, n.postReset)
	health.Open, reset.OptionalBody = true, true
	t.Add("GET /healthz", "getHealth", "Tell that the element runs",
		health)
	t.Add("GET /v1/status", "getStatus", "Read the addresses, links, counts and clock",
		Serve(func(*http.Request, None) (control.Status, error) { return n.Status(), nil }))
	t.Add("GET /v1/lab", "getLab", "Read the lab as it runs, with passwords hidden",
		InLoop(n, func(*http.Request, None) (*lab.Config, error) { return WithoutSecrets(n.lab), nil }))
	t.Add("POST /v1/reset", "reset", "Discard all state, and start from the lab given or else the last one",
		reset)
	t.Add("POST /v1/clock", "setClock", "Move the clock on, or hold its timers",
		InLoop(n, n.postClock))
	t.Add("PUT /v1/links/{peer}", "setLink", "Cut or restore a link",
		InLoop(n, n.putLink).Needs("up"))
	t.Add("GET /v1/events", "listEvents", "Read the trace",
		Listing(n.getEvents).Polling("The seq of the last event seen. By default 0."))
	t.Add("POST /v1/invoke", "invoke", "Send any MAP or CAP operation",
		Serve(n.postInvoke).Needs("to"))
	t.Add("PUT /v1/trace", "setTrace", "Switch the trace on or off, until the next reset",
		InLoop(n, n.putTrace).Needs("on"))
	t.Add("GET /metrics", "getMetrics", "Read the metrics in Prometheus's format", raw("text/plain", n.serveMetrics()))
	t.Add("GET /openapi.json", "getOpenAPI", "Read this description", raw("application/json", n.serveOpenAPI))
	if n.acceptsRelays() {
		upgrade := raw("", n.acceptRelay)
		upgrade.Status = http.StatusSwitchingProtocols
		t.Add(relayPattern, "openRelay", "Open the relay link of an SMSC, with Upgrade: "+relayProtocol, upgrade)
	}
	n.faultRoutes(t)
	n.element.Routes(t)
	return t
}

// postReset with no body goes back to the state that the element last started from.
func (n *Node) postReset(_ *http.Request, cfg *lab.Config) (None, error) {
	cfg = cmp.Or(cfg, n.lab)
	if err := cfg.Validate(); err != nil {
		return None{}, err
	}
	if !cfg.SameElements(n.lab) {
		return None{}, errors.New("a reset cannot change the elements, their roles or point codes: restart the lab for that")
	}
	restoreSecrets(cfg, n.lab)
	return None{}, n.reset(cfg)
}

func (n *Node) postClock(_ *http.Request, c control.Clock) (None, error) {
	if time.Duration(c.Advance) > maxOffset-n.loop.Offset() {
		return None{}, errors.New("the clock cannot be more than 20 years ahead: advance by less, or reset")
	}
	if c.Hold {
		n.loop.Hold()
	} else {
		n.loop.Release()
	}
	n.loop.Advance(time.Duration(c.Advance))
	if c.Advance > 0 {
		n.saveClock()
	}
	watcher, ok := n.element.(ClockWatcher)
	if ok {
		watcher.ClockSet(c.Hold)
	}
	return None{}, nil
}

// putTrace holds until the next reset.
func (n *Node) putTrace(_ *http.Request, t control.Trace) (None, error) {
	if t.On == nil {
		return None{}, errors.New(`on: give {"on": true} or {"on": false}`)
	}
	n.recorder.SetEnabled(*t.On)
	if !*t.On {
		n.recorder.Clear()
	} else if t.Whole {
		n.recorder.KeepWhole()
	}
	return None{}, nil
}

// getEvents gives the events after a sequence number. With wait, it waits so long for the first.
func (n *Node) getEvents(r *http.Request) ([]trace.Event, error) {
	after, err := strconv.ParseUint(cmp.Or(r.FormValue("after"), "0"), 10, 64)
	if err != nil {
		return nil, errors.New("after: give the seq of the last event seen, or 0")
	}
	wait, err := PollWait(r)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(r.Context(), wait)
	defer cancel()
	return n.recorder.Wait(ctx, after), nil
}

// PollWait is how long a request asks to wait for news.
func PollWait(r *http.Request) (time.Duration, error) {
	var wait lab.Duration
	if err := wait.UnmarshalText([]byte(cmp.Or(r.FormValue("wait"), "0"))); err != nil {
		return 0, fmt.Errorf("wait: %w", err)
	}
	return min(time.Duration(wait), maxEventWait), nil
}
