package live

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/test/labtest"
)

const hello = `POST /page/messages {"from": "a", "to": "b", "text": "Hello"}`

func TestAMessageWaitsForAHandsetThatIsOff(t *testing.T) {
	r := newRig(t, "")
	r.do("POST /page/handsets/b/detach", hello)
	s := r.state()
	if b := s.Handsets[1]; b.Attached || !b.Subscription.MNRF || len(b.Subscription.WaitingSCs) != 1 || s.Queues[0].WaitingTotal != 1 {
		t.Errorf("while b is off: %+v, %+v, %+v", b, b.Subscription, s.Queues)
	}
	r.do("POST /page/handsets/b/attach")
	s = r.state()
	if b := s.Handsets[1]; len(b.Inbox) != 1 || b.Subscription.MNRF || s.Queues[0].WaitingTotal != 0 {
		t.Errorf("once b is on: %+v, %+v, %+v", b, b.Subscription, s.Queues)
	}

	var ofA, ofB []string
	for _, m := range r.news() {
		if len(m.Subscribers) == 0 {
			t.Errorf("%+v concerns nobody", m)
		}
		if slices.Contains(m.Subscribers, "a") {
			ofA = append(ofA, m.Label)
		}
		if slices.Contains(m.Subscribers, "b") {
			ofB = append(ofB, m.Label)
		}
	}
	for _, label := range []string{"sendRoutingInfoForSM result", "mt-ForwardSM error absentSubscriberSM", "alertServiceCentre result", "RP-ALERT-SC"} {
		if !slices.Contains(ofB, label) {
			t.Errorf("b's messages lack %s: %q", label, ofB)
		}
	}
	if !slices.Contains(ofA, "mo-ForwardSM result") || slices.Contains(ofA, "alertServiceCentre") || slices.Contains(ofA, "sendRoutingInfoForSM result") {
		t.Errorf("a's messages: %q", ofA)
	}
	if body := r.call(http.StatusOK, "GET /page/state"); strings.Contains(body, "null") {
		t.Errorf("the state has a null: %s", body)
	}
}

func TestMemory(t *testing.T) {
	r := newRig(t, "")
	r.do("POST /page/handsets/b/fill", hello)
	if b := r.state().Handsets[1]; !b.Subscription.MCEF || len(b.Inbox) != 0 {
		t.Errorf("when full: %+v", b)
	}
	r.do("POST /page/handsets/b/free")
	if b := r.state().Handsets[1]; b.Subscription.MCEF || len(b.Inbox) != 1 {
		t.Errorf("when freed: %+v", b)
	}
	r.do("POST /page/handsets/b/clear")
	if b := r.state().Handsets[1]; len(b.Inbox) != 0 {
		t.Errorf("when cleared: %+v", b)
	}
}

func TestFaultsAndTheClock(t *testing.T) {
	r := newRig(t, "elements: {scf: {role: scf, listen: ':0', control: ':0'}}")
	c := get[choices](r, "/page/choices")
	if len(c.Faults) != 4 || !slices.Contains(c.Rejects, "mistypedParameter") {
		t.Errorf("choices: %+v", c)
	}
	r.do(`POST /page/faults {"element": "hlr", "operation": "sendRoutingInfoForSM", "error": "systemFailure"}`, hello)
	if s := r.state(); len(s.Faults) != 1 || s.Faults[0].Hits != 1 || s.Queues[0].WaitingTotal != 1 {
		t.Errorf("with the fault: %+v, %+v", s.Faults, s.Queues)
	}
	r.do("DELETE /page/faults/hlr/1", `POST /page/clock {"advance": "1h"}`)
	if s := r.state(); len(s.Faults) != 0 || len(s.Handsets[1].Inbox) != 1 || s.ClockOffset != lab.Duration(time.Hour) {
		t.Errorf("an hour later: %+v", s)
	}
}

