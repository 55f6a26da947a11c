package transport

import (
	"net"
	"net/netip"
	"syscall"
	"testing"
	"testing/synctest"
	"time"
)

// wire is one end of a path in memory, on which time can be synctest's.
type wire struct {
	in, out chan packet
	closed  chan struct{}
}

var wirePath = path{remote: netip.MustParseAddrPort("127.0.0.1:2905")}

func (w *wire) read() (packet, path, error) {
	select {
	case p := <-w.in:
		return p, wirePath, nil
	case <-w.closed:
		return nil, path{}, net.ErrClosed
	}
}

func (w *wire) write(p packet, _ path) error {
	select {
	case w.out <- append(packet(nil), p...):
	default:
	}
	return nil
}

func (w *wire) Close() error {
	if !isClosed(w.closed) {
		close(w.closed)
	}
	return nil
}

// wired is an association whose listener can die and start again.
type wired struct {
	client, server Conn
	listener       *mux
	up, down       chan packet
}

func (w *wired) listen() {
	w.listener = listenMux(endpointOf(wirePath.remote), &wire{w.up, w.down, make(chan struct{})})
}

func (w *wired) killServer() {
	w.listener.Close()
	kill(w.server)
	synctest.Wait()
}

func withWire(t *testing.T, test func(*testing.T, *wired)) {
	synctest.Test(t, func(t *testing.T) {
		w := &wired{up: make(chan packet, 100), down: make(chan packet, 100)}
		w.listen()
		var err error
		local := netip.MustParseAddrPort("127.0.0.1:7")
		w.client, err = dialMux(t.Context(), &wire{w.down, w.up, make(chan struct{})}, local, wirePath.remote, wirePath)
		must(t, err)
		w.server, err = w.listener.Accept()
		must(t, err)
		defer func() {
			w.client.Close()
			w.server.Close()
			w.listener.Close()
		}()
		exchange(t, w.client, w.server)
		synctest.Wait()
		test(t, w)
	})
}

func TestTheAcceptingEndFindsADeadPeer(t *testing.T) {
	withWire(t, func(t *testing.T, w *wired) {
		<-time.After(time.Minute)
		exchange(t, w.client, w.server) // a live one answers the heartbeats
		kill(w.client)
		died := time.Now()
		must(t, w.server.Write(numbered(1, 16, 1)))
		wantErr(t, readError(w.server), syscall.ETIMEDOUT)
		if after := time.Since(died); after > 5*time.Second {
			t.Errorf("found after %v", after)
		}
		if n := w.server.(Retriever).Retrieve().Len(); n != 0 {
			t.Errorf("retrieved %d messages, on which a silent peer might yet act", n)
		}
	})
}

func TestAnIdleAssociationFindsARestart(t *testing.T) {
	withWire(t, func(t *testing.T, w *wired) {
		w.killServer()
		w.listen()
		wantErr(t, readError(w.client), syscall.ECONNRESET)
		if n := w.client.(Retriever).Retrieve().Len(); n != 0 {
			t.Errorf("retrieved %d messages that were acknowledged", n)
		}
	})
}

func TestWhatARestartedPeerRefusedIsRetrieved(t *testing.T) {
	withWire(t, func(t *testing.T, w *wired) {
		w.killServer()
		w.listen()
		must(t, w.client.Write(numbered(1, 16, 1)))
		wantErr(t, readError(w.client), syscall.ECONNRESET)
		if b := w.client.(Retriever).Retrieve(); b.Len() != 1 || b.Size() != 16 {
			t.Errorf("retrieved %d messages of %d octets, want the one of 16", b.Len(), b.Size())
		}
	})
}
