package relay

import (
	"context"
	"errors"
	"io"
	"net"
	"testing"
	"testing/synctest"
	"time"
)

// The clock of these tests is synctest's, so they do not wait.

func TestHeartbeatsKeepAnIdleLinkUpUnseen(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a, b := newEnd(t), newEnd(t)
		near, far := net.Pipe()
		go a.Run(WithHeartbeat(near))
		go b.Run(WithHeartbeat(far))
		<-time.After(10 * maxSilence)
		a.do(func() {
			sent, received := a.Counters()
			if a.Err() != nil || sent+received+a.tapped != 0 {
				t.Errorf("error %v; %d frames sent, %d received, %d traced", a.Err(), sent, received, a.tapped)
			}
		})
		a.mt("one")
		b.want(t, "mt one")
	})
}

func TestACutShowsAndTheLinkResumes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a, b := newEnd(t), newEnd(t)
		cut, repaired := true, make(chan struct{})
		a.Dial(func(ctx context.Context) (net.Conn, error) {
			near, far := net.Pipe()
			if cut {
				cut = false
				go func() { _, _ = io.Copy(io.Discard, far) }()
				return WithHeartbeat(near), nil
			}
			select {
			case <-ctx.Done():
				return nil, errSilent
			case <-repaired:
			}
			go b.Run(WithHeartbeat(far))
			return WithHeartbeat(near), nil
		})
		a.mt("one")
		<-time.After(maxSilence)
		a.want(t, "one:linkDown")
		a.do(func() {
			if !errors.Is(a.Err(), errSilent) {
				t.Errorf("the link's error is %v", a.Err())
			}
		})
		<-time.After(130 * time.Second)
		close(repaired)
		<-time.After(lastRedial)
		a.mt("two")
		b.want(t, "mt two")
	})
}
