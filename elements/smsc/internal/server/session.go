package server

import (
	"bufio"
	"encoding/binary"
	"errors"
	"net"
	"regexp"
	"slices"
	"time"

	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/proto/smpp"
)

// These timers watch a real peer, so they run on real time (SMPP 3.4 7.2).
const (
	bindTimeout     = 30 * time.Second
	idleTime        = 60 * time.Second // before we send enquire_link
	responseTimeout = 60 * time.Second
	writeTimeout    = 30 * time.Second
	watchInterval   = 5 * time.Second
	lingerTime      = time.Second

	// maxBatch and maxOutput are the window towards a client: nothing more is read from one
	// that leaves this many octets of answers unread.
	maxBatch  = 256
	maxOutput = 256 << 10
)

// session is one connection. Its reader and its writer touch the rest only inside the loop.
type session struct {
	server  *Server
	conn    net.Conn
	peer    string
	wake    chan struct{} // for the writer
	drained chan struct{} // for the reader; closed when the writer has gone

	account      *account // nil unless bound
	bind         smpp.Command
	version      uint8
	systemType   string
	serves       *regexp.Regexp // its address_range, if any
	since        time.Time      // of the bind, by the lab's clock
	traffic      Traffic
	sequence     uint32
	unanswered   map[uint32]delivery
	transactions map[uint32]*transaction // by sequence_number
	out          []byte
	ending       bool // once out is written

	opened, heard time.Time
	probed        bool
}

type delivery struct {
	id   uint64
	sent time.Time
}

func newSession(s *Server, conn net.Conn) *session {
	return &session{
		server: s, conn: conn, peer: conn.RemoteAddr().String(), wake: make(chan struct{}, 1), drained: make(chan struct{}, 1),
		unanswered: map[uint32]delivery{}, transactions: map[uint32]*transaction{}, opened: time.Now(), heard: time.Now(),
	}
}

