// Package client is an application's end of an SMPP session.
package client

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"net"
	"sync"
	"sync/atomic"
	"time"

	"github.com/smslab/smslab/internal/proto/smpp"
)

const writeTimeout = 10 * time.Second

// Config says how a Client behaves.
type Config struct {
	// Answer is the status with which it answers deliver_sm and data_sm.
	Answer smpp.Status
	// Tap, if set, sees each PDU before it is written or acted on. It may keep the octets.
	Tap func(sent bool, pdu []byte)
}

// Client is an application's end of a session. It answers the SMSC's requests by itself.
type Client struct {
	cfg       Config
	conn      net.Conn
	sequence  atomic.Uint32
	delivered atomic.Uint64
	writing   sync.Mutex
	waiting   sync.Map // from a sequence number to a chan PDU

	done chan struct{}
	err  error // set before done is closed
}

// New starts a session on conn, which it owns from then on. The caller binds.
func New(conn net.Conn, cfg Config) *Client {
	c := &Client{cfg: cfg, conn: conn, done: make(chan struct{})}
	go func() {
		c.err = fmt.Errorf("the SMPP session has ended: %w", c.read())
		conn.Close()
		close(c.done)
	}()
	return c
}

// Request numbers and sends p, and returns its response, which may be a refusal or a generic_nack.
func (c *Client) Request(ctx context.Context, p smpp.PDU) (smpp.PDU, error) {
	answer := c.expect(&p)
	defer c.waiting.Delete(p.Sequence)
	if err := c.write(&p); err != nil {
		return smpp.PDU{}, err
	}
	select {
	case response := <-answer:
		return response, nil
	case <-ctx.Done():
		return smpp.PDU{}, fmt.Errorf("no response to %v: %w", p.Command, context.Cause(ctx))
	case <-c.done:
		if len(answer) > 0 { // the last response, such as unbind_resp
			return <-answer, nil
		}
		return smpp.PDU{}, c.err
	}
}

// expect numbers p, and returns where its response will be.
func (c *Client) expect(p *smpp.PDU) chan smpp.PDU {
	p.Sequence = (c.sequence.Add(1)-1)%smpp.MaxSequence + 1
	answer := make(chan smpp.PDU, 1)
	c.waiting.Store(p.Sequence, answer)
	return answer
}

// Try is Request for an SMSC that answers in order, unless it means to answer late or
// never. It sends enquire_link after p, and gives up on p when that is answered or the session ends.
// The response is then zero.
func (c *Client) Try(ctx context.Context, p smpp.PDU) (response smpp.PDU, err error) {
	probe := smpp.PDU{Command: smpp.EnquireLink}
	answer, probed := c.expect(&p), c.expect(&probe)
	defer c.waiting.Delete(p.Sequence)
	defer c.waiting.Delete(probe.Sequence)
	err = c.write(&p)
	if err != nil {
		return response, err
	}
	_ = c.write(&probe) // it fails only if p has ended the session
	select {
	case response = <-answer:
		return response, nil
	case <-ctx.Done():
		return response, fmt.Errorf("no response to %v: %w", p.Command, context.Cause(ctx))
	case <-probed:
	case <-c.done:
	}
	if len(answer) > 0 {
		return <-answer, nil
	}
	return response, nil
}

// Delivered counts the deliver_sm and data_sm that have been answered.
func (c *Client) Delivered() uint64 { return c.delivered.Load() }

// Ended tells whether the connection is gone.
func (c *Client) Ended() bool {
	select {
	case <-c.done:
		return true
	default:
		return false
	}
}

// Close drops the connection, without an unbind.
func (c *Client) Close() {
	c.conn.Close()
	<-c.done
}

func (c *Client) write(p *smpp.PDU) error {
	b, err := p.Append(nil)
	if err != nil {
		return err
	}
	c.writing.Lock()
	defer c.writing.Unlock()
	if c.cfg.Tap != nil {
		c.cfg.Tap(true, b)
	}
	err = c.conn.SetWriteDeadline(time.Now().Add(writeTimeout))
	if err == nil {
		_, err = c.conn.Write(b)
	}
	return err
}

func (c *Client) read() error {
	in := bufio.NewReader(c.conn)
	for {
		b, err := smpp.Read(in, nil)
		if err != nil {
			return err
		}
		if c.cfg.Tap != nil {
			c.cfg.Tap(false, b)
		}
		var p smpp.PDU
		err = p.Parse(b)
		if p.Command.IsResponse() {
			if answer, ok := c.waiting.LoadAndDelete(p.Sequence); ok {
				answer.(chan smpp.PDU) <- p
			}
		} else if err := c.answer(&p, err); err != nil {
			return err
		}
	}
}

func (c *Client) answer(p *smpp.PDU, unreadable error) error {
	status := smpp.StatusBadCommand
	switch {
	case p.Command == smpp.AlertNotification:
		return nil
	case unreadable != nil:
		status = smpp.StatusOf(unreadable)
	case p.Command == smpp.DeliverSM || p.Command == smpp.DataSM:
		status = c.cfg.Answer
		defer c.delivered.Add(1)
	case p.Command == smpp.EnquireLink || p.Command == smpp.Unbind:
		status = smpp.StatusOK
	}
	if err := c.write(new(p.Response(status))); err != nil || p.Command != smpp.Unbind {
		return err
	}
	return errors.New("the SMSC sent unbind")
}
