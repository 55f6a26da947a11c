//go:build interop

package mutation

import (
	"sync"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/test/labtest"
)

// slowLine returns an address that leads to another over a long line. cold holds up the first DATA besides.
func slowLine(t *testing.T, to string, delay, cold time.Duration) string {
	var first sync.Once
	return labtest.M3UARelay(t, "127.0.0.1:0", to, func(message []byte) (hold time.Duration, pass bool) {
		if labtest.IsDATA(message) {
			first.Do(func() { hold = cold })
		}
		return delay + hold, true
	})
}
