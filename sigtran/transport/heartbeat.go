package transport

import (
	"fmt"
	"syscall"
	"time"
)

// No kernel speaks for a user-space peer that has died, so it has to be asked (RFC 9260 8.3).
// One that has restarted answers with ABORT (8.4).
const (
	heartbeatInterval = 500 * time.Millisecond
	missedHeartbeats  = 8 // Association.Max.Retrans (8.1)

	paramHeartbeatInfo = 1
)

var errSilent = fmt.Errorf("the peer did not answer %d SCTP heartbeats, %v apart: %w", missedHeartbeats, heartbeatInterval, syscall.ETIMEDOUT)

// watch sends HEARTBEAT after each interval of silence, until the association ends. It counts
// intervals and not time, so that a pause of this process is not blamed on the peer.
func (l *link) watch() {
	ticker := time.NewTicker(heartbeatInterval)
	defer ticker.Stop()
	heard, unanswered := l.heard.Load(), 0
	for {
		select {
		case <-l.done:
			return
		case <-ticker.C:
		}
		switch now := l.heard.Load(); {
		case now != heard:
			heard, unanswered = now, 0
		case unanswered == missedHeartbeats:
			l.abort(errSilent)
			return
		default:
			unanswered++
			l.send(heartbeat(l.peerTag.Load()).seal(l.localPort, l.remotePort))
		}
	}
}

// heartbeat builds an unsealed HEARTBEAT. There is one path, so its information says nothing.
func heartbeat(tag uint32) packet {
	const infoSize = 8
	p := append(bare(tag, chunkHeartbeat, 0), 0, paramHeartbeatInfo, 0, infoSize, 0, 0, 0, 0)
	p.first()[3] += infoSize
	return p
}
