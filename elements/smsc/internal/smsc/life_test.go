package smsc

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/sms"
	"github.com/smslab/smslab/sms/tpdu"
)

// fromHandset has a send to b, with a status report.
func (r *rig) fromHandset(text string, mr uint8, vp tpdu.Validity) {
	parts, _ := sms.SplitText(text, sms.Options{})
	octets, _ := (&tpdu.Submit{SRR: true, MR: mr, DA: b, VP: vp, UserData: parts[0]}).Append(nil)
	r.loop.Do(func() {
		r.ForwardMO(&network.MOData{MSISDN: network.MAPAddress(a), TPDU: octets}, network.ReplyFunc(func(*network.Report) {}))
	})
}

func TestExpirySparesOnlyTheAttemptUnderWay(t *testing.T) {
	for cause, want := range map[network.Cause]string{0: "1:00", network.MSBusy: "1:46"} {
		r := newRig(t, Config{})
		r.fromHandset("one", 1, tpdu.EnhancedValidity(time.Minute, false))
		r.fromHandset("two", 2, tpdu.AbsoluteValidity(time.Now().Add(time.Minute)))
		r.advance(2 * time.Minute)
		r.want("one 2:46")
		r.answer(cause)
		r.answer(0)
		r.want(want)
	}
}

func TestCancel(t *testing.T) {
	r := newRig(t, Config{})
	r.fromHandset("one", 1, tpdu.Validity{})
	r.fromHandset("two", 2, tpdu.Validity{})
	r.loop.Do(func() {
		for i, want := range []error{ErrInFlight, nil, ErrNotHeld} {
			if err := r.Cancel(uint64(min(i+1, 2))); !errors.Is(err, want) {
				t.Errorf("call %d: %v, want %v", i, err, want)
			}
		}
	})
	r.want("one 2:48")
}

func TestAlertByMSISDNAlert(t *testing.T) {
	r := newRig(t, Config{})
	r.submit(b, "one")
	reply := r.replies[0]
	r.loop.Do(func() {
		reply.Reply(&network.Report{Cause: network.AbsentSubscriber, MSISDNAlert: network.MAPAddress(a)})
	})
	r.alert(a)
	r.want("one one")
	if r.answer(0); len(r.store.aliases) != 0 {
		t.Errorf("aliases left: %v", r.store.aliases)
	}
}

func TestStampsDifferAfterTheQueueEmpties(t *testing.T) {
	r := newRig(t, Config{})
	r.submit(b, "one")
	r.answer(0)
	if r.submit(b, "two"); r.delivers[0].SCTS == r.delivers[1].SCTS {
		t.Error("two messages for one recipient have one time stamp")
	}
}

func TestPartsDoNotReplaceEachOther(t *testing.T) {
	r := newRig(t, Config{})
	r.loop.Do(func() {
		for range 2 {
			if _, err := r.Submit(a, b, network.Content{Text: strings.Repeat("x", 200), PID: tpdu.PIDReplace1}); err != nil {
				t.Error(err)
			}
		}
	})
	if waiting := r.Waiting(); len(waiting) != 2 || waiting[0].ID != 3 {
		t.Errorf("waiting: %+v", waiting)
	}
}

func TestFindFollowsTheStore(t *testing.T) {
	r := newRig(t, Config{})
	want := func(mr uint8, text string) {
		t.Helper()
		var got string
		r.loop.Do(func() {
			if m := r.find(submission{a.Digits, b.Digits, mr}); m != nil {
				got = m.deliver().Text()
			}
		})
		if got != text {
			t.Errorf("TP-MR %d finds %q, want %q", mr, got, text)
		}
	}
	cancel := func(id uint64) {
		r.loop.Do(func() {
			if err := r.Cancel(id); err != nil {
				t.Error(err)
			}
		})
	}
	r.fromHandset("one", 7, tpdu.Validity{})
	r.fromHandset("two", 7, tpdu.Validity{})
	want(7, "two")
	r.fromHandset("three", 7, tpdu.Validity{})
	r.submit(b, "from no handset")
	want(7, "three")
	want(0, "")
	cancel(3)
	want(7, "two")
	r.answer(0)
	want(7, "two")
	for len(r.replies) > 0 {
		r.answer(0)
	}
	if want(7, ""); r.store.index != nil {
		t.Errorf("an empty store keeps its index: %v", r.store.index)
	}
}
