package trace

import (
	"context"
	"testing"
	"testing/synctest"
)

func TestRecorderKeepsTheLatest(t *testing.T) {
	r := NewRecorder("hlr", 3)
	buf := []byte{0}
	for range 5 {
		buf[0]++
		r.Tap(true, "gmsc", 1, buf)
	}
	got := r.after(0)
	if len(got) != 3 || got[0].Seq != 3 || got[0].Data[0] != 3 || got[0].Element != "hlr" {
		t.Errorf("After(0) = %+v", got)
	}
	if got := r.after(4); len(got) != 1 || got[0].Seq != 5 {
		t.Errorf("After(4) = %+v", got)
	}
	r.Clear()
	if got := r.after(0); len(got) != 0 || r.Last() != 5 {
		t.Errorf("after Clear: %+v, last %d", got, r.Last())
	}
}

func TestRecorderBoundsBytes(t *testing.T) {
	r := NewRecorder("hlr", 0)
	big := make([]byte, maxBytes/2)
	for range 3 {
		r.Record(LayerRelay, false, "smsc", big)
	}
	if n := len(r.after(0)); n != 2 {
		t.Errorf("kept %d events, want 2", n)
	}
}

func TestRecorderOff(t *testing.T) {
	r := NewRecorder("hlr", 0)
	r.SetEnabled(false)
	var none *Recorder
	data := []byte{1}
	allocs := testing.AllocsPerRun(10, func() {
		r.Tap(true, "gmsc", 1, data)
		none.Record(LayerRP, true, "a", data)
	})
	if allocs != 0 || r.Last() != 0 {
		t.Errorf("%v allocations, %d events", allocs, r.Last())
	}
	sunk := 0
	r.SetSink(func(Event) { sunk++ })
	r.Tap(true, "gmsc", 1, data)
	if sunk != 1 || len(r.after(0)) != 0 {
		t.Errorf("the sink got %d events and %d were kept", sunk, len(r.after(0)))
	}
}

func TestRecorderWait(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := NewRecorder("vmsc", 0)
		r.Record(LayerRP, true, "a", nil)
		ctx, cancel := context.WithCancel(t.Context())
		got := make(chan []Event)
		for _, seq := range []uint64{1, 2} {
			go func() { got <- r.Wait(ctx, seq) }()
		}
		synctest.Wait()
		r.Record(LayerRP, true, "b", nil)
		if events := <-got; len(events) != 1 || events[0].Peer != "b" {
			t.Errorf("woke with %+v", events)
		}
		cancel()
		if events := <-got; events != nil {
			t.Errorf("cancelled with %+v", events)
		}
	})
}
