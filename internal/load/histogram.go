package load

import (
	"encoding/base64"
	"encoding/binary"
	"errors"
	"math/bits"
)

// Histogram is latencies as text: in base64, a pair of varints for each bucket that is not empty.
// The first is its microseconds less those of the bucket before it, and the second its count.
type Histogram string

// How many leading bits of a latency a histogram keeps. A second's is within 1%, to keep logs short.
const (
	wholeBits  = 64
	secondBits = 8
)

// maxOperations is more than any run has, and leaves room to add the counts of all shards.
const maxOperations = 1e15

type bucket struct{ micros, count uint64 }

// histogram rounds latencies up to so many leading bits.
func (t *tally) histogram(keep int) Histogram {
	var buckets []bucket
	for _, bar := range t.latency.Distribution() {
		if bar.Count == 0 {
			continue
		}
		micros := uint64(bar.From)
		micros = min(micros|(1<<max(bits.Len64(micros)-keep, 0)-1), uint64(longestLatency.Microseconds()))
		if len(buckets) == 0 || buckets[len(buckets)-1].micros != micros {
			buckets = append(buckets, bucket{micros: micros})
		}
		buckets[len(buckets)-1].count += uint64(bar.Count)
	}
	var data []byte
	var before uint64
	for _, b := range buckets {
		data, before = binary.AppendUvarint(binary.AppendUvarint(data, b.micros-before), b.count), b.micros
	}
	return Histogram(base64.StdEncoding.EncodeToString(data))
}

var errHistogram = errors.New("a histogram cannot be read")

// buckets also gives the sum of their counts.
func (h Histogram) buckets() (all []bucket, total uint64, err error) {
	data, err := base64.StdEncoding.DecodeString(string(h))
	if err != nil {
		return nil, 0, errHistogram
	}
	for micros := uint64(0); len(data) > 0; {
		step, n := binary.Uvarint(data)
		count, m := binary.Uvarint(data[max(n, 0):])
		if n <= 0 || m <= 0 || step > uint64(longestLatency.Microseconds())-micros || count > maxOperations-total {
			return nil, 0, errHistogram
		}
		data = data[n+m:]
		micros += step
		total += count
		all = append(all, bucket{micros, count})
	}
	return all, total, nil
}

// add counts a stretch of time that [Stats.check] has passed.
func (t *tally) add(s Stats, h Histogram) {
	buckets, timed, _ := h.buckets()
	for _, b := range buckets {
		_ = t.latency.RecordValues(int64(b.micros), int64(b.count)) // it is in range
	}
	t.failed += s.Failed
	t.untimed = t.untimed + s.Completed - timed
}
