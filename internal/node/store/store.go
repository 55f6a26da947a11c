// Package store keeps an element's state in a bbolt file. Changes are noted inside the
// loop and committed outside it, all that have gathered at once.
package store

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"slices"
	"sync"

	"github.com/smslab/smslab/internal/wake"

	bolt "go.etcd.io/bbolt"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/sigtran/sched"
)

// maxPending is how many octets of changes may wait before the loop waits for the disk.
const maxPending = 32 << 20

var errClosed = errors.New("the store is closed")

// Store is a network.Store on disk. Start, Sync and Close are called outside the loop,
// all other methods inside.
type Store struct {
	path string
	db   *bolt.DB
	loop *sched.Loop

	// The loop guards these.
	pending *batch
	noted   uint64 // changes so far
	kept    uint64 // of those, the ones before it was closed
	closed  bool
	stalled bool

	// writing is taken inside the loop with a batch, and held until that is on disk.
	writing sync.Mutex
	wake    chan struct{}
	running sync.WaitGroup
	failed  chan error

	progress *sync.Cond // guards the rest
	durable  uint64
	commits  uint64
	err      error
}

type change struct {
	table      string
	key, value []byte // no value deletes
}

type batch struct {
	wipe    bool // empty the store first
	changes []change
	octets  []byte // holds the keys and values
	size    int
}

func (b *batch) reset() {
	clear(b.changes)
	*b = batch{changes: b.changes[:0], octets: b.octets[:0]}
}

// Put implements network.Store.
func (s *Store) Put(table string, key, value []byte) {
	if !s.admit() {
		return
	}
	b := s.pending
	start, at := len(b.octets), len(b.octets)+len(table)
	b.octets = append(append(append(b.octets, table...), key...), value...)
	b.octets = binary.BigEndian.AppendUint32(b.octets, seal(b.octets[start:], nil, nil))
	s.note(change{table, b.octets[at : at+len(key)], b.octets[at+len(key):]})
}

// Delete implements network.Store.
func (s *Store) Delete(table string, key []byte) {
	if !s.admit() {
		return
	}
	b := s.pending
	b.octets = append(b.octets, key...)
	s.note(change{table: table, key: b.octets[len(b.octets)-len(key):]})
}

func (s *Store) note(c change) {
	const overhead = 64 // a change itself
	b := s.pending
	b.changes = append(b.changes, c)
	b.size = b.size + overhead + len(c.key) + len(c.value)
	if b.size > maxPending && !s.stalled {
		s.stalled = true
		s.loop.Defer(func() {
			s.writing.Lock()
			defer s.writing.Unlock()
			s.stalled = false
		})
	}
}

// admit counts a change, and tells whether it will be kept.
func (s *Store) admit() bool {
	s.noted++
	if s.closed {
		return false
	}
	s.kept = s.noted
	wake.Up(s.wake)
	return true
}

// Clear removes every record.
func (s *Store) Clear() {
	if s.admit() {
		s.pending.reset()
		s.pending.wipe = true
	}
}

// Each implements network.Store. It sees changes that are not on disk yet. What f returns
// is taken for a record that cannot be read.
func (s *Store) Each(table string, f func(key, value []byte) error) error {
	records := network.MemoryStore{}
	if !s.pending.wipe {
		s.writing.Lock()
		err := guarded(func() error { return s.db.View(func(tx *bolt.Tx) error { return load(tx, table, records) }) })
		s.writing.Unlock()
		if err != nil {
			return explain(s.path, err)
		}
	}
	for _, c := range s.pending.changes {
		if c.table == table && c.value == nil {
			records.Delete(table, c.key)
		} else if c.table == table {
			records.Put(table, c.key, c.value[:len(c.value)-sealSize])
		}
	}
	if err := records.Each(table, f); err != nil {
		return explain(s.path, damage{err})
	}
	return nil
}

// Start begins to commit. Until then the file stays as it was, in case the role refuses it.
func (s *Store) Start() {
	s.running.Go(func() {
		spare := new(batch)
		for range s.wake {
			var upTo uint64
			// Between two turns of the loop, so that no commit has half of one.
			s.loop.Do(func() {
				spare, s.pending, upTo = s.pending, spare, s.kept
				s.writing.Lock()
			})
			err := s.commit(spare)
			s.writing.Unlock()
			spare.reset()
			if err != nil {
				s.loop.Do(s.shut)
				s.report(0, err)
				s.failed <- err
				return
			}
			s.report(upTo, nil)
		}
	})
}

// shut has later changes dropped, and Sync fail for them.
func (s *Store) shut() {
	if !s.closed {
		s.closed = true
		close(s.wake)
	}
}

// Close commits what has been noted, if the store was started, and lets go of the file.
func (s *Store) Close() {
	s.loop.Do(s.shut)
	s.running.Wait()
	s.report(0, errClosed)
	s.db.Close()
}

func (s *Store) commit(b *batch) error {
	if len(b.changes) == 0 && !b.wipe {
		return nil
	}
	// bbolt splits pages only as it commits, so keys out of order cost the square of their count.
	slices.SortStableFunc(b.changes, func(x, y change) int { return cmp.Or(cmp.Compare(x.table, y.table), bytes.Compare(x.key, y.key)) })
	if err := guarded(func() error { return s.db.Update(b.apply) }); err != nil {
		return explain(s.path, err)
	}
	s.progress.L.Lock()
	defer s.progress.L.Unlock()
	s.commits++
	return nil
}

// Counts tells how many commits there have been, and how many changes are on disk and not yet.
func (s *Store) Counts() (commits, changes, waiting uint64) {
	s.progress.L.Lock()
	defer s.progress.L.Unlock()
	return s.commits, s.durable, s.noted - s.durable
}

func (b *batch) apply(tx *bolt.Tx) (err error) {
	if b.wipe {
		if err := tx.DeleteBucket(tablesBucket); err != nil {
			return err
		}
	}
	tables, err := tx.CreateBucketIfNotExists(tablesBucket)
	var table *bolt.Bucket
	for i := 0; i < len(b.changes) && err == nil; i++ {
		c := b.changes[i]
		if i == 0 || c.table != b.changes[i-1].table {
			if table, err = tables.CreateBucketIfNotExists([]byte(c.table)); err != nil {
				return err
			}
		}
		switch next := b.changes[i+1:]; {
		case len(next) > 0 && next[0].table == c.table && bytes.Equal(next[0].key, c.key): // overtaken
		case c.value == nil:
			err = table.Delete(c.key)
		default:
			err = table.Put(c.key, c.value)
		}
	}
	return err
}

func (s *Store) report(durable uint64, err error) {
	s.progress.L.Lock()
	defer s.progress.L.Unlock()
	s.durable = max(s.durable, durable)
	s.err = cmp.Or(s.err, err)
	s.progress.Broadcast()
}

// Sync waits until every change noted so far is on disk.
func (s *Store) Sync() error {
	var noted uint64
	s.loop.Do(func() { noted = s.noted })
	s.progress.L.Lock()
	defer s.progress.L.Unlock()
	for s.durable < noted && s.err == nil {
		s.progress.Wait()
	}
	if s.durable < noted {
		return s.err
	}
	return nil
}

// Failed gives the error of a commit, after which the store takes nothing more.
func (s *Store) Failed() <-chan error { return s.failed }
