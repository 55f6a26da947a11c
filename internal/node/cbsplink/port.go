// Package cbsplink carries CBSP over TCP between a CBC and its BSCs.
package cbsplink

import (
	"context"
	"errors"
	"fmt"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/wake"
)

const (
	dialTimeout = 5 * time.Second
	firstRedial = 5 * time.Millisecond
	lastRedial  = time.Second
	// maxStrangers bounds the connections that have yet to tell whose they are.
	maxStrangers = 64
)

var (
	errCut          = errors.New("the link is cut")
	errNotConnected = errors.New("not connected")
)

// User is an element that speaks CBSP. Its methods run inside the loop.
type User interface {
	CBSPUp(peer string)
	// CBSPReceive gets one whole message, which is valid during the call.
	CBSPReceive(peer string, frame []byte)
}

// Server is a User that several peers may dial. CBSP has no greeting, so the first
// message must tell which of them it is.
type Server interface {
	CBSPIdentify(frame []byte) (peer string)
	CBSPDown(peer string)
}

// Port is an element's CBSP links, dialled or accepted. It is a node.Links and a node.Cutter.
type Port struct {
	node     *node.Node
	user     User
	links    []*peerLink
	listener net.Listener
	address  string

	ctx     context.Context
	cancel  context.CancelFunc
	running sync.WaitGroup

	sent, received uint64
}

// peerLink outlives its connections.
type peerLink struct {
	peer     string
	accepted bool
	external bool
	cut      bool
	restored chan struct{}
	conn     *connection // nil while down
	err      error
}

// New returns a port whose links are down.
func New(n *node.Node, cfg *lab.Config, user User) *Port {
	p := &Port{node: n, user: user}
	p.ctx, p.cancel = context.WithCancel(context.Background())
	for _, l := range cfg.CBSPLinks() {
		if peer := l.Other(n.Name()); peer != "" {
			p.links = append(p.links, &peerLink{
				peer: peer, accepted: l.To == n.Name(), external: cfg.Elements[peer].External, restored: make(chan struct{}, 1),
			})
		}
	}
	return p
}

func (p *Port) link(peer string) *peerLink {
	if i := slices.IndexFunc(p.links, func(l *peerLink) bool { return l.peer == peer }); i >= 0 {
		return p.links[i]
	}
	return nil
}

// Listen opens the TCP port, if the lab gives the element one.
func (p *Port) Listen(cfg *lab.Config) (err error) {
	address := cfg.CBSPListen(p.node.Name())
	if address == lab.None {
		return nil
	}
	if p.listener, err = net.Listen("tcp", node.OrLoopback(address)); err != nil {
		return fmt.Errorf("CBSP: %w; choose another address with cbsp in the lab file", err)
	}
	p.address = p.listener.Addr().String()
	p.node.Log().Info("listening for CBSP", "address", p.address)
	p.running.Go(p.accept)
	return nil
}

func (p *Port) accept() {
	strangers := make(chan struct{}, maxStrangers)
	for {
		conn, err := p.listener.Accept()
		if err != nil {
			if errors.Is(err, net.ErrClosed) || !p.pause(lastRedial, nil) {
				return
			}
			continue
		}
		select {
		case strangers <- struct{}{}:
		default:
			conn.Close()
			continue
		}
		p.running.Go(func() {
			link, first, err := p.identify(conn)
			<-strangers
			if err != nil {
				p.node.Log().Warn("CBSP connection refused", "from", conn.RemoteAddr().String(), "error", err)
				conn.Close()
				return
			}
			p.run(link, conn, first)
		})
	}
}

