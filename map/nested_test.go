package gsmmap_test

import (
	"errors"
	"testing"
	"time"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
)

func TestAnOperationWithinADialogue(t *testing.T) {
	type insertCall = gsmmap.Call[gsmmap.Empty]
	const update, insert, updated = "begin invoke 2", "continue invoke 7", "end returnResultLast 2"
	for name, c := range map[string]struct {
		serve        func(l *lab, call insertCall)
		inner, outer error
		want         []string
	}{
		"at once": {func(_ *lab, c insertCall) { c.Result(nil) }, nil, nil, []string{update, insert, "continue returnResultLast", updated}},
		"later": {func(l *lab, c insertCall) { l.Loop.Defer(func() { c.Error(gsmmap.DataMissing) }) },
			gsmmap.DataMissing, nil, []string{update, insert, "continue returnError 35", updated}},
		"never": {func(*lab, insertCall) {}, gsmmap.ErrTimeout, nil, []string{update, insert, updated}},
		"abort": {func(_ *lab, c insertCall) { c.Abort() }, gsmmap.ErrNoAnswer, errAborted, []string{update, insert, "abort userSpecificReason"}},
		"abort later": {func(l *lab, c insertCall) { l.Loop.Defer(c.Abort) },
			gsmmap.ErrNoAnswer, errAborted, []string{update, insert, "abort userSpecificReason"}},
	} {
		t.Run(name, func(t *testing.T) {
			l := newLab(t)
			var inner, outer []error
			hlr, vlr := l.node(hlrNumber, sccp.HLR, gsmmap.Config{}), l.node(mscNumber, sccp.VLR, gsmmap.Config{})
			gsmmap.Handle(hlr, gsmmap.UpdateLocation, func(call gsmmap.Call[gsmmap.UpdateLocationRes], _ *gsmmap.UpdateLocationArg) {
				data := gsmmap.InsertSubscriberDataArg{MSISDN: request.MSISDN}
				gsmmap.InvokeWithin(call.Invocation, gsmmap.InsertSubscriberData, &data, func(a gsmmap.Answer[gsmmap.Empty]) {
					inner = append(inner, a.Err)
					call.Result(&gsmmap.UpdateLocationRes{HLRNumber: hlrNumber})
				})
			})
			arg := gsmmap.UpdateLocationArg{IMSI: routing.IMSI, MSCNumber: mscNumber, VLRNumber: mscNumber}
			gsmmap.Handle(vlr, gsmmap.InsertSubscriberData, func(call insertCall, data *gsmmap.InsertSubscriberDataArg) {
				if own, ok := call.Outer().(*gsmmap.UpdateLocationArg); !ok || own.IMSI != arg.IMSI || data.MSISDN != request.MSISDN {
					t.Errorf("served %+v within %+v", data, own)
				}
				c.serve(l, call)
			})
			to := toHLR
			to.Timeout = time.Minute
			l.Do(func() {
				gsmmap.Invoke(vlr, gsmmap.UpdateLocation, to, &arg, func(a gsmmap.Answer[gsmmap.UpdateLocationRes]) {
					if _, aborted := errors.AsType[*gsmmap.AbortError](a.Err); aborted {
						a.Err = errAborted
					}
					outer = append(outer, a.Err)
				})
			})
			l.Advance(gsmmap.InsertSubscriberData.Timer)
			if len(inner) != 1 || len(outer) != 1 || !errors.Is(inner[0], c.inner) || !errors.Is(outer[0], c.outer) {
				t.Errorf("the inner answers are %v, and the outer %v", inner, outer)
			}
			l.wantSent(c.want...)
			l.wantIdle()
		})
	}
}

var errAborted = errors.New("aborted")

func TestAVersion1NodeOffersTheLowestVersionOfAMobilityOperation(t *testing.T) {
	l := newLab(t)
	hlr, vlr := l.node(hlrNumber, sccp.HLR, gsmmap.Config{MaxVersion: gsmmap.V1}), l.gmsc()
	gsmmap.Handle(hlr, gsmmap.UpdateLocation, func(call gsmmap.Call[gsmmap.UpdateLocationRes], _ *gsmmap.UpdateLocationArg) {
		call.Result(&gsmmap.UpdateLocationRes{HLRNumber: hlrNumber})
	})
	arg := gsmmap.UpdateLocationArg{IMSI: routing.IMSI, MSCNumber: mscNumber, VLRNumber: mscNumber}
	l.Do(func() { gsmmap.Invoke(vlr, gsmmap.UpdateLocation, toHLR, &arg, nil) })
	l.wantSent("begin invoke 2", "abort refuse 0.4.0.0.1.0.1.2", "begin invoke 2", "end returnResultLast 2")
}