func signal(c chan struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

func (c *session) read() {
	in, batch := bufio.NewReaderSize(c.conn, 32<<10), make([][]byte, 0, maxBatch)
	for ending := false; !ending; {
		var err error
		batch, err = readBatch(in, batch)
		var backlog bool
		c.server.cfg.Loop.Do(func() {
			for _, b := range batch {
				c.receive(b)
			}
			if malformed, ok := errors.AsType[*smpp.Error](err); ok {
				c.report(&smpp.PDU{Command: smpp.GenericNack}, unreadable(err))
				c.send(&smpp.PDU{Command: smpp.GenericNack, Status: malformed.Status})
			}
			if err != nil {
				c.end(err.Error())
			} else if c.account != nil {
				c.account.pump()
			}
			ending, backlog = c.ending, len(c.out) >= maxOutput
		})
		for open := true; backlog && open; {
			_, open = <-c.drained
			c.server.cfg.Loop.Do(func() { backlog = len(c.out) >= maxOutput })
		}
	}
	// To close with input unread would reset the connection, and could lose the last answer.
	for range c.drained { //nolint:revive // it waits for the writer
	}
	if tcp, ok := c.conn.(*net.TCPConn); ok && tcp.CloseWrite() == nil && tcp.SetReadDeadline(time.Now().Add(lingerTime)) == nil {
		_, _ = in.Discard(maxOutput)
	}
	c.conn.Close()
	c.server.cfg.Loop.Do(func() {
		c.server.sessions = slices.DeleteFunc(c.server.sessions, func(other *session) bool { return other == c })
	})
}

// readBatch waits for one PDU, and adds those that have already come whole.
func readBatch(in *bufio.Reader, batch [][]byte) ([][]byte, error) {
	for batch = batch[:0]; len(batch) < cap(batch); {
		if len(batch) > 0 {
			head, _ := in.Peek(min(4, in.Buffered()))
			if len(head) < 4 || int64(binary.BigEndian.Uint32(head)) > int64(in.Buffered()) {
				break
			}
		}
		b, err := smpp.Read(in, nil)
		if err != nil {
			return batch, err
		}
		batch = append(batch, b)
	}
	return batch, nil
}

func (c *session) write() {
	defer close(c.drained)
	loop, watch := c.server.cfg.Loop, time.NewTicker(watchInterval)
	defer watch.Stop()
	var batch []byte
	for ending := false; !ending; {
		select {
		case <-c.wake:
		case <-watch.C:
			loop.Do(c.watch)
		}
		loop.Do(func() {
			batch, c.out, ending = c.out, batch[:0], c.ending
			if len(batch) >= maxOutput && c.account != nil {
				c.account.pump()
			}
		})
		signal(c.drained)
		if err := c.flush(batch); err != nil {
			loop.Do(func() { c.end(err.Error()) })
			break
		}
	}
	_ = c.conn.SetReadDeadline(time.Now()) // the reader may be waiting; an error means that it is not
}

func (c *session) flush(batch []byte) error {
	if len(batch) == 0 {
		return nil
	}
	if err := c.server.cfg.Sync(); err != nil {
		return err
	}
	if err := c.conn.SetWriteDeadline(time.Now().Add(writeTimeout)); err != nil {
		return err
	}
	_, err := c.conn.Write(batch)
	return err
}

func (c *session) watch() {
	switch quiet := time.Since(c.heard); {
	case c.account == nil && time.Since(c.opened) >= bindTimeout:
		c.end("the client did not bind in time")
	case quiet >= idleTime+responseTimeout:
		c.dismiss("the client does not answer enquire_link")
	case quiet >= idleTime && !c.probed:
		c.probed = true
		c.request(&smpp.PDU{Command: smpp.EnquireLink})
	}
	for _, d := range c.unanswered {
		if time.Since(d.sent) >= responseTimeout {
			c.dismiss("the client does not answer deliver_sm")
		}
	}
}

func traced(command smpp.Command) bool {
	return command != smpp.EnquireLink && command != smpp.EnquireLinkResp
}

func (c *session) trace(sent bool, pdu []byte) {
	var alphabets smpp.Alphabets
	if c.account != nil {
		alphabets = c.account.Alphabets
	}
	c.server.cfg.Trace(c.peer, alphabets, sent, pdu)
}

func (c *session) send(p *smpp.PDU) {
	if c.ending {
		return
	}
	if c.version < smpp.Version {
		p.TLVs = nil // 3.4
	}
	start := len(c.out)
	var err error
	c.out, err = p.Append(c.out)
	if err != nil {
		c.server.cfg.Log.Error("an SMPP PDU cannot be sent", "command", p.Command, "error", err)
		return
	}
	if p.Command.IsResponse() {
		c.server.answers[Answer{p.Command, p.Status}]++
	}
	if traced(p.Command) {
		c.trace(true, c.out[start:])
	}
	signal(c.wake)
}

func (c *session) request(p *smpp.PDU) {
	c.sequence = c.sequence%smpp.MaxSequence + 1
	p.Sequence = c.sequence
	c.send(p)
}

func (c *session) join(a *account) {
	c.account = a
	if c.bind != smpp.BindTransmitter {
		a.receivers = append(a.receivers, c)
	}
}

// dismiss tells a client that its session is over.
func (c *session) dismiss(reason string) {
	c.request(&smpp.PDU{Command: smpp.Unbind})
	c.end(reason)
}

// end gives back what the client has not answered, and has the connection closed.
func (c *session) end(reason string) {
	if c.ending {
		return
	}
	a := c.account
	c.ending, c.account = true, nil
	signal(c.wake)
	if a == nil {
		c.server.cfg.Log.Debug("an SMPP connection ended", "peer", c.peer, "reason", reason)
		return
	}
	c.server.cfg.Log.Info("an SMPP session ended", "system_id", a.SystemID, "peer", c.peer, "reason", reason)
	a.receivers = slices.DeleteFunc(a.receivers, func(other *session) bool { return other == c })
	for _, d := range c.unanswered {
		a.app.Settle(d.id, smsc.Returned)
	}
	clear(c.unanswered)
	clear(c.transactions)
	a.pump()
}
