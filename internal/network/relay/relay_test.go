package relay

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/test/testenv"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/sched"
)

var sc, msisdn = gsmmap.MustParseAddress("+44"), gsmmap.MustParseAddress("123")

func TestFrames(t *testing.T) {
	for octets, want := range map[string]Frame{
		"0011 01 01 00000007 110244 010321f3 aabb": {Type: MTData, Reference: 7, MT: network.MTData{SC: sc, MSISDN: msisdn, Priority: true, TPDU: []byte{0xAA, 0xBB}}},
		"0010 02 00 01000000 110244 010321f3 aa":   {Type: MOData, Reference: 1 << 24, MO: network.MOData{SC: sc, MSISDN: msisdn, TPDU: []byte{0xAA}}},
		"000f 05 00 00000000 110244 010321f3":      {Type: AlertSC, Alert: network.Alert{SC: sc, MSISDN: msisdn}},
		"0008 03 00 00000007":                      {Type: Ack, Reference: 7},
		"000b 04 06 00000007 05 00 aa": {Type: Error, Reference: 7, Report: network.Report{
			Cause: network.AbsentSubscriber, Absence: optional.Some(gsmmap.AbsentNoPagingResponseMSC), MWSet: true, TPDU: []byte{0xAA},
		}},
	} {
		b := testenv.Hex(t, octets)
		if got, err := want.Append(nil); err != nil || !slices.Equal(got, b) {
			t.Errorf("wrote %x, %v; want %s", got, err, octets)
		}
		var got Frame
		if err := got.Parse(b); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s read as %+v, %v", octets, got, err)
		}
		for n := range b {
			if got.Parse(b[:n]) == nil {
				t.Errorf("read the first %d octets of %s", n, octets)
			}
			// With a length to match, only the TPDU may be cut.
			b[1] = byte(n)
			tpdu := len(want.MT.TPDU) + len(want.MO.TPDU) + len(want.Report.TPDU)
			if err := got.Parse(b[:n]); (err == nil) != (n >= len(b)-tpdu) {
				t.Errorf("%x: %v", b[:n], err)
			}
			b[1] = byte(len(b))
		}
	}
}

// end is a link on its own loop, and the role behind it, which answers when told to.
type end struct {
	*Link
	got     []string
	replies []network.Replier
	ups     int
	tapped  uint64
}

func newEnd(t *testing.T) *end {
	e := new(end)
	e.Link = New(sched.New(), Config{OnUp: func() { e.ups++ }, Tap: func(bool, string, []byte) { e.tapped++ }})
	e.ServeGateway(role{e})
	e.ServeCentre(role{e})
	t.Cleanup(e.Close)
	return e
}

type role struct{ *end }

func (r role) ForwardMT(m *network.MTData, reply network.Replier) {
	r.got, r.replies = append(r.got, "mt "+string(m.TPDU)), append(r.replies, reply)
}

func (r role) ForwardMO(m *network.MOData, reply network.Replier) {
	r.got, r.replies = append(r.got, "mo "+string(m.TPDU)), append(r.replies, reply)
}

func (r role) AlertSC(a *network.Alert) error {
	r.got = append(r.got, "alert "+a.MSISDN.String())
	return nil
}

func (e *end) do(f func()) {
	synctest.Wait()
	e.loop.Do(f)
	synctest.Wait()
}

func (e *end) note(name string) network.ReplyFunc {
	return func(r *network.Report) { e.got = append(e.got, fmt.Sprintf("%s:%v%s", name, r.Cause, r.TPDU)) }
}

func (e *end) mt(text string) {
	e.do(func() { e.ForwardMT(&network.MTData{TPDU: []byte(text)}, e.note(text)) })
}

func (e *end) reply(i int, r network.Report) { e.do(func() { e.replies[i].Reply(&r) }) }

