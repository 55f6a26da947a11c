package router

import (
	cryptorand "crypto/rand"
	"encoding/binary"
	"math/rand/v2"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/sched"
)

// packed is up to 15 digits and their count in one word, since a million records are kept. Zero is none.
type packed uint64

const packedDigits = 15

func pack(d bcd.Digits) packed {
	var octets [16]byte
	d.AppendPacked(octets[:0], 0)
	const digitBits = 1<<(4*packedDigits) - 1
	return packed(binary.LittleEndian.Uint64(octets[:])&digitBits | uint64(min(d.Len(), packedDigits))<<(4*packedDigits))
}

func (p packed) digits() bcd.Digits {
	var octets [8]byte
	binary.LittleEndian.PutUint64(octets[:], uint64(p))
	d, _ := bcd.Unpack(octets[:], int(p>>(4*packedDigits))) // eight octets hold any count
	return d
}

// correlation is what is kept under an MT correlation ID (TS 29.002 23.3.6).
type correlation struct {
	id, imsi, asker packed
	nodes           [2]packed // by path
	expires         int64     // Unix nanoseconds on the lab's clock
	lmsi            optional.Number[gsmmap.LMSI]
	tried           [2]bool // by path
	older, newer    place
}

func (c *correlation) hasBothPaths() bool { return c.nodes[viaMSC] != 0 && c.nodes[viaSGSN] != 0 }

// place is an index of a record. The first is the head of the ring that has them in order of expiry.
type place uint32

// pageSize lets the records grow without being copied.
const pageSize = 1024

// correlations are the live IDs. All live equally long, so the oldest expires first.
type correlations struct {
	env      network.Env
	lifetime time.Duration
	capacity int
	released func(id packed)

	places  map[packed]place
	pages   []*[pageSize]correlation
	used    place
	free    place // the first of a chain through newer
	random  *rand.Rand
	timer   sched.Timer
	evicted uint64
}

func newCorrelations(env network.Env, lifetime time.Duration, capacity int, released func(packed)) *correlations {
	var seed [32]byte
	_, _ = cryptorand.Read(seed[:]) // it never fails
	return &correlations{
		env: env, lifetime: lifetime, capacity: capacity, released: released,
		places: map[packed]place{}, pages: []*[pageSize]correlation{new([pageSize]correlation)}, used: 1, random: rand.New(rand.NewChaCha8(seed)),
	}
}

func (t *correlations) at(p place) *correlation { return &t.pages[p/pageSize][p%pageSize] }

func (t *correlations) oldest() *correlation { return t.at(t.at(0).newer) }

func (t *correlations) now() int64 { return t.env.Loop.Now().UnixNano() }

// draw gives an unused ID: the first six digits of the IMSI, and nine at random (TS 23.040 3.2.7a).
func (t *correlations) draw(imsi bcd.Digits) packed {
	const senderIDs = 1_000_000_000
	head, _ := imsi.Uint()
	for range max(imsi.Len()-6, 0) {
		head /= 10
	}
	for {
		id := pack(bcd.FromUint(head*senderIDs+t.random.Uint64N(senderIDs), packedDigits))
		if t.places[id] == 0 && id != pack(imsi) {
			return id
		}
	}
}

// find returns a record that is valid until the next change, or nil.
func (t *correlations) find(id packed) *correlation {
	p := t.places[id]
	if p == 0 || t.at(p).expires <= t.now() {
		return nil
	}
	return t.at(p)
}

func (t *correlations) add(c correlation) {
	c.expires = t.now() + int64(t.lifetime)
	t.insert(c)
	t.save(&c)
}

func (t *correlations) insert(c correlation) {
	if len(t.places) >= t.capacity {
		t.evicted++
		t.release(t.oldest().id)
	}
	p := t.free
	if p != 0 {
		t.free = t.at(p).newer
	} else {
		p = t.used
		t.used++
	}
	if int(p/pageSize) == len(t.pages) {
		t.pages = append(t.pages, new([pageSize]correlation))
	}
	*t.at(p), t.places[c.id] = c, p
	t.link(p)
	if !t.timer.Running() {
		t.watch()
	}
}

// link makes a record the newest.
func (t *correlations) link(p place) {
	head, c := t.at(0), t.at(p)
	c.older, c.newer = head.older, 0
	t.at(head.older).newer = p
	head.older = p
}

func (t *correlations) unlink(p place) {
	c := t.at(p)
	t.at(c.older).newer = c.newer
	t.at(c.newer).older = c.older
}

// release does nothing to an ID that has gone.
func (t *correlations) release(id packed) {
	p := t.places[id]
	if p == 0 {
		return
	}
	t.unlink(p)
	delete(t.places, id)
	t.at(p).newer, t.free = t.free, p
	t.erase(id)
	t.released(id)
}

// watch wakes at most once a second: find does not wait for it.
func (t *correlations) watch() {
	if len(t.places) > 0 {
		t.env.Loop.Start(&t.timer, max(time.Duration(t.oldest().expires-t.now()), time.Second), t)
	}
}

// Expire releases the IDs whose time is over.
func (t *correlations) Expire() {
	for len(t.places) > 0 && t.oldest().expires <= t.now() {
		t.release(t.oldest().id)
	}
	t.watch()
}
