package spool

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// reader takes nothing until it is released.
type reader struct {
	released chan struct{}
	text     strings.Builder
	err      error
}

func stuck() *reader { return &reader{released: make(chan struct{})} }

func (r *reader) Write(p []byte) (int, error) {
	<-r.released
	if r.err != nil {
		return 0, r.err
	}
	return r.text.Write(p)
}

func TestEachLineIsWrittenOrCounted(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const size, kept, extra = 1024, 1 + maxLog/1024, 500
		out := stuck()
		log := NewLog(out)
		var want strings.Builder
		for i := range kept + extra {
			line := fmt.Sprintf("%*d\n", size-1, i)
			fmt.Fprint(log, line)
			synctest.Wait()
			if i < kept {
				want.WriteString(line)
			}
		}
		close(out.released)
		log.Finish()
		notice, inOrder := strings.CutPrefix(out.text.String(), want.String())
		if !inOrder || strings.Count(notice, "\n") != 1 || !strings.HasSuffix(notice, fmt.Sprintf(" count=%d\n", extra)) {
			t.Errorf("in order: %v, and then %.200q", inOrder, notice)
		}
	})
}

func TestLinesThatFailAreCounted(t *testing.T) {
	out := stuck()
	close(out.released)
	out.err = io.ErrClosedPipe
	log := NewLog(out)
	fmt.Fprintln(log, "one")
	fmt.Fprintln(log, "two")
	log.Flush(time.Minute)
	out.err = nil
	fmt.Fprintln(log, "three")
	log.Flush(time.Minute)
	if got := out.text.String(); !strings.HasPrefix(got, "three\n") || !strings.HasSuffix(got, " count=2\n") {
		t.Errorf("got %q", got)
	}
}

func TestAConsoleWaitsOnceForAStuckReader(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		out, start := stuck(), time.Now()
		console := NewConsole(out)
		for range 10 {
			fmt.Fprint(console, "a")
		}
		if waited := time.Since(start); waited != Patience {
			t.Errorf("waited %v", waited)
		}
		close(out.released)
		synctest.Wait()
		fmt.Fprint(console, "b")
		if got := out.text.String(); got != "aaaaaaaaaab" {
			t.Errorf("got %q", got)
		}
	})
}

func TestResultsWaitUntilInterrupted(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		out, start := stuck(), time.Now()
		defer close(out.released)
		ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
		defer cancel()
		results := NewResults(ctx, out)
		for range 2 {
			_, err := fmt.Fprint(results, "a")
			if waited := time.Since(start); !errors.Is(err, errUnread) || waited != time.Hour+Patience {
				t.Errorf("got %v after %v", err, waited)
			}
		}
	})
}
