//go:build linux

package transport

import (
	"os"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/smslab/smslab/internal/testenv"
)

// isolate moves the test's goroutine to a network namespace that has only loopback.
func isolate(t *testing.T) {
	testenv.Root(t)
	runtime.LockOSThread() // for good: the thread ends with the test
	if err := unix.Unshare(unix.CLONE_NEWNET); err != nil {
		t.Skip("needs a network namespace: ", err)
	}
	fd, err := unix.Socket(unix.AF_INET, unix.SOCK_DGRAM, 0)
	must(t, err)
	defer unix.Close(fd)
	lo, err := unix.NewIfreq("lo")
	must(t, err)
	lo.SetUint16(unix.IFF_UP)
	must(t, unix.IoctlIfreq(fd, unix.SIOCSIFFLAGS, lo))
	// The kernel's SCTP answers only from addresses that are configured.
	alias, err := unix.NewIfreq("lo:1")
	must(t, err)
	must(t, alias.SetInet4Addr([]byte{127, 0, 0, 2}))
	must(t, unix.IoctlIfreq(fd, unix.SIOCSIFADDR, alias))
}

func TestWildcardAnswersFromTheAddressCalled(t *testing.T) {
	for _, k := range allKinds {
		t.Run(k.String(), func(t *testing.T) {
			need(t, k)
			isolate(t)
			needIPv6(t)
			for _, addr := range []string{":0", "0.0.0.0:0"} {
				l := listenOn(t, k, addr)
				for _, remote := range []string{l.Addr(), "127.0.0.2" + port(l.Addr()), "[::1]" + port(l.Addr())} {
					client, server := join(t, k, l, "", remote)
					exchange(t, client, server)
					if k != SCTP && server.LocalAddr() != client.RemoteAddr() {
						t.Errorf("called %s, answered by %s", client.RemoteAddr(), server.LocalAddr())
					}
				}
			}
		})
	}
}

func TestMultiHoming(t *testing.T) {
	need(t, SCTP)
	l := listenOn(t, SCTP, "127.0.0.1/127.0.0.2:0")
	for _, remote := range []string{l.Addr(), "127.0.0.2" + port(l.Addr())} {
		client, server := join(t, SCTP, l, "127.0.0.3/127.0.0.4:0", remote)
		exchange(t, client, server)
	}
	table, err := os.ReadFile("/proc/thread-self/net/sctp/assocs")
	must(t, err)
	for line := range strings.Lines(string(table)) {
		if strings.Contains(line, " "+port(l.Addr())[1:]+" ") && strings.Count(line, "127.0.0.") == 4 {
			return
		}
	}
	t.Errorf("no association has all four addresses:\n%s", table)
}

func TestRawDialWaitsForItsPeer(t *testing.T) {
	need(t, SCTPRaw)
	// A socket that sees the first INIT and leaves it unanswered.
	local := endpoint{}.orLoopback()
	reservation, err := bindUDP(&local)
	must(t, err)
	deaf, err := openRaw(local.hosts[0], local.port, reservation)
	must(t, err)
	var client Conn
	dialled := background(func() (err error) {
		client, err = Dial(t.Context(), SCTPRaw, "", local.String())
		return err
	})
	_, _, err = deaf.read(make([]byte, pionPacket))
	must(t, err)
	must(t, deaf.Close())
	server, err := listenOn(t, SCTPRaw, local.String()).Accept()
	must(t, err)
	defer server.Close()
	must(t, <-dialled)
	defer client.Close()
	exchange(t, client, server)
}
