package node

import (
	"encoding/binary"
	"errors"
	"net/http"
	"path/filepath"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/node/store"
)

const nodeTable = "node"

var clockKey = []byte("clock")

// openStore opens the element's file in dir. Gateways and firewalls have nothing to keep, but
// they keep their clock, to stay in step with the others.
func (n *Node) openStore(dir string) (err error) {
	if dir != "" {
		n.store, err = store.Open(filepath.Join(dir, n.name+".db"), string(n.role), n.loop)
	}
	return err
}

// roleStore is the store as a role takes it: nil, and not a nil pointer, for none.
func (n *Node) roleStore() network.Store {
	if n.store == nil {
		return nil
	}
	return n.store
}

// Sync waits until every change noted so far is on disk. Each writer calls it outside the
// loop, after taking its batch and before writing it, and writes nothing if it fails.
func (n *Node) Sync() error {
	if n.store == nil {
		return nil
	}
	return n.store.Sync()
}

// beforeWrite is Sync for a link. Without a store it is nil, and the link may write inside the loop.
func (n *Node) beforeWrite() func() error {
	if n.store == nil {
		return nil
	}
	return n.Sync
}

// Failed gives the error after which the element acknowledges nothing, and must be closed.
func (n *Node) Failed() <-chan error {
	if n.store == nil {
		return nil
	}
	return n.store.Failed()
}

// saveClock keeps the offset, because stored times are on the clock that has it.
func (n *Node) saveClock() {
	if n.store != nil {
		n.store.Put(nodeTable, clockKey, binary.BigEndian.AppendUint64(nil, uint64(n.loop.Offset())))
	}
}

func (n *Node) restoreClock() error {
	if n.store == nil {
		return nil
	}
	return n.store.Each(nodeTable, func(_, value []byte) error {
		if len(value) != 8 || binary.BigEndian.Uint64(value) > uint64(maxOffset) {
			return errors.New("its clock cannot be read")
		}
		n.loop.Advance(time.Duration(binary.BigEndian.Uint64(value)))
		return nil
	})
}

// durably holds back each answer of the control API until what it tells of is on disk.
func (n *Node) durably(api http.Handler) http.Handler {
	if n.store == nil {
		return api
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		api.ServeHTTP(&heldAnswer{ResponseWriter: w, sync: n.Sync}, r)
	})
}

type heldAnswer struct {
	http.ResponseWriter
	sync    func() error
	started bool
	err     error
}

func (a *heldAnswer) WriteHeader(code int) {
	a.started = true
	a.err = a.sync()
	if a.err != nil {
		writeProblem(a.ResponseWriter, &control.Problem{Code: http.StatusInsufficientStorage, Message: a.err.Error()})
		return
	}
	a.ResponseWriter.WriteHeader(code)
}

func (a *heldAnswer) Write(p []byte) (int, error) {
	if !a.started {
		a.WriteHeader(http.StatusOK)
	}
	if a.err != nil {
		return 0, a.err
	}
	return a.ResponseWriter.Write(p)
}

// Unwrap lets http.ResponseController take over the connection.
func (a *heldAnswer) Unwrap() http.ResponseWriter { return a.ResponseWriter }
