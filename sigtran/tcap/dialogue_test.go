package tcap

import (
	"bytes"
	"errors"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/sigtran/sccp"
)

func TestAnswerEchoesIDsAndGoesBackTheSameWay(t *testing.T) {
	for size := uint8(1); size <= 4; size++ {
		for _, id := range []InvokeID{-128, -1, 0, 127} {
			play(t, Config{}, func(r *rig) {
				otid, c := TransactionID{0x80, size}, invoke
				c.InvokeID = id
				r.receive(Message{Type: Begin, OTID: otid, Dialogue: request, Components: []Component{c}})
				r.hears(Indication{Primitive: TCBegin, Dialogue: request, Components: []Component{c}})
				r.ok(r.dialogue.Result(id, c.Code, nil))
				r.ok(r.dialogue.End())
				u := r.sends(Message{Type: End, DTID: otid, Dialogue: response, Components: []Component{{Type: ReturnResultLast, InvokeID: id}}})
				if u.Called != there || u.Calling != here || u.Origin != route || r.Dialogues() != 0 {
					t.Errorf("sent %+v, with %d open", u, r.Dialogues())
				}
			})
		}
	}
}

func TestHandshakeKeepsSLSAndFollowsTheFirstAnswer(t *testing.T) {
	play(t, Config{}, func(r *rig) {
		vlr := address("447700900002", sccp.VLR)
		r.Bind(vlr.SSN, r)
		d, err := r.Open(vlr, address("447700900102", sccp.HLR), gatewayV3)
		r.ok(err)
		r.invoke(d, Request{})
		r.ok(d.BeginEmpty())
		begin := r.sends(Message{Type: Begin, OTID: d.ID(), Dialogue: request})
		r.is(d.Continue(), ErrState)

		r.receive(Message{Type: Continue, OTID: peerID, DTID: d.ID(), Dialogue: response})
		r.hears(Indication{Primitive: TCContinue, Dialogue: response})
		r.user.Unitdata(&sccp.Unitdata{Calling: here, Origin: route, Data: encoded(t, continuing(d))})
		r.hears(Indication{Primitive: TCContinue})
		r.ok(d.Continue())
		next := r.sends(Message{Type: Continue, OTID: d.ID(), DTID: peerID, Components: []Component{invoke}})
		if next.Called != there || next.Calling != vlr || next.Origin != route || next.Class != 1 ||
			next.SequenceControl != begin.SequenceControl || begin.Origin != (sccp.Origin{}) || !begin.ReturnOnError {
			t.Errorf("sent %+v after %+v", next, begin)
		}
	})
}

func TestErrorAndInvokeWithOneIDComeTogether(t *testing.T) {
	failure := Component{Type: ReturnError, InvokeID: 1, Code: LocalCode(6)}
	inform := Component{Type: Invoke, InvokeID: 1, Code: LocalCode(63)}
	for _, components := range [][]Component{{failure, inform}, {inform, failure}} {
		play(t, Config{}, func(r *rig) {
			d := r.begun(gatewayV3, Request{})
			r.receive(Message{Type: End, DTID: d.ID(), Dialogue: response, Components: components})
			r.hears(Indication{Primitive: TCEnd, Dialogue: response, Components: components})
		})
	}
}

func TestEncodingOptions(t *testing.T) {
	play(t, Config{OmitProtocolVersion: true, IndefiniteLengths: true}, func(r *rig) {
		bare := DialoguePortion{Type: AARQ, Context: gatewayV3}
		r.receive(Message{Type: Begin, OTID: peerID, Dialogue: bare})
		r.hears(Indication{Primitive: TCBegin, Dialogue: bare})
		r.ok(r.dialogue.End())
		bare.Type, bare.Result, bare.Diagnostic = AARE, Accepted, UserNull
		if u := r.sends(Message{Type: End, DTID: peerID, Dialogue: bare}); !bytes.HasPrefix(u.Data, []byte("\x64\x80\x49\x02\xab\xcd\x6b\x80\x28\x80")) {
			t.Errorf("sent %x", u.Data)
		}
	})
}

