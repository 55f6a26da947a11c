package m3ua

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"time"

	"github.com/smslab/smslab/sigtran/transport"
)

const (
	missedBeats = 3 // by default
	// linger is how long an ending association may take to write what is queued.
	linger = 200 * time.Millisecond
	// managementRoom is kept above the queue's limit for messages other than DATA.
	managementRoom = 256 << 10
	// perTurn has the first answers written while the rest are made, so that the peer works meanwhile.
	perTurn = 128
)

// association is one transport connection. The loop writes what the transport takes at once. Otherwise
// it appends to queue while the writer goroutine sends the other batch, so a slow peer never blocks the loop.
type association struct {
	link    *link
	conn    transport.Conn
	direct  transport.TryWriter // nil if every batch must go through the writer
	streams uint16
	ended   bool

	understood bool // the peer has sent a message that we could read
	noted      bool // the link's last error is from this association

	queue, spare *transport.Batch
	toWrite      chan *transport.Batch
	room         chan struct{} // wakes a reader that has paused
	writing      bool          // the writer has spare
	paused       bool
	flushDue     bool   // flush has been deferred
	flushFunc    func() // made once, so that deferring it allocates nothing
	lingering    *time.Timer

	beat   realTimer
	silent int // heartbeat intervals begun since the peer was last heard

	rivalry rivalry
}

func newAssociation(k *link, conn transport.Conn) *association {
	a := &association{
		link: k, conn: conn, streams: conn.Streams(),
		queue: new(transport.Batch), spare: new(transport.Batch),
		toWrite: make(chan *transport.Batch, 2), // one being written, and the last
		room:    make(chan struct{}, 1),
	}
	if k.layer.cfg.BeforeWrite == nil {
		a.direct, _ = conn.(transport.TryWriter)
	}
	a.flushFunc = func() {
		a.flushDue = false
		a.flush()
	}
	a.watch()
	return a
}

// stream keeps DATA off stream 0, which is for management (RFC 4666 1.4.7), unless there is no other.
func (a *association) stream(sls uint8) uint16 {
	if a.streams < 2 {
		return 0
	}
	return 1 + uint16(sls)%(a.streams-1)
}

// congestion is 1 when the queue is half full, 2 at three quarters and 3 when it is full.
func (a *association) congestion() uint32 {
	size, limit := a.queue.Size(), a.link.layer.cfg.queueLimit
	if size < limit/2 {
		return 0
	}
	return uint32(min(max(4*size/limit-1, 1), maxCongestion))
}

// commit queues the message that was appended to the queue's buffer.
func (a *association) commit(stream uint16, buf []byte) {
	l := a.link.layer
	if msg := a.queue.Commit(stream, buf); l.cfg.Tap != nil {
		l.cfg.Tap(true, a.link.name, stream, msg)
	}
	if !a.flushDue {
		a.flushDue = true
		l.loop.Defer(a.flushFunc)
	}
}

// send queues a message other than DATA.
func (a *association) send(m *Message) {
	l := a.link.layer
	if a.queue.Size() >= l.cfg.queueLimit+managementRoom {
		l.loop.Defer(func() { a.fail(errors.New("the peer sends but does not read")) })
		return
	}
	buf, err := m.Append(a.queue.Buffer())
	if err != nil {
		l.cfg.Log.Error("cannot encode an M3UA message", "link", a.link.name, "error", err)
		return
	}
	a.commit(0, buf)
}

func (a *association) flush() {
	if a.writing || a.ended || a.queue.Len() == 0 {
		return
	}
	if a.direct != nil && a.direct.TryWrite(a.queue) {
		a.queue.Reset()
	} else {
		a.queue, a.spare, a.writing = a.spare, a.queue, true
		a.toWrite <- a.spare
	}
	a.resume()
}

func (a *association) write() {
	var err error
	written := func() {
		if err != nil {
			a.fail(fmt.Errorf("cannot write: %w", err))
		}
		a.writing = false
		a.flush()
	}
	for batch := range a.toWrite {
		if hold := a.link.layer.cfg.BeforeWrite; hold != nil && err == nil {
			err = hold()
		}
		if err == nil {
			err = a.conn.Write(batch)
		}
		batch.Reset()
		a.link.layer.loop.Do(written)
	}
	a.lingering.Stop()
	a.conn.Close()
}

func (a *association) read() {
	loop := a.link.layer.loop
	var batch []transport.Message
	var paused bool
	handle := func() {
		a.silent = 0
		for i := 0; i < len(batch) && !a.ended; i++ {
			a.link.receive(batch[i])
		}
		if a.rivalry.awaited {
			a.warnOfRival()
		}
		paused = a.pause()
	}
	for {
		var err error
		if batch, err = a.conn.Read(); err != nil {
			if errors.Is(err, io.EOF) {
				err = errPeerClosed
			}
			loop.Do(func() {
				if errors.Is(err, transport.ErrMessageSize) && !a.ended {
					a.link.refuse(ProtocolError, nil)
					if !a.understood {
						a.link.note(fmt.Errorf("%w (%w): %s", errNotM3UA, err, checkPeer))
					}
				}
				a.fail(err)
			})
			return
		}
		for rest := batch; len(rest) > 0; {
			n := min(len(rest), perTurn)
			batch, rest = rest[:n], rest[n:]
			loop.Do(handle)
			if paused {
				<-a.room
			} else if len(rest) > 0 && a.direct == nil {
				runtime.Gosched() // to the writer, which waits behind us on this thread
			}
		}
	}
}

// pause tells the reader to wait while the peer is behind with what we send, so that the
// transport slows its requests down and no answer is lost. Only the end that was dialled
// waits, or both could for ever. A gateway's queue holds others' traffic, who get SCON instead.
func (a *association) pause() bool {
	l := a.link.layer
	if a.paused = a.congestion() > 0 && a.link.role == responder && !l.cfg.Gateway && !a.ended; a.paused {
		l.counters.Pauses++
	}
	return a.paused
}

func (a *association) resume() {
	if a.paused {
		a.paused = false
		a.room <- struct{}{}
	}
}

var errPeerClosed = errors.New("the peer closed the association")

// watch sends BEAT after each whole interval of silence (RFC 4666 4.3.4.6).
func (a *association) watch() {
	l := a.link.layer
	if l.cfg.Heartbeat < 0 {
		return
	}
	a.silent++
	l.after(&a.beat, l.cfg.Heartbeat, func() {
		if a.silent > l.cfg.MissedBeats {
			a.fail(fmt.Errorf("the peer did not answer %d heartbeats, %v apart", l.cfg.MissedBeats, l.cfg.Heartbeat))
			return
		}
		if a.silent > 0 {
			a.send(&Message{Type: BEAT})
		}
		a.watch()
	})
}

func (a *association) fail(err error) {
	if !a.ended {
		a.link.disconnect(err)
	}
}

// end has the writer send what is queued, and then close the connection.
func (a *association) end() {
	a.ended = true
	a.resume()
	a.beat.stop()
	a.rivalry.grace.stop()
	a.lingering = time.AfterFunc(linger, func() { a.conn.Close() })
	if a.queue.Len() > 0 {
		a.toWrite <- a.queue
		a.queue = new(transport.Batch) // that one is the writer's now, and the reader may still look
	}
	close(a.toWrite)
}