// identify finds the link of an accepted connection. It reads a message only if there is a choice.
func (p *Port) identify(conn net.Conn) (link *peerLink, first []byte, err error) {
	accepted := slices.DeleteFunc(slices.Clone(p.links), func(l *peerLink) bool { return !l.accepted })
	server, ok := p.user.(Server)
	switch {
	case len(accepted) == 1:
		return accepted[0], nil, nil
	case len(accepted) == 0 || !ok:
		return nil, nil, errors.New("the lab has no element that connects to this one")
	}
	ctx, cancel := context.WithTimeout(p.ctx, dialTimeout)
	defer cancel()
	defer context.AfterFunc(ctx, func() { conn.Close() })()
	if first, err = cbsp.ReadFrame(conn); err != nil {
		return nil, nil, err
	}
	p.node.Loop().Do(func() {
		peer := server.CBSPIdentify(first)
		i := slices.IndexFunc(accepted, func(l *peerLink) bool { return l.peer == peer })
		if i < 0 {
			i = slices.IndexFunc(accepted, func(l *peerLink) bool { return l.external && l.conn == nil })
		}
		if i < 0 {
			err = errors.New("its first message names no cell of the lab: list the BSC's cells, or give the BSC a cbsp address so that the CBC connects to it")
			return
		}
		link = accepted[i]
	})
	return link, first, err
}

// Connect keeps the links connected that this end opens. Its pauses are in real time.
func (p *Port) Connect(cfg *lab.Config) error {
	for _, link := range p.links {
		if link.accepted {
			continue
		}
		address := node.OrLoopback(cfg.CBSPListen(link.peer))
		p.running.Go(func() {
			for pause := firstRedial; ; pause = min(pause*3/2, lastRedial) {
				if p.dialOnce(link, address) > lastRedial {
					pause = firstRedial
				}
				if !p.pause(pause, link.restored) {
					return
				}
			}
		})
	}
	return nil
}

// dialOnce tells how long the connection lasted.
func (p *Port) dialOnce(link *peerLink, address string) time.Duration {
	var cut bool
	p.node.Loop().Do(func() { cut = link.cut })
	if cut {
		return 0
	}
	conn, err := (&net.Dialer{Timeout: dialTimeout}).DialContext(p.ctx, "tcp", address)
	if err != nil {
		p.node.Loop().Do(func() { link.err = err })
		return 0
	}
	start := time.Now()
	p.run(link, conn, nil)
	return time.Since(start)
}

// pause is false if the port was closed meanwhile.
func (p *Port) pause(d time.Duration, early <-chan struct{}) bool {
	select {
	case <-p.ctx.Done():
		return false
	case <-early:
	case <-time.After(d):
	}
	return true
}

// Cut drops the connection to peer and keeps it down, or lets it come up again.
func (p *Port) Cut(peer string, cut bool) error {
	link := p.link(peer)
	if link == nil {
		return node.NotFound("%s has no CBSP link to %q", p.node.Name(), peer)
	}
	link.cut = cut
	if cut {
		p.drop(link, link.conn, errCut)
	} else {
		wake.Up(link.restored)
	}
	return nil
}

// Describe implements node.Links.
func (p *Port) Describe(status *control.Status) {
	status.CBSP = p.address
	for _, l := range p.links {
		s := control.Link{Name: l.peer, Accepted: l.accepted, Up: l.conn != nil, State: "down"}
		switch {
		case s.Up:
			s.State = "connected"
		case l.cut:
			s.Error = errCut.Error()
		case l.err != nil:
			s.Error = l.err.Error()
		case l.accepted:
			s.State, s.Error = errNotConnected.Error(), "waiting for it to connect to tcp "+p.address
		}
		status.Links = append(status.Links, s)
	}
}

// Counts includes the KEEP-ALIVE messages and their answers.
func (p *Port) Counts() (sent, received uint64) { return p.sent, p.received }

// Measure adds nothing to the links' states, which the node reports.
func (*Port) Measure(node.Metrics) {}

// Reset has nothing to forget: the element matches requests and answers.
func (*Port) Reset() {}

// Close runs outside the loop, and waits for the port's goroutines.
func (p *Port) Close() {
	p.cancel()
	if p.listener != nil {
		p.listener.Close()
	}
	p.running.Wait()
}