func TestLinks(t *testing.T) {
	r := newRig(t, "")
	await := func(down int) (all []link) {
		for ; ; r.check(control.Sleep(r.ctx, time.Millisecond)) {
			if all = slices.DeleteFunc(r.state().Links, func(l link) bool { return l.Up }); len(all) == down {
				return all
			}
		}
	}
	await(0)
	r.call(http.StatusOK, `POST /page/links {"from": "hlr", "to": "gmsc", "up": false}`)
	if l := await(1)[0]; l.From != "gmsc" || l.To != "hlr" || !l.Cut {
		t.Errorf("down: %+v", l)
	}
	r.call(http.StatusOK, `POST /page/links {"from": "gmsc", "to": "hlr", "up": true}`)
	await(0)
}

func TestCellBroadcast(t *testing.T) {
	r := newRig(t, "elements: {cbc: {role: cbc, control: ':0'}, bsc: {role: bsc, control: ':0'}}")
	_, err := r.fleet.Broadcast(r.ctx, control.BroadcastRequest{ID: new(uint16(4370)), Text: new("Flood")})
	r.check(err)
	r.do(`POST /page/clock {"advance": "1m"}`)
	s := r.state()
	if !slices.ContainsFunc(s.Links, func(l link) bool { return l.Kind == trace.LayerCBSP && l.Up }) || len(s.Handsets[0].Broadcasts) != 1 {
		t.Errorf("%+v\n%+v", s.Links, s.Handsets[0])
	}
}

func TestAnExternalElementAndOneThatIsAway(t *testing.T) {
	cfg := lab.Default()
	for _, e := range cfg.Elements {
		e.Control = labtest.FreeAddress(t)
	}
	cfg.Elements["hlr"].External = true
	server := httptest.NewServer(Handler(control.NewFleet(cfg, nil)))
	defer server.Close()
	s := (&rig{t: t, ctx: t.Context(), url: server.URL}).state()
	for _, e := range s.Elements {
		if e.Up || e.External != (e.Name == "hlr") || e.External != (e.Error == "") {
			t.Errorf("%+v", e)
		}
	}
	if len(s.Elements) != len(cfg.Elements) || s.Links[0].Known || s.Handsets[0].Error == "" {
		t.Errorf("%+v", s)
	}
}

func TestALargeLabIsShownInPart(t *testing.T) {
	r := newRig(t, "ranges: [{msisdn: '+447000000000', imsi: '001019000000000', count: 100000}]")
	r.do(`POST /page/messages {"from": "+447000000007", "to": "a", "text": "Hi"}`, `POST /page/messages {"from": "Bank", "to": "a", "text": "Hi"}`)
	s := get[state](r, "/page/state?handset=447000000007&handset=447700900101&handset=nobody")
	h := s.Handsets[len(s.Handsets)-2:]
	if len(s.Handsets) != len(r.fleet.Lab().Subscribers)+2 || len(h[0].Sent) != 1 || h[1].Error == "" || len(s.Handsets[0].Inbox) != 2 {
		t.Errorf("handsets: %+v", s.Handsets)
	}
	if m := r.news()[0]; !slices.Contains(m.Subscribers, "447000000007") {
		t.Errorf("the first message: %+v", m)
	}
}

func TestASubscriberIsAddedChangedAndRemoved(t *testing.T) {
	t.Parallel()
	r := newRig(t, "")
	added := func() handset { return get[state](r, "/page/state?handset=447700900555").Handsets[3] }
	r.do(`POST /page/subscribers {"msisdn": "+447700900555"}`, `POST /page/messages {"from": "a", "to": "+447700900555", "text": "Hi"}`)
	r.call(http.StatusConflict, `POST /page/subscribers {"msisdn": "+447700900555"}`)
	r.do(`POST /page/subscribers/changes {"subscriber": "447700900555", "barred": ["mt"], "attached": false}`)
	if h := added(); len(h.Inbox) != 1 || h.Attached || h.Subscription.Barred.Text() != "mt" {
		t.Errorf("got %+v, %+v", h, h.Subscription)
	}
	r.do(`POST /page/subscribers/removals {"subscriber": "447700900555"}`)
	if h := added(); !h.Unknown || h.Subscription != nil {
		t.Errorf("once removed: %+v", h)
	}
}

