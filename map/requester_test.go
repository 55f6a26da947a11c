package gsmmap_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/test/maptest"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
)

func TestInformReachesTheCallerWithTheReply(t *testing.T) {
	replies := map[string]func(*lab, tcap.Dialogue) error{
		"result": func(l *lab, d tcap.Dialogue) error { return d.Result(1, tcap.LocalCode(45), l.bytes(&routing)) },
		"error":  func(_ *lab, d tcap.Dialogue) error { return d.Error(1, tcap.LocalCode(6), nil) },
	}
	for kind, reply := range replies {
		for _, script := range []string{
			"reply inform end", "inform reply end", "inform continue reply end", "reply continue inform end",
			"reply inform continue", "reply continue inform continue",
		} {
			t.Run(kind+"/"+script, func(t *testing.T) {
				l := newLab(t)
				l.handPlayedHLR(func(d tcap.Dialogue) {
					steps := map[string]func() error{
						"reply": func() error { return reply(l, d) }, "continue": d.Continue, "end": d.End,
						"inform": func() error { return l.invoke(d, 63, &waiting) }, // with invoke id 1, as the reply
					}
					for step := range strings.FieldsSeq(script) {
						l.check(steps[step]())
					}
				})
				l.ask(l.gmsc(), toHLR, request)
				a := l.answer()
				replied := errors.Is(a.Err, gsmmap.AbsentSubscriberSM)
				if kind == "result" {
					replied = reflect.DeepEqual(a.Result, &routing)
				}
				if !replied || !reflect.DeepEqual(a.Inform, &waiting) {
					t.Errorf("got %+v", a)
				}
			})
		}
	}
}

func TestResultInContinueIsNotHeldForLong(t *testing.T) {
	l := newLab(t)
	l.handPlayedHLR(func(d tcap.Dialogue) { l.check(d.Result(1, tcap.LocalCode(45), l.bytes(&routing)), d.Continue()) })
	l.ask(l.gmsc(), toHLR, request)
	l.Advance(3 * time.Second)
	if a := l.answer(); !reflect.DeepEqual(a.Result, &routing) || a.Inform != nil {
		t.Errorf("got %+v", a)
	}
	l.wantSent("begin invoke 45", "continue returnResultLast 45", "end")
}

func TestStrayInvocationsDoNotCostTheResult(t *testing.T) {
	l := newLab(t)
	var peer tcap.Dialogue
	l.handPlayedHLR(func(d tcap.Dialogue) {
		peer = d
		l.check(l.invoke(d, 99, ""), l.invoke(d, 63, "0500"), d.Continue())
	})
	l.ask(l.gmsc(), toHLR, request)
	l.Do(func() { l.check(peer.Result(1, tcap.LocalCode(45), l.bytes(&routing)), peer.End()) })
	if a := l.answer(); a.Err != nil || a.Inform != nil {
		t.Errorf("got %+v", a)
	}
	l.wantSent("begin invoke 45", "continue invoke 99 invoke 63",
		"continue reject invoke:unrecognizedOperation reject invoke:mistypedParameter", "end returnResultLast 45")
}

