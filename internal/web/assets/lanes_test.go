package assets_test

import (
	"strings"
	"testing"

	_ "github.com/smslab/smslab/elements/all"
	"github.com/smslab/smslab/internal/web/assets"
)

func TestLanesFollowAMessage(t *testing.T) {
	// A new role may stand anywhere between these.
	want := strings.Fields("vmsc sgsn scf iwmsc smsc sme gmsc hlr stp cell bsc cbc")
	for _, lane := range assets.Lanes() {
		if len(want) > 0 && lane == want[0] {
			want = want[1:]
		}
	}
	if len(want) > 0 {
		t.Errorf("%s is out of place in %v", want[0], assets.Lanes())
	}
}
