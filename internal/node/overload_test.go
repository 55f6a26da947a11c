//go:build interop

package node_test

import (
	"testing"
	"time"

	"github.com/smslab/smslab/sigtran/tcap"
)

// A peer asks without reading until the element pushes back, and then reads.
func TestInteropAFloodLosesNoAnswer(t *testing.T) {
	const count = 300_000 // more answers than the queue and the sockets hold
	r := newRig(t)
	r.call(t, "hlr", "PUT", "/v1/trace", `{"on": false}`)
	p, s := r.dial(t, "hlr"), r.good["hlr"][0]
	p.sync()
	for range count {
		s.tcap.OTID = p.nextID()
		b, err := s.tcap.Append(nil)
		check(t, err)
		p.sendTCAP(s, b)
	}
	flood, written := p.out, make(chan error, 1)
	p.out = nil
	go func() {
		_, err := p.conn.Write(flood)
		written <- err
	}()
	deadline := time.After(time.Minute)
	for tick := time.Tick(10 * time.Millisecond); r.metric(t, "hlr", "smslab_m3ua_pauses_total") == 0; {
		select {
		case <-tick:
		case <-deadline:
			t.Fatal("the HLR never pushed back")
		}
	}
	r.dial(t, "hlr").expectService()

	// Not exchange, whose write would wait for the flood's.
	for answers := 0; answers < count; {
		if got, ok := parseSample(p.next()); ok && got.tcap.Type == tcap.End {
			answers++
		}
	}
	check(t, <-written)
	p.expectService()
	for _, series := range []string{"smslab_m3ua_refused_total", "smslab_m3ua_queued_bytes", "smslab_dialogues"} {
		if v := r.metric(t, "hlr", series); v != 0 {
			t.Errorf("%s is %v", series, v)
		}
	}
}
