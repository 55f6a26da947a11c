// Package transport carries M3UA messages over the kernel's SCTP, user-space SCTP
// on raw IP or in UDP, or TCP.
//
// An address is HOST:PORT, with an IPv6 host in brackets. A multi-homed one joins its
// hosts with slashes, as in 10.0.0.1/[fd00::1]:2905, and needs the kernel's SCTP.
// In UDP the one port serves both layers; dial a peer that has two as in 10.0.0.1:2905@9899.
package transport

import (
	"context"
	"errors"
	"fmt"
)

// MaxMessage is the size in octets of the largest message that a Conn carries.
const MaxMessage = 65536

// ErrMessageSize reports a message that is empty or above MaxMessage, or over TCP one
// whose length field is impossible.
var ErrMessageSize = errors.New("bad message length")

const (
	ppidM3UA   = 3  // RFC 4666 7.1
	outStreams = 17 // stream 0 for management, and one for each of ITU's 16 link selections
	inStreams  = 256

	// Signalling wants quicker repair and failover than SCTP's 1 s to 60 s. In milliseconds.
	rtoMin = 250
	rtoMax = 1000
)

// Message is one whole M3UA message, and the SCTP stream on which it travels.
type Message struct {
	Stream uint16
	Data   []byte
}

// Conn is an association. One goroutine may Read while another Writes, and any may Close.
// User-space SCTP ends an association whose peer has been silent for about 5 s. With the other
// transports it is for the user to notice that in time, as m3ua.Layer does with BEAT.
type Conn interface {
	// Read waits for a message and returns those that are ready, in order within each
	// stream. They are valid until the next Read. Any error ends the association: it is
	// io.EOF after the peer's orderly close, and net.ErrClosed after Close.
	Read() ([]Message, error)
	// Write sends the batch, and blocks while the peer is far behind. It neither
	// changes nor keeps the batch.
	Write(*Batch) error
	// Streams is the number of outbound streams; a message's stream must be below it.
	// TCP has one, ignores the stream in Write and reports stream 0 in Read.
	Streams() uint16
	// LocalAddr is this end's HOST:PORT.
	LocalAddr() string
	// RemoteAddr is the peer's.
	RemoteAddr() string
	// Close tells the peer, and makes Read and Write return. What was written is
	// delivered first, if the peer takes it promptly.
	Close() error
}

// TryWriter is a Conn that can often send a batch at once, which spares its user a goroutine's wake-up.
type TryWriter interface {
	// TryWrite never waits. It sends the whole batch, or else none of it: then call Write.
	TryWrite(*Batch) bool
}

// Listener accepts associations.
type Listener interface {
	// Accept waits for an association. After Close it returns net.ErrClosed.
	Accept() (Conn, error)
	// Addr is the bound address, in the form that Dial takes.
	Addr() string
	// Close stops accepting. Associations already accepted stay up.
	Close() error
}

// Listen listens on addr. Port 0 picks a free port, and an empty host means every
// address. Auto is resolved as for a peer of our own.
func Listen(k Kind, addr string) (Listener, error) {
	k, err := Resolve(k, false)
	if err != nil {
		return nil, err
	}
	l, err := listen(k, addr)
	if err != nil {
		return nil, fmt.Errorf("listen on %s %s: %w", k, addr, err)
	}
	return l, nil
}

func listen(k Kind, addr string) (Listener, error) {
	local, err := lookup(context.Background(), k, addr)
	if err != nil {
		return nil, err
	}
	return kinds[k].listen(local)
}

// Dial sets up an association with remote, from local unless that is empty. Where the
// peer's host refuses, the error is syscall.ECONNREFUSED; where it is silent, Dial
// tries until ctx ends or the protocol gives up. Auto is resolved as for a peer of our own.
func Dial(ctx context.Context, k Kind, local, remote string) (Conn, error) {
	k, err := Resolve(k, false)
	if err != nil {
		return nil, err
	}
	c, err := dial(ctx, k, local, remote)
	if err != nil {
		return nil, fmt.Errorf("connect to %s %s: %w", k, remote, err)
	}
	return c, nil
}

func dial(ctx context.Context, k Kind, local, remote string) (Conn, error) {
	to, err := lookupPeer(ctx, k, remote)
	if err != nil {
		return nil, err
	}
	var from endpoint
	if local != "" {
		if from, err = lookup(ctx, k, local); err != nil {
			return nil, fmt.Errorf("local address %s: %w", local, err)
		}
	}
	return kinds[k].dial(ctx, from, to)
}
