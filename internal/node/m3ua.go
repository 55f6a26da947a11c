package node

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"syscall"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/transport"
)

// m3uaLinks are the associations that an element dials or accepts.
type m3uaLinks struct {
	node      *Node
	layer     *m3ua.Layer
	transport transport.Kind
	address   string
}

func newM3UALinks(n *Node, cfg *lab.Config) *m3uaLinks {
	m := &m3uaLinks{node: n, transport: cfg.Transport}
	config := cfg.M3UAOf(n.name).Config()
	config.Name = cmp.Or(cfg.Elements[n.name].ASPName, n.name)
	config.PointCode = cfg.Elements[n.name].PointCode
	config.Gateway = n.role.Relays()
	config.Log, config.Tap, config.BeforeWrite = n.log, n.recorder.Tap, n.beforeWrite()
	config.Servers = n.applicationServers(cfg)
	m.layer = m3ua.New(n.loop, config)
	return m
}

func (m *m3uaLinks) Listen(cfg *lab.Config) (err error) {
	address := cfg.Elements[m.node.name].Listen
	if address == lab.None {
		m.address = lab.None
		return nil
	}
	m.address, err = m.layer.Listen(m.transport, OrLoopback(address))
	if errors.Is(err, syscall.EADDRINUSE) {
		return fmt.Errorf("M3UA: %w; stop the `smslab up` or other program that has it, or choose another address in the lab file", err)
	}
	if err != nil {
		return fmt.Errorf("M3UA: %w; choose another address with --listen or in the lab file", err)
	}
	m.node.log.Info("listening for M3UA", "transport", m.transport, "address", m.address)
	return nil
}

func (m *m3uaLinks) Connect(cfg *lab.Config) error {
	for _, link := range m.outgoing(cfg) {
		err := m.layer.Connect(link)
		if err != nil {
			return fmt.Errorf("link to %s: %w", link.Name, err)
		}
	}
	return nil
}

func (m *m3uaLinks) Describe(s *control.Status) {
	s.Listen, s.Transport = m.address, m.transport.String()
	for _, l := range m.layer.Links() {
		link := control.Link{Name: l.Name, Accepted: l.Accepted, Up: l.State == m3ua.Active || l.Stage == m3ua.StageStandby, State: l.State.String()}
		if !link.Up {
			link.State, link.Error = link.State+" at "+string(l.Stage), l.Error
		}
		s.Links = append(s.Links, link)
	}
	for _, server := range m.layer.Servers() {
		listed := slices.ContainsFunc(s.Links, func(l control.Link) bool { return l.Name == server.Name })
		if server.State != m3ua.ASActive && !listed {
			s.Links = append(s.Links, control.Link{Name: server.Name, Accepted: true, State: "not connected", Error: "waiting for it to connect to " + s.Transport + " " + m.address})
		}
	}
}

func (m *m3uaLinks) Counts() (sent, received uint64) {
	data := m.layer.Counters()
	return data.Sent, data.Received
}

func (m *m3uaLinks) Measure(metrics Metrics) {
	data := m.layer.Counters()
	metrics.traffic("m3ua_messages_total", "M3UA DATA messages. The direction is sent or received.", data.Sent, data.Received)
	metrics.Add("m3ua_discarded_total", "DATA messages discarded because they had no route.", float64(data.Discarded))
	metrics.Add("m3ua_refused_total", "DATA messages refused because a send queue was full.", float64(data.Refused))
	metrics.Add("m3ua_pauses_total", "Times that the element stopped reading from a peer until that peer had read its answers.", float64(data.Pauses))
	metrics.Add("m3ua_queued_bytes", "Octets that wait in the M3UA send queues.", float64(m.layer.Queued()))
}

func (m *m3uaLinks) Cut(peer string, cut bool) error {
	err := m.layer.SetCut(peer, cut)
	if err != nil {
		return NotFound("%s: %v", m.node.name, err)
	}
	return nil
}

// Reset has nothing to forget: the node replaces the layers above.
func (*m3uaLinks) Reset() {}

func (m *m3uaLinks) Close() { m.layer.Close() }
