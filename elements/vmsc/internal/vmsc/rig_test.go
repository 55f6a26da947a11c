package vmsc

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/test/maptest"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sms"
	"github.com/smslab/smslab/sms/rp"
	"github.com/smslab/smslab/sms/tpdu"
)

var (
	title  = gsmmap.MustParseAddress("+447700900002")
	sc     = gsmmap.MustParseAddress("+447700900000")
	friend = tpdu.International(bcd.MustParse("447700900101"))
	owner  = Subscriber{Name: "b", MSISDN: bcd.MustParse("447700900102"), IMSI: bcd.MustParse("001010000000102")}
)

// rig is a VMSC with one handset, and one peer that plays everybody else and answers
// when told to.
type rig struct {
	*Handset
	t         testing.TB
	net       *maptest.Network
	peer      *gsmmap.Provider
	seen      []string // on the radio path and at the peer
	submitted []tpdu.Submit
	calls     []interface{ Error(gsmmap.UserError) }
}

func newRig(t testing.TB, keptParts int) *rig {
	r := &rig{t: t, net: maptest.New(t)}
	r.peer = r.net.Provider(sc, sccp.MSC, sccp.HLR)
	gsmmap.Handle(r.peer, gsmmap.ReadyForSM, func(call gsmmap.Call[gsmmap.Empty], arg *gsmmap.ReadyForSMArg) {
		if arg.IMSI != owner.IMSI || call.Calling().SSN != sccp.VLR {
			t.Errorf("readyForSM %+v from %v", arg, call.Calling())
		}
		r.seen, r.calls = append(r.seen, arg.AlertReason.String()), append(r.calls, call)
	})
	gsmmap.Handle(r.peer, gsmmap.MOForwardSM, func(call gsmmap.Call[gsmmap.ForwardSMRes], arg *gsmmap.MOForwardSMArg) {
		var s tpdu.Submit
		if err := s.Parse(append([]byte(nil), arg.UI...)); err != nil || arg.DA.ServiceCentreAddress != sc || arg.OA.MSISDN.Digits != owner.MSISDN {
			t.Errorf("mo-ForwardSM %+v: %v", arg, err)
		}
		r.seen, r.calls, r.submitted = append(r.seen, "mo"), append(r.calls, call), append(r.submitted, s)
	})
	env := network.Env{Loop: r.net.Loop, MAP: r.net.Provider(title, sccp.MSC, sccp.VLR), Trace: r.trace}
	var err error
	if r.Handset, err = New(env, Config{HLR: sc, SC: sc, KeptParts: keptParts}).AddHandset(owner); err != nil {
		t.Fatal(err)
	}
	return r
}

// trace notes an RP message, after > if it goes to the handset and < if it comes from it.
func (r *rig) trace(sent bool, _ string, octets []byte) {
	var m rp.Message
	if err := m.Parse(octets); err != nil {
		r.t.Error(err)
	}
	note := map[bool]string{true: ">", false: "<"}[sent] + [...]string{"data", "ack", "error", "smma"}[m.Type]
	if m.Cause != 0 {
		note += fmt.Sprint(uint8(m.Cause))
	}
	r.seen = append(r.seen, note)
}

// want checks what was seen since the last call.
func (r *rig) want(seen string) {
	r.t.Helper()
	if got := strings.Join(r.seen, " "); got != seen {
		r.t.Fatalf("saw %q, want %q", got, seen)
	}
	r.seen = nil
}

// answer answers the peer's oldest call.
func (r *rig) answer(err gsmmap.UserError) {
	call := r.calls[0]
	r.calls = r.calls[1:]
	r.net.Do(func() {
		if err != nil {
			call.Error(err)
		} else if mo, ok := call.(gsmmap.Call[gsmmap.ForwardSMRes]); ok {
			mo.Result(nil)
		} else {
			call.(gsmmap.Call[gsmmap.Empty]).Result(nil)
		}
	})
}

// forward sends mt-ForwardSM, and describes the answer.
func (r *rig) forward(imsi bcd.Digits, octets []byte) (outcome string) {
	r.net.Do(func() {
		arg := &gsmmap.MTForwardSMArg{DA: gsmmap.SMRPDA{IMSI: imsi}, OA: gsmmap.SMRPOA{ServiceCentreAddress: sc}, UI: octets}
		gsmmap.Invoke(r.peer, gsmmap.MTForwardSM, gsmmap.To(title, sccp.MSC), arg, func(a gsmmap.Answer[gsmmap.ForwardSMRes]) {
			if p, ok := errors.AsType[*gsmmap.SMDeliveryFailureParam](a.Err); ok {
				outcome = fmt.Sprintf("%v %x", p.Cause, p.DiagnosticInfo)
			} else if user, ok := errors.AsType[gsmmap.UserError](a.Err); ok {
				outcome = user.Code().String()
			} else if a.Err == nil {
				outcome = fmt.Sprintf("ok %x", a.Result.UI)
			}
		})
	})
	return outcome
}

// parts returns the SMS-DELIVERs of a text.
func (r *rig) parts(text string, ref uint16) (tpdus [][]byte) {
	parts, err := sms.SplitText(text, sms.Options{Ref: ref})
	for _, part := range parts {
		octets, e := (&tpdu.Deliver{OA: friend, UserData: part}).Append(nil)
		tpdus, err = append(tpdus, octets), errors.Join(err, e)
	}
	if err != nil {
		r.t.Fatal(err)
	}
	return tpdus
}

func (r *rig) deliver(want string, tpdus ...[]byte) {
	r.t.Helper()
	for _, octets := range tpdus {
		if got := r.forward(owner.IMSI, octets); got != want {
			r.t.Fatalf("mt-ForwardSM gave %q, want %q", got, want)
		}
	}
}

func (r *rig) send(text string) {
	r.net.Do(func() {
		if _, err := r.Send(friend, network.Content{Text: text}, nil); err != nil {
			r.t.Fatal(err)
		}
	})
}
