package node

import (
	"fmt"
	"log/slog"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestThrottle(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		th := newThrottle(slog.New(slog.NewTextHandler(&out, &slog.HandlerOptions{Level: slog.LevelDebug})))
		log := th.logger()
		expect := func(text string, want int) {
			t.Helper()
			th.mu.Lock()
			defer th.mu.Unlock()
			if got := strings.Count(out.String(), text); got != want {
				t.Errorf("%d lines have %q, want %d", got, text, want)
			}
		}
		for i := range 1000 {
			log.With("i", i).Warn("flood")
			log.Debug("detail")
		}
		log.Warn("rare")
		expect("msg=flood", maxRepeats)
		expect("msg=detail", 1000)
		expect("msg=rare", 1)

		<-time.After(repeatWindow)
		synctest.Wait()
		expect("line=flood count=980", 1)
		expect("dropped", 1)

		log.Warn("flood")
		expect("msg=flood", maxRepeats+1)
		th.flush()

		for i := range 1000 {
			log.Warn(fmt.Sprint("kind", i))
		}
		th.flush()
		expect("msg=kind", maxKinds+maxRepeats)
		expect(fmt.Sprint("line=various count=", 1000-maxKinds-maxRepeats), 1)
	})
}
