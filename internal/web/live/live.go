// Package live serves the page that shows a running lab and acts on it. It knows the lab
// only through the control API, and asks it nothing unless a browser is asking.
package live

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/web/assets"
)

//go:embed static
var static embed.FS

const (
	policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' data:; " +
		"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

	maxRequests = 64 // at once
	maxBody     = 1 << 20
	// A browser that stalls holds its request for no longer than this.
	requestTimeout = time.Minute
	// An element that hangs must not hold up what the others have to say.
	elementTimeout = 3 * time.Second
)

// page is the server's state. The fleet's methods that keep state (SetLink, Advance) are
// called only with acting held; the others only read it.
type page struct {
	fleet  *control.Fleet
	acting turn

	cuts    cuts
	queues  queues
	ladder  *ladder
	capture turn
}

// turn is a lock that a request stops waiting for when it ends.
type turn chan struct{}

func (t turn) take(ctx context.Context) error {
	select {
	case t <- struct{}{}:
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

func (t turn) give() { <-t }

// Handler returns the page and its routes, to be served behind a guard. It takes over fleet.
func Handler(fleet *control.Fleet) http.Handler {
	p := &page{fleet: fleet, acting: make(turn, 1), capture: make(turn, 1), ladder: newLadder(fleet)}
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) { http.ServeFileFS(w, r, static, "static/index.html") })
	mux.Handle("GET /static/{file}", http.FileServerFS(static))
	mux.Handle("GET /assets/{file}", http.StripPrefix("/assets", http.FileServerFS(assets.Files)))
	mux.Handle("GET /page/state", answer(p.state))
	mux.Handle("GET /page/choices", answer(p.choices))
	mux.Handle("GET /page/ladder", answer(p.ladder.poll))
	mux.HandleFunc("GET /page/capture.pcap", p.download)
	p.actionRoutes(mux)
	p.subscriberRoutes(mux)
	return bounded(guard.Routes(mux, "the page is at /"))
}

// bounded limits what browsers can tie up, and sets the headers of every answer.
func bounded(next http.Handler) http.Handler {
	slots := make(chan struct{}, maxRequests)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("Referrer-Policy", "same-origin")
		w.Header().Set("Cache-Control", "no-store")
		// A writer that has no deadlines is no connection, and cannot stall.
		conn, deadline := http.NewResponseController(w), time.Now().Add(requestTimeout+5*time.Second)
		_ = conn.SetReadDeadline(deadline)
		_ = conn.SetWriteDeadline(deadline)
		select {
		case slots <- struct{}{}:
			defer func() { <-slots }()
		default:
			guard.WriteProblem(w, http.StatusServiceUnavailable, fmt.Sprintf("the page is serving %d requests at once: close some of its tabs", maxRequests))
			return
		}
		ctx, cancel := context.WithTimeoutCause(r.Context(), requestTimeout, errors.New("the lab took more than a minute"))
		defer cancel()
		next.ServeHTTP(w, r.WithContext(ctx))
	})
}

// answer turns f into a handler that writes JSON.
func answer[Out any](f func(*http.Request) (Out, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		out, err := f(r)
		if err != nil {
			writeProblem(w, err)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(out) // it fails only if the browser has gone
	}
}

func writeProblem(w http.ResponseWriter, err error) {
	code := http.StatusBadRequest
	if problem, ok := errors.AsType[*control.Problem](err); ok {
		code = problem.Code
	} else if _, ok := errors.AsType[*control.UnreachableError](err); ok {
		code = http.StatusBadGateway
	}
	guard.WriteProblem(w, code, err.Error())
}

// earliest is ring.Latest for the first n.
func earliest[T any](list []T, n int) []T { return append([]T{}, list[:min(len(list), n)]...) }
