package node

import (
	"bytes"
	"encoding/json"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
)

// polledLab is the lab of the latest reset by a poll. Most scenarios start from the same one,
// and reading it costs more than the reset.
type polledLab struct {
	text []byte
	cfg  *lab.Config
}

// Poll answers a request that came on a control.Line. It does not wait for the store.
func (n *Node) Poll(p control.Poll) (r control.Reading) {
	n.loop.Do(func() {
		err := n.obey(p)
		if err != nil {
			r.Problem = err.Error()
			return
		}
		n.loop.FireDue() // as in Status
		s := n.progress()
		r = control.Reading{Sent: s.Sent, Received: s.Received, NextTimer: s.NextTimer, TraceAfter: s.TraceAfter}
		if p.Status {
			r.Status = new(n.status())
		}
		if p.Events {
			r.Events = n.recorder.After(p.After)
		}
	})
	return r
}

func (n *Node) obey(p control.Poll) (err error) {
	if p.Reset != nil {
		err = n.resetTo(p.Reset)
	}
	if err == nil && p.Whole {
		_, err = n.putTrace(nil, control.Trace{On: new(true), Whole: true})
	}
	if err == nil && p.Clock != nil {
		_, err = n.postClock(nil, *p.Clock)
	}
	return err
}

func (n *Node) resetTo(text []byte) error {
	if bytes.Equal(text, n.polled.text) {
		return n.reset(n.polled.cfg)
	}
	cfg := new(lab.Config)
	err := json.Unmarshal(text, cfg)
	if err != nil {
		return err
	}
	_, err = n.postReset(nil, cfg)
	if err == nil {
		n.polled = polledLab{text, cfg}
	}
	return err
}
