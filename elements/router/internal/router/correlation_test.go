package router

import (
	"runtime"
	"testing"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/sched"
)

var imsi = bcd.MustParse("001017000000102")

// inLoop gives f a table whose IDs live for a minute.
func inLoop(capacity int, store network.Store, f func(*sched.Loop, *correlations)) {
	loop := sched.New()
	defer loop.Close()
	loop.Do(func() {
		f(loop, newCorrelations(network.Env{Loop: loop, Store: store}, time.Minute, capacity, func(packed) {}))
	})
}

func (t *correlations) addOne() packed {
	c := correlation{id: t.draw(imsi), imsi: pack(imsi), asker: pack(bcd.MustParse("999710000003")), lmsi: optional.Some[gsmmap.LMSI](7)}
	c.nodes[viaSGSN] = pack(bcd.MustParse("447700900006"))
	t.add(c)
	return c.id
}

func TestAnIDHasTheFirstSixDigitsOfItsIMSI(t *testing.T) {
	inLoop(1, nil, func(_ *sched.Loop, ids *correlations) {
		id := ids.draw(imsi).digits()
		if id.Len() != 15 || !id.HasPrefix(bcd.MustParse("001017")) || pack(imsi).digits() != imsi {
			t.Errorf("got %v", id)
		}
	})
}

func TestIDsEndByAgeOrForRoom(t *testing.T) {
	inLoop(3, nil, func(loop *sched.Loop, ids *correlations) {
		renewed, evicted, expired := ids.addOne(), ids.addOne(), ids.addOne()
		loop.Advance(30 * time.Second)
		again := *ids.find(renewed)
		ids.release(renewed)
		ids.add(again)
		newest := ids.addOne()
		if ids.find(evicted) != nil || ids.find(expired) == nil || ids.evicted != 1 {
			t.Errorf("the oldest must make room, and %d did", ids.evicted)
		}
		loop.Advance(31 * time.Second)
		if ids.find(expired) != nil || ids.find(renewed) == nil || ids.find(newest) == nil || len(ids.places) != 2 {
			t.Errorf("%d live after a minute, want the renewed one and the newest", len(ids.places))
		}
		loop.Advance(time.Minute)
		if len(ids.places) != 0 || ids.timer.Running() {
			t.Errorf("%d live for ever", len(ids.places))
		}
	})
}

func TestIDsOutliveARestart(t *testing.T) {
	store := network.MemoryStore{}
	var kept correlation
	inLoop(9, store, func(_ *sched.Loop, ids *correlations) {
		ids.release(ids.addOne())
		kept = *ids.find(ids.addOne())
	})
	inLoop(9, store, func(_ *sched.Loop, ids *correlations) {
		err := ids.restore()
		if got := ids.find(kept.id); err != nil || len(ids.places) != 1 || *got != kept {
			t.Errorf("got %+v and %v, want only %+v", got, err, kept)
		}
		store.Put(correlationsTable, keyOf(kept.id), []byte("short"))
		if ids.restore() == nil {
			t.Error("took a damaged record")
		}
	})
}

// FuzzRestore damages a record. It is refused, or it gives an ID that expires in its time.
func FuzzRestore(f *testing.F) {
	store := network.MemoryStore{}
	var id packed
	inLoop(1, store, func(_ *sched.Loop, ids *correlations) { id = ids.addOne() })
	key := string(keyOf(id))
	f.Add(store[correlationsTable][key])
	f.Fuzz(func(t *testing.T, value []byte) {
		inLoop(1, network.MemoryStore{correlationsTable: {key: value}}, func(loop *sched.Loop, ids *correlations) {
			if ids.restore() != nil {
				return
			}
			if c := ids.find(id); c != nil && c.imsi.digits().IsZero() {
				t.Errorf("%+v has no IMSI", c)
			}
			loop.Advance(2 * time.Minute)
			if len(ids.places) > 0 {
				t.Error("the ID outlives its lifetime")
			}
		})
	})
}

// BenchmarkAMillionIDs gives the memory that the process has taken from the system for them.
func BenchmarkAMillionIDs(b *testing.B) {
	const million = 1_000_000
	for b.Loop() {
		inLoop(million, nil, func(_ *sched.Loop, ids *correlations) {
			for range million {
				ids.addOne()
			}
			var m runtime.MemStats
			runtime.ReadMemStats(&m)
			b.ReportMetric(float64(m.Sys)/1e6, "MB")
			b.ReportMetric(float64(len(ids.places)), "live")
		})
	}
}
