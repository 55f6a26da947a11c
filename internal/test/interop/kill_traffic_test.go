//go:build interop

package interop

import (
	"testing"

	"github.com/smslab/smslab/internal/bench/kills"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/sigtran/transport"
)

// This is the short form of `go run ./internal/bench -kills 1000`: each element dies twice.
func TestInteropKillsUnderSMPPAndMOTraffic(t *testing.T) {
	t.Parallel()
	for _, kind := range []transport.Kind{transport.TCP, transport.SCTPUDP} {
		t.Run(kind.String(), func(t *testing.T) {
			t.Parallel()
			result, err := kills.Run(t.Context(), kills.Config{
				Smslab: labtest.Binary(t, "smslab"), Dir: t.TempDir(), Transport: kind, Kills: 2 * len(kills.Elements),
				FreeAddress: func() (string, error) { return labtest.FreeAddress(t), nil },
			})
			if err != nil {
				t.Fatal(err)
			}
			if len(result.Losses) > 0 || result.SMPP.Owed == 0 || result.MO.Owed == 0 {
				t.Errorf("%d SMPP and %d MO messages were acknowledged; lost: %q", result.SMPP.Owed, result.MO.Owed, result.Losses)
			}
		})
	}
}