func TestEachFailureIsItsOwnError(t *testing.T) {
	proposed, older := gsmmap.SendRoutingInfoForSM.Context(), gsmmap.Context{Family: gsmmap.ShortMsgGateway, Version: gsmmap.V2}
	onlyV3 := toHLR
	onlyV3.Version = gsmmap.V3
	limitation := gsmmap.DialoguePDU{UserAbort: &gsmmap.UserAbortInfo{UserResourceLimitation: true}}
	inform := func(l *lab, d tcap.Dialogue, pdu gsmmap.DialoguePDU) {
		b, err := pdu.Append(nil)
		l.check(err)
		d.SetUserInformation(b)
	}
	for _, c := range []struct {
		peer       func(*lab, tcap.Dialogue)
		want       error
		text, last string
	}{
		{func(_ *lab, d tcap.Dialogue) { d.Release() }, gsmmap.ErrTimeout, "timer ran out", "begin invoke 45"},
		{func(l *lab, d tcap.Dialogue) { l.check(d.Continue()) }, gsmmap.ErrTimeout, "timer ran out", "abort remoteOperationsFailure"},
		{func(l *lab, d tcap.Dialogue) { l.check(d.End()) }, gsmmap.ErrNoAnswer, "without an answer", "end"},
		{func(l *lab, d tcap.Dialogue) { l.check(d.Abort()) }, &gsmmap.AbortError{}, "no reason", "abort"},
		{
			func(l *lab, d tcap.Dialogue) { inform(l, d, limitation); l.check(d.Abort()) },
			&gsmmap.AbortError{Reason: limitation}, "userResourceLimitation", "abort userResourceLimitation",
		},
		{
			func(l *lab, d tcap.Dialogue) { l.check(d.PAbort(tcap.IncorrectTransactionPortion)) },
			&gsmmap.AbortError{Cause: tcap.IncorrectTransactionPortion}, "incorrectTransactionPortion", "abort",
		},
		{
			func(l *lab, d tcap.Dialogue) { l.check(d.Refuse(tcap.ContextNotSupported, older.OID())) },
			&gsmmap.RefusedError{Proposed: proposed, Offered: older, Diagnostic: tcap.ContextNotSupported},
			"offers shortMsgGatewayContext-v2", "abort refuse 0.4.0.0.1.0.20.2",
		},
		{
			func(l *lab, d tcap.Dialogue) {
				inform(l, d, gsmmap.DialoguePDU{Refuse: &gsmmap.RefuseInfo{Reason: gsmmap.InvalidDestinationReference}})
				l.check(d.Refuse(tcap.UserNull, tcap.OID{}))
			},
			&gsmmap.RefusedError{Proposed: proposed, Offered: proposed, Diagnostic: tcap.UserNull, Reason: optional.Some(gsmmap.InvalidDestinationReference)},
			"invalidDestinationReference", "abort refuse 0.4.0.0.1.0.20.3 invalidDestinationReference",
		},
		{
			func(l *lab, d tcap.Dialogue) { l.check(d.Reject(1, tcap.MistypedArgument), d.End()) },
			&gsmmap.RejectError{Problem: tcap.MistypedArgument}, "peer rejected", "end reject invoke:mistypedParameter",
		},
		{
			func(l *lab, d tcap.Dialogue) { l.check(d.Result(1, tcap.LocalCode(45), l.bytes("3000")), d.Continue()) },
			&gsmmap.RejectError{Problem: tcap.MistypedResult, Local: true}, "imsi at offset 2", "end reject returnResult:mistypedParameter",
		},
		{
			func(l *lab, d tcap.Dialogue) { l.check(d.Error(1, tcap.LocalCode(257), nil), d.End()) },
			&gsmmap.RejectError{Problem: tcap.UnrecognizedError, Local: true}, "257 is not", "end returnError 257",
		},
		{
			func(l *lab, d tcap.Dialogue) { l.check(d.Error(1, tcap.LocalCode(32), nil), d.End()) },
			&gsmmap.RejectError{Problem: tcap.MistypedErrorParameter, Local: true}, "is missing", "end returnError 32",
		},
		{
			func(l *lab, d tcap.Dialogue) {
				l.check(d.Error(1, tcap.LocalCode(32), l.bytes("3008 0a0100 040300d300")), d.End())
			},
			&gsmmap.SMDeliveryFailureParam{DiagnosticInfo: []byte{0, 0xd3, 0}}, "(memoryCapacityExceeded)", "end returnError 32",
		},
	} {
		t.Run(c.last, func(t *testing.T) {
			l := newLab(t)
			l.handPlayedHLR(func(d tcap.Dialogue) { c.peer(l, d) })
			l.ask(l.gmsc(), onlyV3, request)
			l.Advance(time.Hour)
			a := l.answer()
			if a.Err == nil || a.Result != nil || !strings.Contains(a.Err.Error(), c.text) {
				t.Fatalf("got %+v, want %q", a, c.text)
			}
			if rejected, ok := errors.AsType[*gsmmap.RejectError](a.Err); ok {
				rejected.Err = nil
			}
			if last := l.sent[len(l.sent)-1]; !reflect.DeepEqual(a.Err, c.want) || last != c.last {
				t.Errorf("got %#v after %q, want %#v", a.Err, last, c.want)
			}
		})
	}
}

func TestUndeliveredBegin(t *testing.T) {
	for name, to := range map[string]gsmmap.Destination{
		"unknown number":    gsmmap.To(request.MSISDN, sccp.HLR),
		"unknown subsystem": gsmmap.To(hlrNumber, sccp.VLR),
		"no address":        {},
	} {
		t.Run(name, func(t *testing.T) {
			l := newLab(t)
			l.hlr(answerAtOnce)
			l.ask(l.gmsc(), to, request)
			if err, ok := errors.AsType[*sccp.Error](l.answer().Err); !ok || err.Called != to.Called {
				t.Errorf("got %v", l.answer().Err)
			}
		})
	}
}

