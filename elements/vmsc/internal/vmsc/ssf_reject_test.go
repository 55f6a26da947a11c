package vmsc

import (
	"bytes"
	"testing"

	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/sigtran/mtp3"
)

func TestOurRejectLeavesTheDialogueToTheSCF(t *testing.T) {
	r := triggered(t, strict)
	r.say(&gsmcap.InitialDPSMSArg{}, goOn) // what follows the rejected one is discarded
	r.want("rejected: invoke:unrecognizedOperation")
	r.say(goOn)
	r.want("end mo")
}

func TestAPeersRejectInAContinueIsAborted(t *testing.T) {
	r := triggered(t, lenient)
	r.net.Tap = func(m *mtp3.Transfer) bool {
		// The invocation of continueSMS becomes a Reject, which is as long.
		if i := bytes.Index(m.Data, []byte{0xA1, 6, 2, 1}); i >= 0 {
			copy(m.Data[i:], []byte{0xA4, 6, 2, 1, 1, 0x81, 1, 2})
		}
		return true
	}
	r.say(goOn)
	r.want(gsmcap.Aborted{Reason: gsmcap.AbnormalProcessing, Cause: "by the peer"}.Error() + " mo")
}
