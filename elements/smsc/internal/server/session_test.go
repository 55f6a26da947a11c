package server_test

import (
	"bytes"
	"errors"
	"log/slog"
	"net"
	"testing"
	"testing/synctest"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements/smsc/internal/server"
	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/proto/smpp"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sched"
)

// pipes is a listener whose connections have no buffer and obey synctest's clock.
type pipes chan net.Conn

func (p pipes) Accept() (net.Conn, error) {
	if conn, ok := <-p; ok {
		return conn, nil
	}
	return nil, net.ErrClosed
}
func (p pipes) Close() error { close(p); return nil }
func (pipes) Addr() net.Addr { return nil }

const capacity = 5

// rig runs a server whose one account has every number, so that no network is needed.
func rig(t *testing.T, throttle int, sync error, test func(t *testing.T, dial func() *client)) {
	synctest.Test(t, func(t *testing.T) {
		loop, listener := sched.New(), make(pipes)
		defer loop.Close()
		s := server.New(listener, server.Config{Loop: loop, Log: slog.New(slog.DiscardHandler), Sync: func() error { return sync }, Trace: func(string, smpp.Alphabets, bool, []byte) {}})
		defer s.Close()
		loop.Do(func() {
			centre := smsc.New(network.Env{Loop: loop}, smsc.Config{
				Capacity: capacity, Address: gsmmap.MustParseAddress("+447700900000"), Routes: []smsc.Route{{Prefix: bcd.MustParse("4"), Application: "smslab"}},
			})
			s.Attach(centre, []server.Account{{SystemID: "smslab", Password: "smslab", Throttle: throttle}})
		})
		test(t, func() *client {
			near, far := net.Pipe()
			listener <- far
			return &client{t: t, conn: near}
		})
	})
}

func TestIdleClientsAreDropped(t *testing.T) {
	rig(t, 0, nil, func(t *testing.T, dial func() *client) {
		start, mute, bound := time.Now(), dial(), dial()
		bound.ask(bind(smpp.BindTransceiver), smpp.StatusOK)
		mute.expectClosed()
		probe := bound.expect(smpp.EnquireLink, smpp.StatusOK)
		bound.write(bound.encode(probe.Response(smpp.StatusOK)))
		bound.expect(smpp.EnquireLink, smpp.StatusOK)
		bound.expect(smpp.Unbind, smpp.StatusOK)
		if bound.expectClosed(); time.Since(start) != 3*time.Minute {
			t.Errorf("dropped after %v", time.Since(start))
		}
	})
}

func TestAClientThatDoesNotReadHarmsNobody(t *testing.T) {
	rig(t, 0, nil, func(t *testing.T, dial func() *client) {
		stuck, sender, reader := dial(), dial(), dial()
		stuck.ask(bind(smpp.BindReceiver), smpp.StatusOK)
		sender.ask(bind(smpp.BindTransmitter), smpp.StatusOK)
		sender.ask(submit(func(*smpp.PDU) {}), smpp.StatusOK)
		reader.ask(bind(smpp.BindReceiver), smpp.StatusOK)
		flood := bytes.Repeat(stuck.encode(smpp.PDU{Command: smpp.EnquireLink}), 60_000)
		if n, err := stuck.conn.Write(flood); err == nil || n > 600<<10 {
			t.Errorf("the server took %d octets: %v", n, err)
		}
		reader.take(smpp.StatusTemporaryAppError)
		if p := reader.take(smpp.StatusOK); string(p.ShortMessage) != "Hi" {
			t.Errorf("got %+v", p)
		}
	})
}

func TestThrottle(t *testing.T) {
	rig(t, 2, nil, func(_ *testing.T, dial func() *client) {
		c, p := dial(), submit(func(*smpp.PDU) {})
		c.ask(bind(smpp.BindTransmitter), smpp.StatusOK)
		for range 2 {
			c.ask(p, smpp.StatusOK)
			c.ask(p, smpp.StatusOK)
			c.ask(p, smpp.StatusThrottled)
			<-time.After(5 * time.Second)
		}
	})
}

func TestNothingIsWrittenIfTheStoreFails(t *testing.T) {
	rig(t, 0, errors.New("the disk is full"), func(_ *testing.T, dial func() *client) {
		c := dial()
		c.write(c.encode(bind(smpp.BindTransmitter)))
		c.expectClosed()
	})
}

func TestAFullQueueRefusesAndRecovers(t *testing.T) {
	rig(t, 0, nil, func(_ *testing.T, dial func() *client) {
		sender, receiver, p := dial(), dial(), submit(func(*smpp.PDU) {})
		sender.ask(bind(smpp.BindTransmitter), smpp.StatusOK)
		for range capacity {
			sender.ask(p, smpp.StatusOK)
		}
		sender.ask(p, smpp.StatusQueueFull)
		receiver.ask(bind(smpp.BindReceiver), smpp.StatusOK)
		for range capacity {
			receiver.take(smpp.StatusOK)
		}
		synctest.Wait()
		sender.ask(p, smpp.StatusOK)
	})
}
