package node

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
	"github.com/smslab/smslab/internal/proto/cbsp"
)

const (
	cbspDialTimeout = 5 * time.Second
	cbspFirstRedial = 5 * time.Millisecond
	cbspLastRedial  = time.Second
	// maxStrangers bounds the connections that have yet to tell whose they are.
	maxStrangers = 64
)

var (
	errCBSPCut      = errors.New("the link is cut")
	errNotConnected = errors.New("not connected")
)

// cbspUser is a role that speaks CBSP. Its methods run inside the loop.
type cbspUser interface {
	cbspUp(peer string)
	// cbspReceive gets one whole message, which is valid during the call.
	cbspReceive(peer string, frame []byte)
}

// cbspServer is a cbspUser that several peers may dial. CBSP has no greeting, so the first
// message must tell which of them it is.
type cbspServer interface {
	cbspIdentify(frame []byte) (peer string)
	cbspDown(peer string)
}

// cbspPort is an element's CBSP links, dialled or accepted. Most roles have none.
type cbspPort struct {
	node     *Node
	links    []*cbspLink
	listener net.Listener
	address  string

	ctx     context.Context
	cancel  context.CancelFunc
	running sync.WaitGroup

	sent, received uint64
}

// cbspLink outlives its connections.
type cbspLink struct {
	peer     string
	accepted bool
	external bool
	cut      bool
	restored chan struct{}
	conn     *cbspConn // nil while down
	err      error
}

func newCBSPPort(n *Node, cfg *lab.Config) *cbspPort {
	p := &cbspPort{node: n}
	p.ctx, p.cancel = context.WithCancel(context.Background())
	for _, l := range cfg.CBSPLinks() {
		if peer := l.Other(n.name); peer != "" {
			p.links = append(p.links, &cbspLink{
				peer: peer, accepted: l.To == n.name, external: cfg.Elements[peer].External, restored: make(chan struct{}, 1),
			})
		}
	}
	return p
}

func (p *cbspPort) link(peer string) *cbspLink {
	if i := slices.IndexFunc(p.links, func(l *cbspLink) bool { return l.peer == peer }); i >= 0 {
		return p.links[i]
	}
	return nil
}

func (p *cbspPort) listen(cfg *lab.Config) (err error) {
	address := cfg.CBSPListen(p.node.name)
	if address == lab.None {
		return nil
	}
	if p.listener, err = net.Listen("tcp", orLoopback(address)); err != nil {
		return fmt.Errorf("CBSP: %w; choose another address with cbsp in the lab file", err)
	}
	p.address = p.listener.Addr().String()
	p.node.log.Info("listening for CBSP", "address", p.address)
	p.running.Go(p.accept)
	return nil
}

func (p *cbspPort) accept() {
	strangers := make(chan struct{}, maxStrangers)
	for {
		conn, err := p.listener.Accept()
		if err != nil {
			if errors.Is(err, net.ErrClosed) || !p.pause(cbspLastRedial, nil) {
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
				p.node.log.Warn("CBSP connection refused", "from", conn.RemoteAddr().String(), "error", err)
				conn.Close()
				return
			}
			p.run(link, conn, first)
		})
	}
}

// identify finds the link of an accepted connection. It reads a message only if there is a choice.
func (p *cbspPort) identify(conn net.Conn) (link *cbspLink, first []byte, err error) {
	accepted := slices.DeleteFunc(slices.Clone(p.links), func(l *cbspLink) bool { return !l.accepted })
	server, ok := p.node.role.(cbspServer)
	switch {
	case len(accepted) == 1:
		return accepted[0], nil, nil
	case len(accepted) == 0 || !ok:
		return nil, nil, errors.New("the lab has no element that dials this one")
	}
	ctx, cancel := context.WithTimeout(p.ctx, cbspDialTimeout)
	defer cancel()
	defer context.AfterFunc(ctx, func() { conn.Close() })()
	if first, err = cbsp.ReadFrame(conn); err != nil {
		return nil, nil, err
	}
	p.node.loop.Do(func() {
		peer := server.cbspIdentify(first)
		i := slices.IndexFunc(accepted, func(l *cbspLink) bool { return l.peer == peer })
		if i < 0 {
			i = slices.IndexFunc(accepted, func(l *cbspLink) bool { return l.external && l.conn == nil })
		}
		if i < 0 {
			err = errors.New("its first message names no cell of the lab: list the BSC's cells, or give it cbsp so that it is dialled")
			return
		}
		link = accepted[i]
	})
	return link, first, err
}

// dial keeps the links connected that this end opens. Its pauses are in real time.
func (p *cbspPort) dial(cfg *lab.Config) {
	for _, link := range p.links {
		if link.accepted {
			continue
		}
		address := orLoopback(cfg.CBSPListen(link.peer))
		p.running.Go(func() {
			for pause := cbspFirstRedial; ; pause = min(pause*3/2, cbspLastRedial) {
				if p.dialOnce(link, address) > cbspLastRedial {
					pause = cbspFirstRedial
				}
				if !p.pause(pause, link.restored) {
					return
				}
			}
		})
	}
}

// dialOnce tells how long the connection lasted.
func (p *cbspPort) dialOnce(link *cbspLink, address string) time.Duration {
	var cut bool
	if p.node.loop.Do(func() { cut = link.cut }); cut {
		return 0
	}
	conn, err := (&net.Dialer{Timeout: cbspDialTimeout}).DialContext(p.ctx, "tcp", address)
	if err != nil {
		p.node.loop.Do(func() { link.err = err })
		return 0
	}
	start := time.Now()
	p.run(link, conn, nil)
	return time.Since(start)
}

// pause is false if the port was closed meanwhile.
func (p *cbspPort) pause(d time.Duration, early <-chan struct{}) bool {
	select {
	case <-p.ctx.Done():
		return false
	case <-early:
	case <-time.After(d):
	}
	return true
}

func (p *cbspPort) cut(peer string, cut bool) error {
	link := p.link(peer)
	if link == nil {
		return notFound("%s has no CBSP link to %q", p.node.name, peer)
	}
	if link.cut = cut; cut {
		p.drop(link, link.conn, errCBSPCut)
	} else {
		wake(link.restored)
	}
	return nil
}

func wake(c chan<- struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

func (p *cbspPort) states() (states []control.Link) {
	for _, l := range p.links {
		s := control.Link{Name: l.peer, Accepted: l.accepted, Up: l.conn != nil, State: "down"}
		switch {
		case s.Up:
			s.State = "connected"
		case l.cut:
			s.Error = errCBSPCut.Error()
		case l.err != nil:
			s.Error = l.err.Error()
		case l.accepted:
			s.State, s.Error = errNotConnected.Error(), "waiting for it to dial tcp "+p.address
		}
		states = append(states, s)
	}
	return states
}

// close runs outside the loop, and waits for the port's goroutines.
func (p *cbspPort) close() {
	if p == nil {
		return
	}
	p.cancel()
	if p.listener != nil {
		p.listener.Close()
	}
	p.running.Wait()
}
