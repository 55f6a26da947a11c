package vmsc

import (
	"testing"

	"github.com/smslab/smslab/sms/rp"
)

// TS 24.011 table 8.4 part 3
func TestAnUnlistedCauseIsATemporaryFailureOfSMMA(t *testing.T) {
	for cause, want := range map[rp.Cause]bool{30: false, 38: true, 47: true, 69: false, 95: false, 127: false, 21: true, 81: true} {
		if got := temporary(&RefusedError{Cause: cause}); got != want {
			t.Errorf("cause %d: temporary is %v", uint8(cause), got)
		}
	}
}
