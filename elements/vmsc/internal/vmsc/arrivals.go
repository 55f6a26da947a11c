package vmsc

import (
	"bytes"

	"github.com/smslab/smslab/internal/ring"
	gsmmap "github.com/smslab/smslab/map"
)

const maxArrivals = 256

// Arrival is a TPDU that a handset has taken: a stored part, a class 0 message or a status report.
type Arrival struct {
	Seq    int // from 1, for each handset
	Index  int // where it is stored, or 0
	Report bool
	Held   bool // the network waits for the terminal's answer to it
	SC     gsmmap.Address
	TPDU   []byte
}

type arrivals struct {
	latest ring.Queue[Arrival]
	last   int
	next   chan struct{}

	terminalAcks bool
	held         *heldAnswer
}

// Arrivals returns those of the latest 256 arrivals that follow a sequence number, the last
// such number, and a channel that is closed when it is worth asking again. A handset notes
// arrivals only once it has been asked for them.
func (h *Handset) Arrivals(after int) (list []Arrival, last int, next <-chan struct{}) {
	a := h.watched()
	if a.next == nil {
		a.next = make(chan struct{})
	}
	for arrival := range a.latest.All() {
		if arrival.Seq > after {
			list = append(list, *arrival)
		}
	}
	return list, a.last, a.next
}

// watched returns h's arrivals, which it notes from the first call on.
func (h *Handset) watched() *arrivals {
	if h.extra().arrivals == nil {
		h.extras.arrivals = new(arrivals)
	}
	return h.extras.arrivals
}

func (h *Handset) arrived(arrival Arrival) {
	if h.extras == nil || h.extras.arrivals == nil {
		return
	}
	a := h.extras.arrivals
	a.last++
	arrival.Seq, arrival.TPDU = a.last, bytes.Clone(arrival.TPDU)
	if a.terminalAcks {
		arrival.Held, a.held = true, &heldAnswer{seq: arrival.Seq, index: arrival.Index, tpdu: arrival.TPDU}
	}
	a.latest.PushLatest(arrival, maxArrivals)
	h.wakeWatchers()
}

func (h *Handset) wakeWatchers() {
	if e := h.extras; e != nil && e.arrivals != nil && e.arrivals.next != nil {
		close(e.arrivals.next)
		e.arrivals.next = nil
	}
}
