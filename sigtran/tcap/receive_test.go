package tcap

import (
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/testenv"
)

func TestFaultyTransactionPortion(t *testing.T) {
	for _, c := range []struct {
		name, hex       string // ID stands for the open dialogue's
		sent, indicated PAbortCause
	}{
		{"nothing", "", 0, 0},
		{"noise", "ffffffff", 0, 0},
		{"unknown type", "6304 4802abcd", UnrecognizedMessageType, 0},
		{"unknown type, our id", "630a 4802abcd 4904ID", UnrecognizedMessageType, UnrecognizedMessageType},
		{"unknown type, no otid", "6306 4904ID", 0, 0},
		{"unidirectional", "6104 4802abcd", 0, 0},
		{"begin, no otid", "6202 4800", 0, 0},
		{"begin, cut short", "6220 4802abcd 6c", BadlyFormattedTransactionPortion, 0},
		{"begin, with a dtid", "620a 4802abcd 4904ID", IncorrectTransactionPortion, 0},
		{"begin, no component in the portion", "6206 4802abcd 6c00", IncorrectTransactionPortion, 0},
		{"continue, no dtid", "6504 4802abcd", IncorrectTransactionPortion, 0},
		{"continue, no otid", "6506 4904ID", 0, 0},
		{"continue, ids swapped", "650a 4904ID 4802abcd", IncorrectTransactionPortion, IncorrectTransactionPortion},
		{"continue, bad length", "650c 4802abcd 4904ID 6c09", BadlyFormattedTransactionPortion, BadlyFormattedTransactionPortion},
		{"continue, unknown id", "6507 4802abcd 490100", UnrecognizedTransactionID, 0},
		{"end, unknown id", "6403 490100", 0, 0},
		{"abort, unknown id", "6703 490100", 0, 0},
		{"end, with an otid", "640a 4802abcd 4904ID", 0, IncorrectTransactionPortion},
		{"abort, cut short", "6709 4904ID 4a", 0, BadlyFormattedTransactionPortion},
	} {
		t.Run(c.name, func(t *testing.T) {
			play(t, Config{}, func(r *rig) {
				d := r.established()
				r.receiveBytes(testenv.Hex(t, strings.Replace(c.hex, "ID", d.ID().String(), 1)))
				if c.sent != 0 {
					if u := r.sends(pAbort(c.sent)); u.Called != there || u.Calling != here || u.Origin != route {
						t.Errorf("sent %+v", u)
					}
				}
				if c.indicated != 0 {
					r.hears(aborted(c.indicated))
				}
				same(t, d.IsOpen(), c.indicated == 0)
				r.receive(Message{Type: Begin, OTID: peerID})
				r.hears(Indication{Primitive: TCBegin})
			})
		})
	}
}

func TestSecondPeerTransactionIsAborted(t *testing.T) {
	play(t, Config{}, func(r *rig) {
		d, other := r.established(), TransactionID{7, 1}
		r.receive(Message{Type: Continue, OTID: other, DTID: d.ID()})
		r.sends(Message{Type: Abort, DTID: other, PAbortCause: UnrecognizedTransactionID})
		same(t, d.PeerID(), peerID)
	})
}

func TestAbnormalDialoguePortion(t *testing.T) {
	abort := Message{Type: Abort, DTID: peerID, Dialogue: providerAbort}
	play(t, Config{}, func(r *rig) {
		r.receive(Message{Type: Begin, OTID: peerID, Dialogue: response})
		r.sends(abort)
		r.receiveBytes(testenv.Hex(t, "6208 4802abcd 6b02 0500"))
		r.sends(abort)

		future := request
		future.ProtocolVersion = OtherVersion
		r.receive(Message{Type: Begin, OTID: peerID, Dialogue: future})
		future = response
		future.Result, future.Diagnostic = RejectPermanent, ProviderNoCommonDialoguePortion
		r.sends(Message{Type: Abort, DTID: peerID, Dialogue: future})

		for _, c := range []struct {
			d   Dialogue
			pdu DialoguePortion
		}{
			{r.begun(gatewayV3), DialoguePortion{}}, {r.begun(gatewayV3), request}, {r.begun(gatewayV3), future},
			{r.begun(OID{}), response}, {r.established(), response},
		} {
			r.receive(Message{Type: Continue, OTID: peerID, DTID: c.d.ID(), Dialogue: c.pdu})
			r.sends(abort)
			r.hears(aborted(AbnormalDialogue))
		}
		r.receive(Message{Type: End, DTID: r.begun(gatewayV3).ID(), Dialogue: request})
		r.hears(aborted(AbnormalDialogue))
		same(t, r.Dialogues(), 0)
	})
}

func TestMissingOrRepeatedAAREIsTolerated(t *testing.T) {
	play(t, Config{}, func(r *rig) {
		result := []Component{{Type: ReturnResultLast, InvokeID: 1}}
		d := r.begun(gatewayV3, Request{})
		d.SetHandler(contextChecker{r})
		r.receive(Message{Type: End, DTID: d.ID(), Components: result})
		r.hears(Indication{Primitive: TCEnd, Components: result})

		d = r.begun(gatewayV3)
		answer := Message{Type: Continue, OTID: peerID, DTID: d.ID(), Dialogue: response}
		for range 2 {
			r.receive(answer)
			r.hears(Indication{Primitive: TCContinue, Dialogue: response})
		}
		other, err := NewOID(0, 4, 0, 0, 1, 0, 99, 2)
		r.ok(err)
		answer.Dialogue.Context = other
		r.receive(answer)
		r.sends(Message{Type: Abort, DTID: peerID, Dialogue: providerAbort})
		r.hears(aborted(AbnormalDialogue))
	})
}

// contextChecker looks at a dialogue during its last indication, after which it is gone.
type contextChecker struct{ *rig }

func (c contextChecker) Indicate(d Dialogue, in *Indication) {
	same(c, d.Context(), gatewayV3)
	c.rig.Indicate(d, in)
}

// Whatever comes, what is sent can be read, and no dialogue outlasts its timers.
func FuzzProvider(f *testing.F) {
	for _, v := range vectors {
		f.Add(testenv.Hex(f, v.hex), testenv.Hex(f, "6511 4802abcd 490480000000 6c05 a203020101"))
	}
	f.Fuzz(func(t *testing.T, first, second []byte) {
		play(t, Config{}, func(r *rig) {
			r.table.next = 1<<31 - 1
			r.begun(gatewayV3, Request{}, Request{Class: Class4})
			for _, b := range [][]byte{first, second} {
				r.receiveBytes(b)
				_ = r.dialogue.Continue()
			}
			r.loop.Advance(2 * defaultIdleTimeout)
			for _, u := range r.sent {
				parsed(t, u.Data)
			}
			r.sent, r.heard = nil, nil
			same(t, r.Dialogues(), 0)
		})
	})
}
