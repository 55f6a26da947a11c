package labtest

import (
	"fmt"
	"net"
	"os"
	"sync/atomic"
	"testing"
)

// Both the ports that are given out and those that reserve them lie below the range from
// which a system answers a request for port 0.
const firstPort, ports = 10000, 10000

var portsTried atomic.Int64

// FreeAddress returns a loopback address that is free, and that no other test or request for
// port 0 is given until this test ends. Tests of other processes see the reservation: it is a
// listener on a second port.
func FreeAddress(t testing.TB) string {
	t.Helper()
	for range ports {
		port := firstPort + (int64(os.Getpid())*64+portsTried.Add(1))%ports
		reservation, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", port+ports))
		if err != nil {
			continue
		}
		t.Cleanup(func() { reservation.Close() })
		if l, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", port)); err == nil {
			defer l.Close()
			return l.Addr().String()
		}
	}
	t.Fatalf("no port from %d to %d is free", firstPort, firstPort+ports-1)
	return ""
}
