package launch

import (
	"context"
	"errors"
	"io"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
)

// frail is an element whose first starts fail.
type frail struct {
	failures int
	killed   time.Time
	waits    []time.Duration
}

func (f *frail) listen(context.Context, *lab.Config) (control.Status, error) {
	f.waits = append(f.waits, time.Since(f.killed))
	if len(f.waits) <= f.failures {
		return control.Status{}, errors.New("its port is taken")
	}
	return control.Status{}, nil
}

func (*frail) connect(context.Context, *lab.Config) error { return nil }
func (*frail) stop()                                      {}
func (f *frail) kill()                                    { f.killed = time.Now() }

func TestBackOffGrowsToItsBoundAndStartsAnewAfterASteadyRun(t *testing.T) {
	e := &frail{failures: 8}
	synctest.Test(t, func(t *testing.T) {
		running := make(chan struct{})
		k := &keeper{name: "hlr", element: e, deaths: make(chan error, 1), notes: io.Discard}
		k.rejoin = func(context.Context) error {
			running <- struct{}{}
			return nil
		}
		go k.run(t.Context(), nil)
		for _, life := range []time.Duration{0, time.Second, steadyRun} {
			<-time.After(life)
			k.deaths <- errors.New("killed")
			<-running
		}
	})
	var want []time.Duration
	for _, ms := range []time.Duration{100, 200, 400, 800, 1600, 3200, 6400, 10_000, 10_000, 10_000, 100} {
		want = append(want, ms*time.Millisecond)
	}
	if !slices.Equal(e.waits, want) {
		t.Errorf("waited %v, want %v", e.waits, want)
	}
}
