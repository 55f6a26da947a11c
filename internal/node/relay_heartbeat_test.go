package node

import (
	"errors"
	"net"
	"net/http"
	"os"
	"testing"
	"testing/synctest"
	"time"

	"github.com/smslab/smslab/internal/network/relay"
	"github.com/smslab/smslab/sigtran/sched"
)

// A peer of an earlier release sends no heartbeats, and would end the link at the first of ours.
func TestRelayHeartbeatsNeedThePeersOffer(t *testing.T) {
	for _, offer := range []string{"", "1"} {
		synctest.Test(t, func(t *testing.T) {
			link := relay.New(sched.New(), relay.Config{})
			defer link.Close()
			near, far := net.Pipe()
			go link.Run(relayConn(near, http.Header{relayHeartbeat: {offer}}))
			_ = far.SetReadDeadline(time.Now().Add(time.Hour))
			n, err := far.Read(make([]byte, 64))
			if errors.Is(err, os.ErrDeadlineExceeded) != (offer == "") {
				t.Errorf("with the offer %q: %d octets, error %v", offer, n, err)
			}
		})
	}
}
