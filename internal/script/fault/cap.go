package fault

import (
	"time"

	gsmcap "github.com/smslab/smslab/internal/proto/cap"
)

// Screen is for the gsmcap.Config of a gsmSCF. The first fault that is triggered decides.
func (j *Injector) Screen(op gsmcap.OpCode, initial *gsmcap.InitialDPSMSArg) gsmcap.Verdict {
	if len(j.rules) == 0 {
		return gsmcap.Verdict{}
	}
	// The subscriber is the one who is served: the recipient of a terminated message.
	msisdn := initial.CallingPartyNumber.Digits
	if initial.EventType == gsmcap.DeliveryRequested {
		msisdn = initial.CalledPartyNumber.Digits
	}
	r := j.trigger(&invocation{capOp: op, numbers: []string{msisdn.String(), initial.IMSI.String()}}, false)
	if r == nil {
		return gsmcap.Verdict{}
	}
	return gsmcap.Verdict{Delay: time.Duration(r.Delay), Error: r.capFailure, Reject: r.Reject.Problem, Abort: r.Abort, Silence: r.Silence}
}
