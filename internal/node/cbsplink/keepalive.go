package cbsplink

import (
	"errors"
	"time"

	"github.com/smslab/smslab/internal/proto/cbsp"
)

var errNoKeepAlive = errors.New("the peer did not answer KEEP-ALIVE")

// KeepAlive watches a CBC's links. Like M3UA's heartbeat it runs on real time, so that an
// advance need not stop at each period; a jump of the clock makes up for one only.
// A nil *KeepAlive does nothing.
type KeepAlive struct {
	port   *Port
	period time.Duration
	frame  []byte
	timer  *time.Timer
	last   time.Time // on the lab's clock
	held   bool      // the lab is being advanced or reset, and nothing may be in flight
}

// StartKeepAlive, inside the loop, probes the links once a period. With 0 it gives nil.
func (p *Port) StartKeepAlive(period time.Duration) (*KeepAlive, error) {
	if period == 0 {
		return nil, nil
	}
	m := cbsp.Message{Type: cbsp.KeepAlive, KeepAlive: new(cbsp.Seconds(period / time.Second))}
	frame, err := m.Append(nil, cbsp.Split)
	if err != nil {
		return nil, err
	}
	loop := p.node.Loop()
	k := &KeepAlive{port: p, period: period, frame: frame, last: loop.Now()}
	k.timer = time.AfterFunc(period, func() { loop.Do(k.tick) })
	return k, nil
}

// Stop is called inside the loop.
func (k *KeepAlive) Stop() {
	if k != nil && k.timer != nil {
		k.timer.Stop()
		k.timer = nil
	}
}

func (k *KeepAlive) tick() {
	if k.timer == nil {
		return
	}
	if k.held {
		k.timer.Reset(k.period)
		return
	}
	for _, link := range k.port.links {
		if link.conn != nil && link.conn.probed {
			k.port.drop(link, link.conn, errNoKeepAlive)
		}
	}
	k.probe()
}

// ClockSet pauses the probes while the clock is held.
func (k *KeepAlive) ClockSet(held bool) {
	if k == nil || k.timer == nil {
		return
	}
	k.held = held
	if !held && k.port.node.Loop().Now().Sub(k.last) >= k.period {
		k.probe()
	}
}

func (k *KeepAlive) probe() {
	k.last = k.port.node.Loop().Now()
	k.timer.Reset(k.period)
	for _, link := range k.port.links {
		if k.port.Send(link.peer, k.frame) == nil {
			link.conn.probed = true
		}
	}
}