func TestBadRequests(t *testing.T) {
	r := newRig(t, "")
	for request, want := range map[string]string{
		`POST /page/messages {"from": "a"}`:                              "a recipient",
		`POST /page/messages {"frm": "a"}`:                               "frm",
		`POST /page/faults {"element": "hrl", "abort": true}`:            "hlr",
		`POST /page/links {"from": "smsc", "to": "gmsc", "up": false}`:   "no M3UA or CBSP link",
		`POST /page/clock {}`:                                            "give a duration",
		"GET /page/ladder?after=x":                                       "after",
		"GET /page/state?" + strings.Repeat("handset=1&", maxLookedUp+1): "at most 12",
	} {
		if got := r.call(http.StatusBadRequest, request); !strings.Contains(got, want) {
			t.Errorf("%s: %s, want %q", request, got, want)
		}
	}
	r.call(http.StatusNotFound, "POST /page/handsets/nobody/attach")
	r.call(http.StatusNotFound, "GET /assets/assets.go")
}

func TestTheLadderOutlivesARestartAndAReset(t *testing.T) {
	r := newRig(t, "")
	send := func() (arrows []string) {
		r.do(hello)
		for _, m := range r.news() {
			arrows = append(arrows, m.From+" -> "+m.To+": "+m.Label)
		}
		slices.Sort(arrows) // the submission's answer races with the delivery
		return arrows
	}
	want := fmt.Sprint(send())
	r.check(r.fleet.Restart(r.ctx, "smsc"))
	r.check(r.fleet.Restart(r.ctx, "vmsc"))
	if got := fmt.Sprint(send()); got != want {
		t.Errorf("after a restart:\n%s, want\n%s", got, want)
	}
	r.check(r.fleet.Reset(r.ctx, r.fleet.Lab()))
	if got := fmt.Sprint(send()); got != want {
		t.Errorf("after a reset:\n%s, want\n%s", got, want)
	}
}

func TestTheHistoryIsBounded(t *testing.T) {
	l := newLadder(control.NewFleet(lab.Default(), nil))
	const rounds, each = 8, maxEvents / 2
	for round := range rounds {
		events := make([]trace.Event, each)
		for i := range events {
			events[i] = trace.Event{Time: time.Unix(int64(round*each+i), 0), Element: "vmsc", Layer: trace.LayerInternal, Data: []byte("Page")}
		}
		l.add(events, false)
	}
	if n := len(l.timeline.Events()); n > 2*maxEvents || l.last != 1+rounds*each {
		t.Errorf("%d events are kept, and the last message is number %d", n, l.last)
	}
	if n := l.after(1); !n.Missed || len(n.Messages) != maxHistory {
		t.Errorf("far behind: %d messages, missed %v", len(n.Messages), n.Missed)
	}
	if n := l.after(l.last - 3); n.Missed || len(n.Messages) != 3 {
		t.Errorf("just behind: %d messages, missed %v", len(n.Messages), n.Missed)
	}
}

func TestTsharkReadsTheDownload(t *testing.T) {
	r := newRig(t, "")
	r.do(hello)
	file := filepath.Join(t.TempDir(), "live.pcap")
	r.check(os.WriteFile(file, []byte(r.call(http.StatusOK, "GET /page/capture.pcap")), 0o600))
	got := labtest.Tshark(t, file, "-Y", "gsm_sms.sms_text || _ws.malformed", "-T", "fields", "-e", "gsm_sms.sms_text", "-e", "_ws.malformed")
	if !slices.Equal(got, []string{"Hello\t", "Hello\t"}) {
		t.Errorf("tshark finds %q", got)
	}
}
