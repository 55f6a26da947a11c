package relay

import (
	"context"
	"fmt"
	"net"
	"time"
)

const (
	// heartbeatInterval and maxSilence are in real time: a link must not end because the
	// loop's clock has jumped.
	heartbeatInterval = time.Second
	maxSilence        = 5 * time.Second
)

// heartbeat is a header of type 0 alone. It is no primitive, so it is neither counted nor traced.
var heartbeat = [headerSize]byte{1: headerSize}

var errSilent = fmt.Errorf("the peer sent no heartbeat for %v", maxSilence)

// WithHeartbeat marks a connection on which both ends have agreed to send heartbeats. A peer
// that has not agreed would take one for a bad frame.
func WithHeartbeat(conn net.Conn) net.Conn { return watchedConn{conn} }

// watchedConn fails a Read that waits for longer than a live peer is silent.
type watchedConn struct{ net.Conn }

func (c watchedConn) Read(p []byte) (int, error) {
	// It fails only on a closed connection, which Read reports better.
	_ = c.SetReadDeadline(time.Now().Add(maxSilence))
	return c.Conn.Read(p)
}

// beat writes beside the link's writer, so that a slow disk does not look like a cut.
// A net.Conn keeps each Write whole.
func (c watchedConn) beat(ctx context.Context) error {
	ticker := time.NewTicker(heartbeatInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return net.ErrClosed
		case <-ticker.C:
		}
		_, err := c.Write(heartbeat[:])
		if err != nil {
			return err
		}
	}
}