func TestAbortsSent(t *testing.T) {
	refusal := DialoguePortion{Type: AARE, ProtocolVersion: Version1, Context: gatewayV2, Result: RejectPermanent, Diagnostic: ContextNotSupported}
	refuse := func(d Dialogue) error { return d.Refuse(ContextNotSupported, gatewayV2) }
	explain := func(d Dialogue) error { d.SetUserInformation(external); return d.Abort() }
	for _, c := range []struct {
		begin DialoguePortion
		act   func(Dialogue) error
		want  Message
	}{
		{request, refuse, Message{Dialogue: refusal}},
		{DialoguePortion{}, refuse, Message{}},
		{request, explain, Message{Dialogue: DialoguePortion{Type: ABRT, AbortSource: ServiceUser, UserInformation: external}}},
		{DialoguePortion{}, explain, Message{Dialogue: DialoguePortion{Type: UserDefined, UserInformation: external}}},
		{request, func(d Dialogue) error { return d.PAbort(IncorrectTransactionPortion) }, pAbort(IncorrectTransactionPortion)},
	} {
		play(t, Config{}, func(r *rig) {
			r.receive(Message{Type: Begin, OTID: peerID, Dialogue: c.begin})
			r.hears(Indication{Primitive: TCBegin, Dialogue: c.begin})
			r.ok(c.act(r.dialogue))
			c.want.Type, c.want.DTID = Abort, peerID
			r.sends(c.want)
			r.is(r.dialogue.End(), ErrClosed)
		})
	}
}

func TestAbortsReceived(t *testing.T) {
	refusal := func(why Diagnostic) DialoguePortion {
		return DialoguePortion{Type: AARE, Context: gatewayV2, Result: RejectPermanent, Diagnostic: why}
	}
	byUser := DialoguePortion{Type: ABRT, AbortSource: ServiceUser, UserInformation: external}
	for _, c := range []struct {
		abort Message
		want  Indication
	}{
		{Message{}, Indication{Primitive: TCUAbort}},
		{Message{Dialogue: byUser}, Indication{Primitive: TCUAbort, Dialogue: byUser}},
		{Message{Dialogue: refusal(ContextNotSupported)}, Indication{Primitive: TCUAbort, Dialogue: refusal(ContextNotSupported)}},
		{Message{Dialogue: refusal(ProviderNoCommonDialoguePortion)}, aborted(NoCommonDialoguePortion)},
		{Message{Dialogue: providerAbort}, aborted(AbnormalDialogue)},
		{Message{Dialogue: response}, aborted(AbnormalDialogue)},
		{pAbort(IncorrectTransactionPortion), aborted(IncorrectTransactionPortion)},
	} {
		play(t, Config{}, func(r *rig) {
			d := r.begun(gatewayV3, Request{})
			c.abort.Type, c.abort.DTID = Abort, d.ID()
			r.receive(c.abort)
			r.hears(c.want)
			r.is(d.Abort(), ErrClosed)
		})
	}
}

func TestUnidirectional(t *testing.T) {
	play(t, Config{}, func(r *rig) {
		d := r.open(gatewayV3)
		r.invoke(d, Request{Class: Class4})
		r.ok(d.Unidirectional())
		m := Message{Type: Unidirectional, Dialogue: request, Components: []Component{invoke}}
		m.Dialogue.Type = AUDT
		r.receiveBytes(r.sends(m).Data)
		r.hears(Indication{Primitive: TCUni, Dialogue: m.Dialogue, Components: m.Components})
		same(t, r.Dialogues(), 0)
	})
}

func TestGuardAbortsTowardsAKnownPeerOnly(t *testing.T) {
	play(t, Config{IdleTimeout: time.Minute}, func(r *rig) {
		r.open(gatewayV3)
		r.begun(gatewayV3)
		r.loop.Advance(time.Minute)
		r.hears(aborted(DialogueTimeout))
		r.hears(aborted(DialogueTimeout))
		r.quiet()

		r.receive(Message{Type: Begin, OTID: peerID})
		r.hears(Indication{Primitive: TCBegin})
		r.loop.Advance(time.Minute)
		r.sends(pAbort(ResourceLimitation))
		r.hears(aborted(DialogueTimeout))

		// The guard counts from the last event, and never cuts an operation short.
		r.established(Request{Timeout: time.Hour})
		r.loop.Advance(time.Hour + time.Minute - 1)
		r.hears(Indication{Primitive: TCLCancel, InvokeID: 1})
		r.quiet()
		r.loop.Advance(1)
		r.sends(pAbort(ResourceLimitation))
		r.hears(aborted(DialogueTimeout))
		same(t, r.Dialogues(), 0)
	})
}

