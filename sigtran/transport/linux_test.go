//go:build linux

package transport

import (
	"net/netip"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/vishvananda/netlink"
	"golang.org/x/sys/unix"

	"github.com/smslab/smslab/internal/test/testenv"
)

// isolate moves the test's goroutine to a network namespace that has only loopback.
func isolate(t *testing.T) {
	testenv.Root(t)
	runtime.LockOSThread() // for good: the thread ends with the test
	if err := unix.Unshare(unix.CLONE_NEWNET); err != nil {
		testenv.Skip(t, "needs a network namespace: %v", err)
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
	for name, hosts := range map[string][4]string{ // two of the server, two of the client
		"IPv4":  {"127.0.0.1", "127.0.0.2", "127.0.0.3", "127.0.0.4"},
		"IPv6":  {"[fd00::1]", "[fd00::2]", "[fd00::3]", "[fd00::4]"},
		"mixed": {"10.0.0.1", "[fd00::2]", "10.0.0.3", "[fd00::4]"},
	} {
		t.Run(name, func(t *testing.T) {
			need(t, SCTP)
			var addrs []netip.Addr
			for _, host := range hosts {
				addrs = append(addrs, netip.MustParseAddr(strings.Trim(host, "[]")))
			}
			if !addrs[0].IsLoopback() {
				isolate(t)
				needIPv6(t)
				addToLoopback(t, addrs)
			}
			l := listenOn(t, SCTP, hosts[0]+"/"+hosts[1]+":0")
			for _, remote := range []string{l.Addr(), hosts[1] + port(l.Addr())} {
				client, server := join(t, SCTP, l, hosts[2]+"/"+hosts[3]+":0", remote)
				exchange(t, client, server)
			}
			table, err := os.ReadFile("/proc/thread-self/net/sctp/assocs")
			must(t, err)
			for line := range strings.Lines(string(table)) {
				lacks := func(a netip.Addr) bool { return !strings.Contains(line, a.StringExpanded()+" ") }
				if strings.Contains(line, " "+port(l.Addr())[1:]+" ") && !slices.ContainsFunc(addrs, lacks) {
					return
				}
			}
			t.Errorf("no association has all four addresses:\n%s", table)
		})
	}
}

func addToLoopback(t *testing.T, addrs []netip.Addr) {
	lo, err := netlink.LinkByName("lo")
	must(t, err)
	for _, a := range addrs {
		must(t, netlink.AddrAdd(lo, &netlink.Addr{IPNet: netlink.NewIPNet(a.AsSlice()), Flags: unix.IFA_F_NODAD}))
	}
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
	_, _, err = deaf.read()
	must(t, err)
	must(t, deaf.Close())
	server, err := listenOn(t, SCTPRaw, local.String()).Accept()
	must(t, err)
	defer server.Close()
	must(t, <-dialled)
	defer client.Close()
	exchange(t, client, server)
}
