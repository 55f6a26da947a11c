package netns

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"runtime"
	"slices"
	"sync"

	"github.com/vishvananda/netlink"
	"github.com/vishvananda/netns"
)

// Each network has a subnet of the range for benchmarks (RFC 2544), 198.18.0.0/15, whose first
// address is the bridge's. It has room for as many hosts as a bridge has ports.
const subnetBits = 22

func firstAddress(slot int) netip.Addr {
	return netip.AddrFrom4([4]byte{198, byte(18 + slot>>6), byte(slot << 2), 1})
}

// slots tells which subnets are in use.
var slots struct {
	sync.Mutex
	taken [MaxNetworks]bool
}

func takeSlot() (int, error) {
	slots.Lock()
	defer slots.Unlock()
	slot := slices.Index(slots.taken[:], false)
	if slot < 0 {
		return 0, fmt.Errorf("mode netns has room for %d labs at once", MaxNetworks)
	}
	slots.taken[slot] = true
	return slot, nil
}

// Network is a bridge and the hosts on it.
type Network struct {
	slot   int
	bridge *netlink.Bridge
	links  []netlink.Link
	hosts  []*Host
	last   netip.Addr
}

// Host is one namespace on the bridge.
type Host struct {
	Addr netip.Addr
	ns   netns.NsHandle
}

// NewNetwork makes the bridge.
func NewNetwork() (*Network, error) {
	if !Inside() {
		return nil, errors.New("mode netns is only for the smslab command")
	}
	slot, err := takeSlot()
	if err != nil {
		return nil, err
	}
	// A bridge with no address of its own takes a port's, and changes it as ports come.
	attrs := netlink.LinkAttrs{Name: fmt.Sprint("lab", slot), TxQLen: -1, HardwareAddr: net.HardwareAddr{2, 0, 0, 0, byte(slot), 1}}
	n := &Network{slot: slot, bridge: &netlink.Bridge{LinkAttrs: attrs}, last: firstAddress(slot)}
	err = netlink.LinkAdd(n.bridge)
	if err == nil {
		n.links = append(n.links, n.bridge)
		err = configure(attrs.Name, n.last)
	}
	if err != nil {
		n.Close()
		return nil, needs(err)
	}
	return n, nil
}

// configure brings up the loopback and one other interface of this thread's namespace.
func configure(name string, addr netip.Addr) error {
	lo, err := netlink.LinkByName("lo")
	if err != nil {
		return err
	}
	link, err := netlink.LinkByName(name)
	if err != nil {
		return err
	}
	address := &netlink.Addr{IPNet: &net.IPNet{IP: addr.AsSlice(), Mask: net.CIDRMask(subnetBits, 32)}}
	return errors.Join(netlink.LinkSetUp(lo), netlink.AddrAdd(link, address), netlink.LinkSetUp(link))
}

// AddHost makes a namespace with the next address.
func (n *Network) AddHost() (*Host, error) {
	n.last = n.last.Next()
	h := &Host{Addr: n.last}
	err := onOwnThread(func() (err error) {
		h.ns, err = netns.New()
		return err
	})
	if err != nil {
		return nil, needs(err)
	}
	n.hosts = append(n.hosts, h)
	veth := netlink.NewVeth(netlink.LinkAttrs{Name: fmt.Sprintf("veth%d-%d", n.slot, len(n.hosts)), TxQLen: -1, MasterIndex: n.bridge.Index})
	veth.PeerName, veth.PeerNamespace = "eth0", netlink.NsFd(h.ns)
	if err := netlink.LinkAdd(veth); err != nil {
		return nil, needs(err)
	}
	n.links = append(n.links, veth)
	return h, errors.Join(netlink.LinkSetUp(veth), h.Do(func() error { return configure("eth0", h.Addr) }))
}

// Do runs f in the host's namespace. A process that f starts is in it too.
func (h *Host) Do(f func() error) error {
	return onOwnThread(func() error {
		if err := netns.Set(h.ns); err != nil {
			return err
		}
		return f()
	})
}

// onOwnThread runs f on a thread that is then put back in our namespace, or else discarded.
func onOwnThread(f func() error) error {
	done := make(chan error)
	go func() {
		runtime.LockOSThread()
		home, err := netns.Get()
		if err == nil {
			err = f()
			if netns.Set(home) == nil {
				runtime.UnlockOSThread()
			}
			home.Close()
		}
		done <- err
	}()
	return <-done
}

// Close makes room for the next network.
func (n *Network) Close() {
	for _, link := range n.links {
		_ = netlink.LinkDel(link) // what stays goes with the process
	}
	for _, h := range n.hosts {
		h.ns.Close()
	}
	slots.Lock()
	defer slots.Unlock()
	slots.taken[n.slot] = false
}
