package node

import (
	"errors"
	"time"

	"github.com/smslab/smslab/internal/proto/cbsp"
)

var errNoKeepAlive = errors.New("the peer did not answer KEEP-ALIVE")

// keepAlive watches a CBC's links. Like M3UA's heartbeat it runs on real time, so that an
// advance need not stop at each period; a jump of the clock makes up for one only.
// A nil *keepAlive does nothing.
type keepAlive struct {
	node   *Node
	period time.Duration
	frame  []byte
	timer  *time.Timer
	last   time.Time // on the lab's clock
	held   bool      // the lab is being advanced or reset, and nothing may be in flight
}

func startKeepAlive(n *Node, period time.Duration) (*keepAlive, error) {
	if period == 0 {
		return nil, nil
	}
	m := cbsp.Message{Type: cbsp.KeepAlive, KeepAlive: new(cbsp.Seconds(period / time.Second))}
	frame, err := m.Append(nil, cbsp.Split)
	if err != nil {
		return nil, err
	}
	k := &keepAlive{node: n, period: period, frame: frame, last: n.loop.Now()}
	k.timer = time.AfterFunc(period, func() { n.loop.Do(k.tick) })
	return k, nil
}

func (k *keepAlive) stop() {
	if k != nil && k.timer != nil {
		k.timer.Stop()
		k.timer = nil
	}
}

func (k *keepAlive) tick() {
	if k.timer == nil {
		return
	}
	if k.held {
		k.timer.Reset(k.period)
		return
	}
	for _, link := range k.node.cbsp.links {
		if link.conn != nil && link.conn.probed {
			k.node.cbsp.drop(link, link.conn, errNoKeepAlive)
		}
	}
	k.probe()
}

func (k *keepAlive) clockSet(held bool) {
	if k == nil || k.timer == nil {
		return
	}
	if k.held = held; !held && k.node.loop.Now().Sub(k.last) >= k.period {
		k.probe()
	}
}

func (k *keepAlive) probe() {
	k.last = k.node.loop.Now()
	k.timer.Reset(k.period)
	for _, link := range k.node.cbsp.links {
		if k.node.sendCBSP(link.peer, k.frame) == nil {
			link.conn.probed = true
		}
	}
}
