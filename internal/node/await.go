package node

import (
	"context"
	"errors"
	"math"
	"net/http"
	"time"
)

const (
	// NoLimit has Await wait for as long as the client does.
	NoLimit time.Duration = math.MaxInt64
	// lastAnswerTime is how long Close lets the routes that waited write their answers.
	lastAnswerTime = time.Second
)

// The reasons for which Await ends without an outcome.
var (
	ErrReset     = errors.New("the element was reset before the outcome was known")
	ErrStopped   = errors.New("the element was stopped before the outcome was known")
	ErrNoOutcome = errors.New("no outcome came in time: the element's clock may be held")
)

// Interrupted tells whether a reset or Close ended an Await.
func Interrupted(err error) bool { return errors.Is(err, ErrReset) || errors.Is(err, ErrStopped) }

// Await is how a route waits. It runs start inside the loop, and then waits outside it for what
// start's channel gives; the loop must be able to send on that channel without a reader.
// The error is start's own, ErrReset, ErrStopped, or ErrNoOutcome once limit has passed in
// real time or the client has gone.
func Await[T any](n *Node, r *http.Request, limit time.Duration, start func() (<-chan T, error)) (outcome T, err error) {
	var ready <-chan T
	var run context.Context
	n.loop.Do(func() {
		run = n.run
		err = context.Cause(run)
		if err != nil {
			return
		}
		n.waiting.Add(1)
		context.AfterFunc(r.Context(), n.waiting.Done) // which is when the handler has returned
		ready, err = start()
	})
	if err != nil {
		return outcome, err
	}
	ctx, cancel := context.WithTimeout(r.Context(), limit)
	defer cancel()
	select {
	case outcome = <-ready:
	case <-run.Done():
	case <-ctx.Done():
		err = ErrNoOutcome
	}
	// What an element reports as it is being stopped is no outcome.
	if run.Err() != nil {
		err = context.Cause(run)
	}
	return outcome, err
}

// interruptForReset ends the waits that have begun, inside the loop.
func (n *Node) interruptForReset() {
	n.endRun(ErrReset)
	if !errors.Is(context.Cause(n.run), ErrStopped) {
		n.run, n.endRun = context.WithCancelCause(context.Background())
	}
}

// interruptForClose ends all waits and refuses new ones. It returns when they have been answered.
func (n *Node) interruptForClose() {
	n.loop.Do(func() { n.endRun(ErrStopped) })
	answered := make(chan struct{})
	go func() {
		n.waiting.Wait()
		close(answered)
	}()
	select {
	case <-answered:
	case <-time.After(lastAnswerTime):
	}
}
