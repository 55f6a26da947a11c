package gsmmap_test

import (
	"errors"
	"testing"
	"time"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
)

type (
	forwardCall   = gsmmap.Call[gsmmap.ForwardSMRes]
	forwardAnswer = gsmmap.Answer[gsmmap.ForwardSMRes]
)

var (
	mscNumber = gsmmap.MustParseAddress("+447700900002")
	toMSC     = gsmmap.To(mscNumber, sccp.MSC)
)

func shortMessage(octets int, more bool) *gsmmap.MTForwardSMArg {
	return &gsmmap.MTForwardSMArg{
		DA: gsmmap.SMRPDA{IMSI: routing.IMSI}, OA: gsmmap.SMRPOA{ServiceCentreAddress: gmscNumber},
		UI: make([]byte, octets), MoreMessagesToSend: more,
	}
}

// msc accepts every message of more than one octet.
func (l *lab) msc(cfg gsmmap.Config) {
	gsmmap.Handle(l.node(mscNumber, sccp.MSC, cfg), gsmmap.MTForwardSM, func(call forwardCall, arg *gsmmap.MTForwardSMArg) {
		if arg.DA != (gsmmap.SMRPDA{IMSI: routing.IMSI}) || arg.OA.ServiceCentreAddress.IsZero() {
			l.t.Errorf("served %+v", arg)
		}
		if len(arg.UI) > 1 {
			call.Result(nil)
		} else {
			call.Error(gsmmap.SystemFailure)
		}
	})
}

func (l *lab) forward(p *gsmmap.Provider, in gsmmap.Dialogue, arg *gsmmap.MTForwardSMArg) forwardAnswer {
	to, got := toMSC, forwardAnswer{Err: errors.New("no answer")}
	to.Dialogue = in
	l.Do(func() { gsmmap.Invoke(p, gsmmap.MTForwardSM, to, arg, func(a forwardAnswer) { got = a }) })
	return got
}

func TestMoreMessagesShareADialogue(t *testing.T) {
	const begin, next, kept, ended = "begin invoke 44", "continue invoke 44", "continue returnResultLast", "end returnResultLast"
	more, last, bad := shortMessage(9, true), shortMessage(9, false), shortMessage(1, true)
	for name, c := range map[string]struct {
		version  gsmmap.Version
		pause    time.Duration
		messages []*gsmmap.MTForwardSMArg
		want     []string
	}{
		"three":     {3, time.Second, []*gsmmap.MTForwardSMArg{more, more, last}, []string{begin, kept, next, kept, next, ended}},
		"an error":  {3, 0, []*gsmmap.MTForwardSMArg{more, bad, last}, []string{begin, kept, next, "end returnError 34", begin, ended}},
		"too late":  {3, 20 * time.Second, []*gsmmap.MTForwardSMArg{more, last}, []string{begin, kept, "end", begin, ended}},
		"version 2": {2, 0, []*gsmmap.MTForwardSMArg{more, last}, []string{"begin invoke 46", kept, "continue invoke 46", ended}},
		"version 1": {1, 0, []*gsmmap.MTForwardSMArg{more, last}, []string{"begin invoke 46", ended, "begin invoke 46", ended}},
	} {
		t.Run(name, func(t *testing.T) {
			l := newLab(t)
			l.msc(gsmmap.Config{})
			gmsc := l.node(gmscNumber, sccp.MSC, gsmmap.Config{MaxVersion: c.version})
			var a forwardAnswer
			for _, m := range c.messages {
				if a = l.forward(gmsc, a.Dialogue, m); (a.Err != nil) != (m == bad) {
					t.Errorf("got %v", a.Err)
				}
				l.Advance(c.pause)
			}
			l.wantSent(c.want...)
			l.wantIdle()
		})
	}
}

func TestTheHandshakeIsNeededExactlyWhenSegmentsWouldBe(t *testing.T) {
	shaken := 0
	for octets := 2; octets <= 200; octets++ {
		begins := map[gsmmap.Handshake]string{}
		for _, h := range []gsmmap.Handshake{gsmmap.HandshakeNeeded, gsmmap.HandshakeNever} {
			l := newLab(t)
			l.msc(gsmmap.Config{})
			if a := l.forward(l.node(gmscNumber, sccp.MSC, gsmmap.Config{Handshake: h}), gsmmap.Dialogue{}, shortMessage(octets, false)); a.Err != nil {
				t.Fatalf("%d octets: %v", octets, a.Err)
			}
			begins[h] = l.sent[0] // the record leaves segments out
		}
		empty := begins[gsmmap.HandshakeNeeded] == "begin"
		if empty == (begins[gsmmap.HandshakeNever] == "begin invoke 44") {
			t.Errorf("%d octets: began with %v", octets, begins)
		}
		if empty {
			shaken++
		}
	}
	if shaken == 0 {
		t.Error("no size needed the handshake")
	}
}

func TestADemandedHandshake(t *testing.T) {
	foreign := shortMessage(9, false)
	foreign.OA.ServiceCentreAddress = gsmmap.MustParseAddress("+99912345")
	for _, c := range []struct {
		sender  gsmmap.Config
		message *gsmmap.MTForwardSMArg
		want    []string
	}{
		{gsmmap.Config{Handshake: gsmmap.HandshakeAlways}, shortMessage(9, false), []string{"begin", "continue", "continue invoke 44", "end returnResultLast"}},
		{gsmmap.Config{Handshake: gsmmap.HandshakeAlways}, foreign, []string{"begin", "continue", "continue invoke 44", "end returnError 36"}},
		{gsmmap.Config{}, shortMessage(9, false), []string{"begin invoke 44", "abort userSpecificReason"}},
		{gsmmap.Config{MaxVersion: gsmmap.V1}, shortMessage(9, false), []string{"begin invoke 46", "abort"}},
	} {
		l := newLab(t)
		l.msc(gsmmap.Config{DemandHandshake: true})
		l.forward(l.node(gmscNumber, sccp.MSC, c.sender), gsmmap.Dialogue{}, c.message)
		l.wantSent(c.want...)
		l.wantIdle()
	}
}

func TestVersion1TellsTheDirectionByTheDestination(t *testing.T) {
	l := newLab(t)
	both := l.node(mscNumber, sccp.MSC, gsmmap.Config{})
	gsmmap.Handle(both, gsmmap.MOForwardSM, func(c forwardCall, _ *gsmmap.MOForwardSMArg) { c.Error(gsmmap.FacilityNotSupported) })
	gsmmap.Handle(both, gsmmap.MTForwardSM, func(c forwardCall, _ *gsmmap.MTForwardSMArg) { c.Error(gsmmap.IllegalEquipment) })
	peer := l.node(gmscNumber, sccp.MSC, gsmmap.Config{MaxVersion: gsmmap.V1})
	l.forward(peer, gsmmap.Dialogue{}, shortMessage(9, false))
	l.Do(func() {
		gsmmap.Invoke(peer, gsmmap.MOForwardSM, toMSC, &gsmmap.MOForwardSMArg{
			DA: gsmmap.SMRPDA{ServiceCentreAddress: mscNumber}, OA: gsmmap.SMRPOA{MSISDN: request.MSISDN}, UI: []byte{1},
		}, nil)
	})
	l.wantSent("begin invoke 46", "end returnError 9", "begin invoke 46", "end returnError 21")
}
