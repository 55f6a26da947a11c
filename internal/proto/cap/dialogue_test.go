package gsmcap_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/internal/test/maptest"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
)

// rig is an smsSSF and a gsmSCF, which note what they receive.
type rig struct {
	*maptest.Network
	t        *testing.T
	tcaps    []*tcap.Provider
	ssf      *gsmcap.Provider
	verdicts map[gsmcap.OpCode]gsmcap.Verdict
	atSCF    *gsmcap.Dialogue
	seen     []string
}

func at(number string) sccp.Address {
	return sccp.E164(gsmmap.MustParseAddress(number).Digits, gsmcap.SSN)
}

func newRig(t *testing.T) *rig {
	r := &rig{Network: maptest.New(t), t: t, verdicts: map[gsmcap.OpCode]gsmcap.Verdict{}}
	provider := func(number string) *gsmcap.Provider {
		tc := r.TCAP(gsmmap.MustParseAddress(number))
		r.tcaps = append(r.tcaps, tc)
		return gsmcap.NewProvider(r.Loop, tc, gsmcap.Config{
			Address: at(number), Screen: func(op gsmcap.OpCode, _ *gsmcap.InitialDPSMSArg) gsmcap.Verdict { return r.verdicts[op] },
		})
	}
	r.ssf = provider("+1")
	provider("+2").Serve(func(d *gsmcap.Dialogue, arg *gsmcap.InitialDPSMSArg) gsmcap.Handler {
		r.atSCF, r.seen = d, append(r.seen, fmt.Sprint("scf key ", arg.ServiceKey))
		return r.note("scf")
	})
	return r
}

func (r *rig) note(who string) gsmcap.Handler {
	return gsmcap.HandlerFunc(func(_ *gsmcap.Dialogue, m *gsmcap.Message) {
		s := who
		for _, call := range m.Invokes {
			s += " " + call.Arg.Op().String()
		}
		if m.Err != nil {
			s += " " + m.Err.Error()
		}
		if m.Ended {
			s += "."
		}
		r.seen = append(r.seen, s)
	})
}

func (r *rig) do(f func() error) {
	r.t.Helper()
	r.Do(func() {
		if err := f(); err != nil {
			r.t.Error(err)
		}
	})
}

func (r *rig) begin(to string, arg gsmcap.Arg) (d *gsmcap.Dialogue) {
	r.do(func() (err error) {
		if d, err = r.ssf.Open(at(to), gsmcap.CAP3SMS, r.note("ssf")); err != nil {
			return err
		}
		return d.Send(arg)
	})
	return d
}

func (r *rig) expect(open int, want ...string) {
	r.t.Helper()
	if !slices.Equal(r.seen, want) {
		r.t.Errorf("received %q, want %q", r.seen, want)
	}
	if n := r.tcaps[0].Dialogues() + r.tcaps[1].Dialogues(); n != open {
		r.t.Errorf("%d ends are open, want %d", n, open)
	}
	r.seen = nil
}

var (
	initial = &gsmcap.InitialDPSMSArg{ServiceKey: 7}
	arm     = &gsmcap.RequestReportSMSEventArg{Events: []gsmcap.SMSEvent{{EventType: gsmcap.OSMSFailure}}}
	report  = &gsmcap.EventReportSMSArg{EventType: gsmcap.OSMSFailure}
)

// monitoring returns the smsSSF's end of a dialogue with an event armed.
func (r *rig) monitoring() *gsmcap.Dialogue {
	d := r.begin("+2", initial)
	r.do(func() error { return r.atSCF.Send(arm, &gsmcap.ContinueSMSArg{}) })
	r.expect(2, "scf key 7", "ssf requestReportSMSEvent continueSMS")
	return d
}

func TestEnds(t *testing.T) {
	r := newRig(t)
	d := r.monitoring()
	r.Advance(time.Minute) // an operation's timer is no failure
	r.do(func() error { return d.End(report) })
	r.expect(0, "scf eventReportSMS.")

	r.Do(r.monitoring().Release)
	r.expect(1)
	r.Do(r.atSCF.Release)

	d = r.monitoring()
	r.Do(func() { d.Abort(gsmcap.ApplicationTimerExpired) })
	r.expect(0, "scf aborted: application-timer-expired.")

	r.begin("+2", initial)
	r.do(func() error { return r.atSCF.Refuse(gsmcap.Error{Code: gsmcap.TaskRefused}) })
	r.expect(0, "scf key 7", "ssf taskRefused.")
}

func TestWhatIsOutOfPlace(t *testing.T) {
	r := newRig(t)
	r.begin("+2", report)
	r.expect(0, "ssf aborted: not-allowed-procedures.")
	r.begin("+2", arm)
	r.expect(0, "ssf rejected: "+tcap.UnrecognizedOperation.String()+".")
	mistyped := "rejected: " + tcap.MistypedArgument.String()
	r.begin("+2", &gsmcap.RawArg{Code: gsmcap.InitialDPSMS, Octets: []byte{0x30, 0}})
	r.expect(0, "ssf "+mistyped+".")
	r.begin("+3", initial)
	r.expect(0, "ssf aborted: unequipped-user.")

	r.begin("+2", initial)
	r.do(func() error { return r.atSCF.Send(&gsmcap.RawArg{Code: gsmcap.ConnectSMS}) })
	r.expect(2, "scf key 7", "ssf "+mistyped, "scf "+mistyped)
}

func TestVerdicts(t *testing.T) {
	for want, v := range map[string]gsmcap.Verdict{
		"ssf systemFailure.":            {Error: &gsmcap.Error{Code: gsmcap.SystemFailure}},
		"ssf aborted: no-reason-given.": {Abort: true},
		"ssf rejected: " + tcap.InvokeResourceLimitation.String() + ".": {Reject: tcap.InvokeResourceLimitation},
	} {
		r := newRig(t)
		v.Delay = time.Second
		r.verdicts[gsmcap.InitialDPSMS] = v
		r.begin("+2", initial)
		r.expect(2)
		r.Advance(time.Second)
		r.expect(0, want)
	}
}

func TestSilence(t *testing.T) {
	r := newRig(t)
	r.verdicts[gsmcap.InitialDPSMS] = gsmcap.Verdict{Silence: true}
	r.Do(r.begin("+2", initial).ReportSilence)
	r.Advance(20 * time.Second)
	r.expect(1, "ssf "+gsmcap.ErrSilence.Error())
}

func TestADelayKeepsTheOrder(t *testing.T) {
	r := newRig(t)
	r.verdicts[gsmcap.EventReportSMS] = gsmcap.Verdict{Delay: time.Second}
	d := r.monitoring()
	r.do(func() error { return d.Send(report) })
	r.do(func() error { return d.End() })
	r.expect(0)
	r.Advance(time.Second)
	r.expect(0, "scf eventReportSMS", "scf.")
}