func TestUnansweredDialogueEndsLocally(t *testing.T) {
	play(t, Config{}, func(r *rig) {
		r.ok(r.begun(gatewayV3, Request{}).Abort())
		r.ok(r.begun(gatewayV3, Request{}).End())
		r.established(Request{}).Release()
		same(t, r.Dialogues(), 0)
	})
}

func TestStaleHandleAndLateMessageMissTheNextDialogue(t *testing.T) {
	play(t, Config{}, func(r *rig) {
		old := r.established(Request{})
		late := continuing(old)
		old.Release()
		d := r.begun(gatewayV3)
		if d.t != old.t {
			t.Fatal("the state was not reused")
		}
		for _, stale := range []Dialogue{old, {}} {
			_, err := stale.Invoke(Request{Code: invoke.Code})
			for _, err := range []error{err, stale.Begin(), stale.Continue(), stale.End(), stale.Abort(),
				stale.Refuse(UserNull, OID{}), stale.Reject(1, MistypedResult), stale.Unidirectional()} {
				r.is(err, ErrClosed)
			}
			stale.Release()
			stale.Cancel(1)
			stale.SetLocal(there)
			if stale.IsOpen() || stale.Fits() || !stale.ID().IsZero() || !stale.Context().IsZero() {
				t.Error("a stale handle shows the next dialogue")
			}
		}
		r.receive(late)
		r.sends(pAbort(UnrecognizedTransactionID))
		if !d.IsOpen() || d.Local() != here || !d.PeerID().IsZero() {
			t.Error("the next dialogue was disturbed")
		}
	})
}

func TestDialogueBound(t *testing.T) {
	play(t, Config{MaxDialogues: 1000}, func(r *rig) {
		r.table.next = 1<<32 - 500
		var open []Dialogue
		for len(open) < 1000 {
			open = append(open, r.begun(OID{}))
		}
		_, err := r.Open(here, there, OID{})
		r.is(err, ErrTooManyDialogues)
		r.receive(Message{Type: Begin, OTID: peerID})
		r.sends(pAbort(ResourceLimitation))

		// Ids go several times round the table, past those that stay.
		for range 5000 {
			open[0].Release()
			open[0] = r.begun(OID{})
		}
		for _, d := range open {
			r.receive(Message{Type: End, DTID: d.ID()})
			if r.hears(Indication{Primitive: TCEnd}); r.dialogue != d {
				t.Fatal("an End went to another dialogue")
			}
		}
	})
}

func TestNotice(t *testing.T) {
	play(t, Config{}, func(r *rig) {
		d := r.open(gatewayV3)
		r.ok(d.Begin())
		segment := r.sends(Message{Type: Begin, OTID: d.ID(), Dialogue: request}).Data[:12]
		for _, want := range []Dialogue{d, {}} {
			r.user.Notice(&sccp.Notice{Cause: sccp.UnequippedUser, Data: segment})
			r.hears(Indication{Primitive: TCNotice, ReturnCause: sccp.UnequippedUser})
			if r.dialogue != want {
				t.Error("the notice went to another dialogue")
			}
			d.Release()
		}
	})
}

func TestSendFailure(t *testing.T) {
	play(t, Config{}, func(r *rig) {
		d, unsent := r.established(), r.open(gatewayV3)
		r.invoke(d, Request{})
		r.fail = errors.New("no route")
		r.is(unsent.Begin(), r.fail)
		r.is(d.Continue(), r.fail)
		r.fail = nil
		r.ok(d.Continue())
		r.sends(Message{Type: Continue, OTID: d.ID(), DTID: peerID, Components: []Component{invoke}})
		same(t, r.Dialogues(), 1)

		_, err := d.Invoke(Request{Code: invoke.Code, Parameter: ber.Append(nil, ber.OctetString, make([]byte, maxQueued-8))})
		r.is(err, ErrTooLong)
		if _, err := r.Open(there, here, OID{}); err == nil {
			t.Error("opened a dialogue from a subsystem that is not bound")
		}
	})
}

func TestCloseIsSilent(t *testing.T) {
	play(t, Config{}, func(r *rig) {
		d := r.established(Request{})
		r.Close()
		r.receive(Message{Type: Begin, OTID: peerID})
		r.is(d.End(), ErrClosed)
		_, err := r.Open(here, there, OID{})
		r.is(err, ErrClosed)
		same(t, r.Dialogues(), 0)
	})
}
