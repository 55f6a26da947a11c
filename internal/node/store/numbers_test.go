package store_test

import (
	"testing"

	"github.com/smslab/smslab/elements/smsc/testdata/smsc"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/network/subscription"
)

// Records hold these enumerations by their numbers, which no standard fixes. A new value goes at the end.
func TestStoredNumbersStay(t *testing.T) {
	counts(t, 1,
		network.UnknownSubscriber, network.TeleserviceNotProvisioned, network.CallBarred, network.FacilityNotSupported,
		network.AbsentSubscriber, network.MSBusy, network.LowerLayersNotProvisioned, network.ErrorInMS,
		network.IllegalSubscriber, network.IllegalEquipment, network.MemoryCapacityExceeded, network.UnknownServiceCentre,
		network.InvalidSMEAddress, network.NotSCSubscriber, network.InvalidTPDU, network.SystemFailure,
		network.Congestion, network.LinkDown,
	)
	counts(t, 0,
		smsc.Pending, smsc.Delivered, smsc.Failed, smsc.Expired,
		smsc.Replaced, smsc.Deleted,
	)
	counts(t, 0,
		mobile.Unread, mobile.Read, mobile.Unsent, mobile.Sent,
	)
	counts(t, 0,
		mobile.Normal, mobile.OtherArea, mobile.NoCoverage, mobile.Busy,
		mobile.Silent, mobile.NotEquipped, mobile.IllegalSubscriber, mobile.IllegalEquipment,
	)
	counts(t, 1, subscription.MO, subscription.MT)
	counts(t, 1, smsc.OnSuccess, smsc.OnFailure)
	counts(t, 4, smsc.OnDelay)
}

func counts[T ~uint8 | ~int](t *testing.T, first int, values ...T) {
	t.Helper()
	for i, v := range values {
		if int(v) != first+i {
			t.Errorf("%T %v is now number %d, but stores have it as %d", v, v, int(v), first+i)
		}
	}
}