func TestArgumentThatCannotBeWritten(t *testing.T) {
	l := newLab(t)
	l.ask(l.gmsc(), toHLR, routingArg{})
	if err := l.answer().Err; err == nil || !strings.Contains(err.Error(), "msisdn") {
		t.Errorf("got %v", err)
	}
	l.wantSent()
}

func TestDestinationChoosesTheCaller(t *testing.T) {
	centre := gsmmap.MustParseAddress("+447700900000")
	open := gsmmap.OpenInfo{DestinationReference: request.MSISDN}
	for want, to := range map[sccp.Address]gsmmap.Destination{
		sccp.E164(gmscNumber.Digits, sccp.MSC): {},
		sccp.E164(gmscNumber.Digits, sccp.VLR): {CallingSSN: sccp.VLR, Open: open},
		sccp.E164(centre.Digits, 149):          {Calling: sccp.E164(centre.Digits, 149)},
	} {
		l := newLab(t)
		l.hlr(func(call routingCall, _ *routingArg) {
			if call.Calling() != want || call.Called() != toHLR.Called || call.Open() != to.Open || call.Version() != gsmmap.V3 {
				t.Errorf("from %v to %v with %+v, want from %v", call.Calling(), call.Called(), call.Open(), want)
			}
			call.Result(&routing)
		})
		to.Called = toHLR.Called
		l.ask(l.gmsc(), to, request)
		l.check(l.answer().Err)
	}
}

func TestOutgoingHook(t *testing.T) {
	barred := errors.New("barred")
	l := newLab(t)
	l.hlr(func(call routingCall, arg *routingArg) {
		if !arg.GPRSSupportIndicator {
			t.Error("the hook's change is lost")
		}
		call.Result(&routing)
	})
	gmsc := l.node(gmscNumber, sccp.MSC, gsmmap.Config{Outgoing: func(_ *gsmmap.Operation, to *gsmmap.Destination, arg gsmmap.Parameter) error {
		if arg.(*routingArg).Priority {
			return barred
		}
		*to, arg.(*routingArg).GPRSSupportIndicator = toHLR, true
		return nil
	}})
	l.ask(gmsc, gsmmap.Destination{}, request)
	l.ask(gmsc, toHLR, routingArg{Priority: true})
	if len(l.answers) != 2 || l.answers[0].Err != nil || !errors.Is(l.answers[1].Err, barred) {
		t.Errorf("got %+v", l.answers)
	}
}

func TestInvokeByName(t *testing.T) {
	l := newLab(t)
	l.hlr(answerAtOnce)
	gmsc := l.gmsc()
	var got []gsmmap.Parameter
	for _, c := range []struct {
		name string
		arg  gsmmap.Parameter
	}{{"sendroutinginfoforsm", &request}, {"inform-service-centre", &waiting}} {
		op, _ := gsmmap.OperationByName(c.name)
		l.Do(func() {
			gmsc.Invoke(op, toHLR, c.arg, func(result gsmmap.Parameter, err error) {
				l.check(err)
				got = append(got, result)
			})
		})
	}
	if !reflect.DeepEqual(got, []gsmmap.Parameter{&routing, &gsmmap.Empty{}}) {
		t.Errorf("got %v", got)
	}
}

// routingDialogue returns a function that runs one whole dialogue inside the loop.
func routingDialogue(tb testing.TB, completed *int) func() {
	net := maptest.New(tb)
	gsmmap.Handle(net.Provider(hlrNumber, sccp.HLR), gsmmap.SendRoutingInfoForSM, func(call routingCall, _ *routingArg) {
		res := routing
		call.Result(&res)
	})
	gmsc := net.Provider(gmscNumber, sccp.MSC)
	done := func(a routingAnswer) {
		if a.Err == nil {
			*completed++
		}
	}
	return func() {
		net.Do(func() {
			arg := request
			gsmmap.Invoke(gmsc, gsmmap.SendRoutingInfoForSM, toHLR, &arg, done)
		})
	}
}

func TestDialogueDoesNotAllocate(t *testing.T) {
	completed := 0
	if n := testing.AllocsPerRun(100, routingDialogue(t, &completed)); n != 0 || completed != 101 {
		t.Errorf("%v allocations in each of %d dialogues", n, completed)
	}
}

// BenchmarkDialogue covers both ends, from MAP down to SCCP.
func BenchmarkDialogue(b *testing.B) {
	run := routingDialogue(b, new(int))
	b.ReportAllocs()
	for b.Loop() {
		run()
	}
}
