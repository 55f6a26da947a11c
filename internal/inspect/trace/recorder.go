package trace

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/ring"
)

// defaultLimit is the number of events that a Recorder keeps unless told otherwise.
const defaultLimit = 1 << 16

// maxBytes bounds the data kept, since a peer chooses the size of its messages.
const maxBytes = 32 << 20

// More than floodEvents in one floodWindow is no scenario and nothing that a person reads.
// Only the last floodLimit are then kept, so that a flood leaves no memory behind.
const (
	floodEvents = 16384
	floodWindow = 10 * time.Second
	floodLimit  = 256
)

// Under a runner, whose verdicts rest on every event, there is no flood rule, and these are the bounds.
const (
	wholeLimit = 1 << 18
	wholeBytes = 128 << 20
)

// Recorder keeps an element's latest events. The element writes inside its loop,
// and any goroutine may read. A nil *Recorder records nothing.
type Recorder struct {
	element string
	limit   int
	on      atomic.Bool // keep || sink != nil

	mu        sync.Mutex
	keep      bool
	sink      func(Event)
	events    ring.Queue[Event]
	bytes     int
	seq       uint64
	cleared   uint64 // seq at the latest Clear
	whole     bool
	latest    time.Time
	windowEnd time.Time
	inWindow  int
	flooded   bool          // in this window or the one before
	more      chan struct{} // closed by the next event; nil while nobody waits
}

// NewRecorder returns a recorder, switched on, that keeps the last limit events
// of an element. A limit of 0 means defaultLimit.
func NewRecorder(element string, limit int) *Recorder {
	if limit <= 0 {
		limit = defaultLimit
	}
	r := &Recorder{element: element, limit: limit}
	r.SetEnabled(true)
	return r
}

// Enabled tells whether events go anywhere, for callers that must work to make one.
func (r *Recorder) Enabled() bool { return r != nil && r.on.Load() }

// SetEnabled starts or stops keeping events. A sink gets them either way.
func (r *Recorder) SetEnabled(on bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.keep = on
	r.on.Store(r.keep || r.sink != nil)
}

// SetSink has each event passed to sink as it is recorded, so that a capture file
// misses none. sink must not call r. Once SetSink(nil) returns, no call is under way.
func (r *Recorder) SetSink(sink func(Event)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.sink = sink
	r.on.Store(r.keep || r.sink != nil)
}

// Tap records an M3UA message. It has the form of m3ua's tap.
func (r *Recorder) Tap(sent bool, link string, stream uint16, msg []byte) {
	if r.Enabled() {
		r.record(Event{Layer: LayerM3UA, Sent: sent, Peer: link, Stream: stream}, msg)
	}
}

// Record records a copy of data, which was received from peer or is about to be sent to it.
func (r *Recorder) Record(layer Layer, sent bool, peer string, data []byte) {
	if r.Enabled() {
		r.record(Event{Layer: layer, Sent: sent, Peer: peer}, data)
	}
}

// RecordSMPP records a copy of a PDU of the session with the application at an address.
func (r *Recorder) RecordSMPP(session string, alphabets smpp.Alphabets, sent bool, pdu []byte) {
	if r.Enabled() {
		r.record(Event{Layer: LayerSMPP, Sent: sent, Peer: SME, Session: session, Coding0: alphabets[0], Coding1: alphabets[1]}, pdu)
	}
}

func (r *Recorder) record(e Event, data []byte) {
	r.mu.Lock()
	defer r.mu.Unlock()
	// Wall time, which processes share, but never backwards, so that sorting by
	// time keeps an element's own order.
	if now := time.Now().Round(0); now.After(r.latest) {
		r.latest = now
	}
	r.seq++
	e.Seq, e.Time, e.Element, e.Data = r.seq, r.latest, r.element, slices.Clone(data)
	if r.sink != nil {
		r.sink(e)
	}
	if !r.keep {
		return
	}
	r.store(e)
	if r.more != nil {
		close(r.more)
		r.more = nil
	}
}

func (r *Recorder) store(e Event) {
	if e.Time.After(r.windowEnd) {
		r.flooded = r.inWindow > floodEvents && e.Time.Sub(r.windowEnd) < floodWindow
		r.windowEnd, r.inWindow = e.Time.Add(floodWindow), 0
	}
	r.inWindow++
	begins := !r.flooded && r.inWindow > floodEvents && !r.whole
	r.flooded = r.flooded || begins
	limit, room := r.limit, maxBytes
	if r.whole {
		limit, room = wholeLimit, wholeBytes
	} else if r.flooded {
		limit = min(limit, floodLimit)
	}
	r.bytes += len(e.Data)
	for r.events.Len() > 0 && (r.events.Len() >= limit || r.bytes > room) {
		r.bytes -= len(r.events.Pop().Data)
	}
	if begins { // a ring never shrinks
		var small ring.Queue[Event]
		for kept := range r.events.All() {
			small.Push(*kept)
		}
		r.events = small
	}
	r.events.Push(e)
}

// KeepWhole lifts the flood rule until the next Clear.
func (r *Recorder) KeepWhole() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.whole = true
}

// Cleared returns the sequence number of the last event before the latest Clear.
func (r *Recorder) Cleared() uint64 {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.cleared
}

// Last returns the sequence number of the latest event, or 0.
func (r *Recorder) Last() uint64 {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.seq
}

// after is After for a caller that holds the lock.
func (r *Recorder) after(seq uint64) []Event {
	i := r.events.Len()
	for i > 0 && r.events.At(i-1).Seq > seq {
		i--
	}
	var events []Event
	for ; i < r.events.Len(); i++ {
		events = append(events, *r.events.At(i))
	}
	return events
}

// After returns the events kept whose sequence number is above seq. If the first
// is not seq+1, those between were lost to the limit. Their Data is read-only.
func (r *Recorder) After(seq uint64) []Event {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.after(seq)
}

// Wait is After, but waits until there is an event. It returns none if ctx ends first.
func (r *Recorder) Wait(ctx context.Context, seq uint64) []Event {
	for {
		r.mu.Lock()
		events := r.after(seq)
		if r.more == nil {
			r.more = make(chan struct{})
		}
		more := r.more
		r.mu.Unlock()
		if len(events) > 0 {
			return events
		}
		select {
		case <-more:
		case <-ctx.Done():
			return nil
		}
	}
}

// Clear forgets the events kept. Sequence numbers go on.
func (r *Recorder) Clear() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.events, r.bytes, r.inWindow, r.flooded = ring.Queue[Event]{}, 0, 0, false
	r.cleared, r.whole = r.seq, false
}