func (e *end) want(t *testing.T, want string) {
	t.Helper()
	e.do(func() {
		if got := strings.Join(e.got, ", "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		e.got = nil
	})
}

// trickle reads three octets at a time, so that frames come in pieces.
type trickle struct{ net.Conn }

func (c trickle) Read(b []byte) (int, error) { return c.Conn.Read(b[:3]) }

func join(a, b *end) net.Conn {
	near, far := net.Pipe()
	go a.Run(near)
	go b.Run(trickle{far})
	return near
}

func TestPipelinesBothWays(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a, b := newEnd(t), newEnd(t)
		join(a, b)
		a.mt("one")
		a.mt("two")
		b.do(func() {
			b.ForwardMO(&network.MOData{TPDU: []byte("three")}, b.note("three"))
			_ = b.AlertSC(&network.Alert{MSISDN: msisdn})
		})
		b.reply(1, network.Report{Cause: network.MSBusy})
		b.reply(0, network.Report{TPDU: []byte("!")})
		a.reply(0, network.Report{})
		a.want(t, "mo three, alert 123, two:msBusy, one:0!")
		b.want(t, "mt one, mt two, three:0")
		if sent, received := a.Counters(); sent != 3 || received != 4 || a.tapped != 7 {
			t.Errorf("sent %d, received %d, tapped %d", sent, received, a.tapped)
		}
	})
}

func TestPendingRequestsFailAndLateAnswersGoNowhere(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a, b := newEnd(t), newEnd(t)
		a.mt("early")
		conn := join(a, b)
		a.mt("cut")
		conn.Close()
		a.want(t, "early:linkDown, cut:linkDown")
		a.do(func() {
			if a.AlertSC(&network.Alert{}) == nil {
				t.Error("alerted on a link that is down")
			}
		})
		restarted := newEnd(t)
		join(restarted, b)
		restarted.mt("same reference")
		b.reply(0, network.Report{})
		restarted.want(t, "")
		join(a, b)
		restarted.want(t, "same reference:linkDown")
	})
}

func TestResetFailsThePeersRequestsAndForgetsItsOwn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a, b := newEnd(t), newEnd(t)
		join(a, b)
		a.mt("theirs")
		b.mt("own")
		b.do(b.Reset)
		a.reply(0, network.Report{})
		b.reply(0, network.Report{})
		a.mt("unserved")
		a.want(t, "mt own, theirs:systemFailure, unserved:systemFailure")
		b.want(t, "mt theirs")
		b.do(func() {
			if _, received := b.Counters(); received != 2 {
				t.Errorf("%d frames are counted: want the two requests, and not the answer to the forgotten one", received)
			}
		})
	})
}

func TestDialsUntilClosed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a, refused, conns := newEnd(t), errors.New("refused"), make(chan net.Conn, 1)
		a.Dial(func(context.Context) (net.Conn, error) {
			select {
			case conn := <-conns:
				return conn, nil
			default:
				return nil, refused
			}
		})
		check := func(want error, ups int) {
			<-time.After(time.Minute)
			a.do(func() {
				if !errors.Is(a.Err(), want) || a.ups != ups {
					t.Errorf("up %d times and now %v; want %d and %v", a.ups, a.Err(), ups, want)
				}
			})
		}
		for i := range 2 {
			check(refused, i)
			near, far := net.Pipe()
			conns <- near
			check(nil, i+1)
			far.Close()
		}
	})
}

func TestBadInputEndsTheConnection(t *testing.T) {
	for octets, want := range map[string]string{"474554202f": "length", "0008090000000000": "type", "000a0400000000010000": "rp-cause"} {
		synctest.Test(t, func(t *testing.T) {
			a := newEnd(t)
			near, far := net.Pipe()
			go func() { _, _ = far.Write(testenv.Hex(t, octets)) }()
			a.Run(near)
			if err := a.Err(); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: %v", octets, err)
			}
		})
	}
}

func TestSlowPeerMeetsCongestion(t *testing.T) {
	for name, c := range map[string]struct {
		size, taken int
		reads       bool
	}{
		"never reads":   {maxFrame - 12, congestedBacklog / maxFrame, false},
		"never answers": {0, maxOutstanding, true},
	} {
		synctest.Test(t, func(t *testing.T) {
			a := newEnd(t)
			near, far := net.Pipe()
			go a.Run(near)
			if c.reads {
				go func() { _, _ = io.Copy(io.Discard, far) }()
			}
			var causes []network.Cause
			reply := network.ReplyFunc(func(r *network.Report) { causes = append(causes, r.Cause) })
			m := &network.MTData{TPDU: make([]byte, c.size)}
			a.do(func() {
				for range c.taken + 1 {
					a.ForwardMT(m, reply)
				}
			})
			if !slices.Equal(causes, []network.Cause{network.Congestion}) {
				t.Errorf("%s: %v", name, causes)
			}
		})
	}
}
