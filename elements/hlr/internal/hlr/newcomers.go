package hlr

import (
	"errors"
	"fmt"

	"github.com/smslab/smslab/bcd"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

// ErrFull says that the HLR has as many subscribers as Newcomers.Limit allows.
var ErrFull = errors.New("the limit of any_number is reached: remove subscribers, reset the lab, or raise any_number_limit")

// Newcomers has an HLR make a subscriber of a number that it does not know.
type Newcomers struct {
	// Limit is how many subscribers it may have beyond those that it has now.
	Limit int
	// MSC is the node at which they are registered.
	MSC bcd.Digits
	// IMSI gives the IMSI to try first for a number, or false if the number must stay unknown.
	IMSI func(msisdn bcd.Digits) (bcd.Digits, bool)
}

type newcomers struct {
	Newcomers
	capacity int
	// pending has who waits for each number whose VLR has not answered yet.
	pending map[bcd.Digits][]func(error)
}

// TakeNewcomers is called after provisioning and before Restore.
func (h *HLR) TakeNewcomers(n Newcomers) {
	h.newcomers = &newcomers{n, h.Len() + n.Limit, map[bcd.Digits][]func(error){}}
}

// Admit makes a subscriber of an unknown number, and then calls done. It returns false, and does
// neither, if the number must stay unknown.
//
// No standard has this. The VLR gets the whole subscription in an insertSubscriberData of its own,
// and makes the handset. The subscription exists only once the VLR has answered.
func (h *HLR) Admit(msisdn bcd.Digits, done func(error)) bool {
	n := h.newcomers
	if n == nil {
		return false
	}
	imsi, ok := n.IMSI(msisdn)
	switch {
	case !ok:
		return false
	case n.pending[msisdn] != nil:
		n.pending[msisdn] = append(n.pending[msisdn], done)
	case h.Len()+len(n.pending) >= n.capacity:
		h.log.Warn("a number stays unknown", "msisdn", msisdn, "limit", n.Limit, "error", ErrFull)
		done(ErrFull)
	default:
		n.pending[msisdn] = []func(error){done}
		h.introduce(Subscriber{MSISDN: msisdn, IMSI: h.FreeIMSI(imsi), MSC: n.MSC})
	}
	return true
}

func (h *HLR) introduce(s Subscriber) {
	r, err := s.record(&h.store)
	if err != nil {
		h.admitted(s, err)
		return
	}
	data := h.subscriberData(&r, viaMSC)
	data.IMSI, data.Category = s.IMSI, optional.Some[uint8](ordinarySubscriber)
	gsmmap.Invoke(h.env.MAP, gsmmap.InsertSubscriberData, r.register(viaMSC), data, func(a gsmmap.Answer[gsmmap.Empty]) {
		if a.Err != nil {
			h.admitted(s, fmt.Errorf("the VLR did not accept the subscriber: %w", a.Err))
			return
		}
		h.admitted(s, h.Provision(s))
	})
}

func (h *HLR) admitted(s Subscriber, err error) {
	if err != nil {
		h.log.Warn("a number did not become a subscriber", "msisdn", s.MSISDN, "error", err)
	} else {
		h.log.Info("a number became a subscriber", "msisdn", s.MSISDN, "imsi", s.IMSI)
	}
	waiting := h.newcomers.pending[s.MSISDN]
	delete(h.newcomers.pending, s.MSISDN)
	for _, done := range waiting {
		done(err)
	}
}

// routeNewcomer answers a routing query for an unknown number. It takes a copy of the request,
// which must outlive the call.
func (h *HLR) routeNewcomer(call gsmmap.Call[gsmmap.RoutingInfoForSMRes], arg gsmmap.RoutingInfoForSMArg) {
	coming := h.Admit(arg.MSISDN.Digits, func(err error) {
		switch {
		case errors.Is(err, ErrFull):
			call.Error(gsmmap.UnknownSubscriber)
		case err != nil:
			call.Error(gsmmap.SystemFailure) // which is temporary, so the SMSC tries again
		default:
			h.sendRoutingInfo(call, &arg)
		}
	})
	if !coming {
		call.Error(gsmmap.UnknownSubscriber)
	}
}
