package network_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/sms/tpdu"
)

func liveHeap() float64 {
	var m runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&m)
	return float64(m.HeapAlloc)
}

func crowd(count uint64) network.Range {
	return network.Range{MSISDN: bcd.FromUint(999e9, 12), IMSI: bcd.FromUint(1019e9, 15), Count: count}
}

// BenchmarkCrowd sends between random handsets, so that its records are not in the cache.
func BenchmarkCrowd(b *testing.B) {
	for _, count := range []uint64{1e4, 1e5, 1e6} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			r, random := crowd(count), rand.New(rand.NewPCG(1, 2))
			n, before := newNetwork(b, r), liveHeap()
			b.ReportAllocs()
			for b.Loop() {
				from, _ := r.At(random.Uint64N(count))
				to, _ := r.At(random.Uint64N(count))
				n.Do(func() {
					if _, err := n.vmsc.Handset(from.String()).Send(tpdu.International(to), network.Content{Text: "hello"}, nil); err != nil {
						b.Fatal(err)
					}
				})
			}
			b.ReportMetric((liveHeap()-before)/1e6, "MB-live")
			runtime.KeepAlive(n)
		})
	}
}

// BenchmarkQueue submits to subscribers who are absent, so that every message stays.
func BenchmarkQueue(b *testing.B) {
	for _, queued := range []uint64{1e4, 1e5} {
		b.Run(fmt.Sprint(queued), func(b *testing.B) {
			for b.Loop() {
				r := crowd(queued)
				n := newNetwork(b, r)
				for i := range queued {
					to, _ := r.At(i)
					n.vmsc.Handset(to.String()).Detach()
				}
				before := liveHeap()
				for i := range queued {
					to, _ := r.At(i)
					n.Do(func() {
						if _, err := n.smsc.Submit(n.to, tpdu.International(to), network.Content{Text: "hello"}); err != nil {
							b.Fatal(err)
						}
					})
				}
				b.ReportMetric((liveHeap()-before)/float64(queued), "B-live/message")
				runtime.KeepAlive(n)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(queued), "ns/message")
		})
	}
}
