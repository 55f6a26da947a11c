package kubernetes

import (
	"net"
	"net/netip"
	"sync"
	"testing"

	"golang.org/x/net/dns/dnsmessage"
)

const domain = "default.svc.cluster.local"

// dns stands for the cluster's name server. A hosts file would not do: Go reads it only every 5 s.
type dns struct {
	mu      sync.Mutex
	records map[string]netip.Addr
	missed  map[string]bool // the names that were asked for while they had no record
}

func serveDNS(t *testing.T, at netip.Addr) *dns {
	conn, err := net.ListenUDP("udp", net.UDPAddrFromAddrPort(netip.AddrPortFrom(at, 53)))
	check(t, err)
	t.Cleanup(func() { conn.Close() })
	d := &dns{records: map[string]netip.Addr{}, missed: map[string]bool{}}
	go func() {
		for query := make([]byte, 1500); ; {
			n, from, err := conn.ReadFromUDP(query)
			if err != nil {
				return
			}
			_, _ = conn.WriteToUDP(d.answer(query[:n]), from) // the client asks again
		}
	}()
	return d
}

func (d *dns) answer(query []byte) []byte {
	var m dnsmessage.Message
	if m.Unpack(query) != nil || len(m.Questions) != 1 {
		return nil
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	q := m.Questions[0]
	m.Response, m.Authoritative, m.Additionals = true, true, nil
	switch address := d.records[q.Name.String()]; {
	case !address.IsValid():
		m.RCode, d.missed[q.Name.String()] = dnsmessage.RCodeNameError, true
	case q.Type == dnsmessage.TypeA:
		header := dnsmessage.ResourceHeader{Name: q.Name, Class: q.Class}
		m.Answers = []dnsmessage.Resource{{Header: header, Body: &dnsmessage.AResource{A: address.As4()}}}
	}
	answer, _ := m.Pack() // it has only what was unpacked, and one address
	return answer
}

// set with no address removes the record.
func (d *dns) set(host string, address netip.Addr) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.records[host+"."+domain+"."] = address
}

func (d *dns) wasMissed(host string) bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.missed[host+"."+domain+"."]
}
