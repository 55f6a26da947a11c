package fault

import (
	"slices"

	"github.com/smslab/smslab/internal/proto/cbsp"
)

// BSC is what answers CBSP requests.
type BSC interface {
	Receive(frame []byte)
	// Fail answers a request with the cause, and does not carry it out.
	Fail(frame []byte, cause cbsp.Cause)
}

// CBSP passes one whole message on to a BSC. The first fault that is triggered decides.
func (j *Injector) CBSP(frame []byte, to BSC) {
	var r *rule
	if request := cbsp.Type(frame[0]); request.IsRequest() {
		r = j.trigger(&invocation{request: request}, false)
	}
	answer := func() {
		switch {
		case r == nil || !r.Silence && r.cbspFailure == nil:
			to.Receive(frame)
		case !r.Silence:
			to.Fail(frame, *r.cbspFailure)
		}
	}
	switch {
	case r == nil || r.Delay == 0:
		answer()
	case len(j.delayed) >= maxDelayedRequests:
		j.log.Warn("refused a CBSP request: too many are being delayed", "fault", r.ID, "limit", maxDelayedRequests)
		to.Fail(frame, cbsp.BSCCapacityExceeded)
	default:
		frame = slices.Clone(frame)
		j.after(r, answer)
	}
}

// maxDelayedRequests is below maxDelayed, as each can have cbsp.MaxSize octets.
const maxDelayedRequests = 1024
