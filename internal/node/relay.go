package node

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"maps"
	"net"
	"net/http"
	"net/url"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/relay"
	"github.com/smslab/smslab/internal/rawconn"
)

// The relay link starts as a request to the gateway's control port, so it needs no port of its own.
const (
	relayProtocol = "smslab-relay/1"
	relayPattern  = "GET /v1/relay/{peer}"
	// relayHeartbeat is the header by which each end offers heartbeats. Earlier releases know none.
	relayHeartbeat = "Smslab-Heartbeat"
)

// RelayUser is an Element at one end of the links between service centres and their gateways.
type RelayUser interface {
	// DialsRelays is true of a service centre. A gateway accepts the links.
	DialsRelays() bool
	// RelayUp runs inside the loop each time that a link comes up.
	RelayUp(peer string)
}

// Relays are the element's relay links, by peer. The caller must not change the map.
func (n *Node) Relays() map[string]*relay.Link { return n.relays.byPeer }

func (n *Node) acceptsRelays() bool {
	user, ok := n.element.(RelayUser)
	return ok && !user.DialsRelays()
}

// relayLinks has a link for each pair of a service centre and one of its gateways.
type relayLinks struct {
	node   *Node
	byPeer map[string]*relay.Link
}

func newRelayLinks(n *Node, cfg *lab.Config) *relayLinks {
	r := &relayLinks{node: n, byPeer: map[string]*relay.Link{}}
	user, ok := n.element.(RelayUser)
	if !ok {
		return r
	}
	for _, peer := range cfg.RelayPeers(n.name) {
		r.byPeer[peer] = relay.New(n.loop, relay.Config{
			Peer: peer, Log: n.log, BeforeWrite: n.beforeWrite(),
			Tap:  func(sent bool, peer string, frame []byte) { n.recorder.Record(trace.LayerRelay, sent, peer, frame) },
			OnUp: func() { user.RelayUp(peer) },
		})
	}
	return r
}

func (r *relayLinks) Describe(s *control.Status) {
	for _, peer := range slices.Sorted(maps.Keys(r.byPeer)) {
		link := control.Link{Name: peer, Up: true, State: "connected"}
		err := r.byPeer[peer].Err()
		if err != nil {
			link = control.Link{Name: peer, State: "down", Error: err.Error()}
		}
		s.Links = append(s.Links, link)
	}
}

func (r *relayLinks) Counts() (sent, received uint64) {
	for _, link := range r.byPeer {
		out, in := link.Counters()
		sent += out
		received += in
	}
	return sent, received
}

func (r *relayLinks) Measure(m Metrics) {
	for peer, link := range r.byPeer {
		sent, received := link.Counters()
		m.traffic("relay_frames_total", "Frames on the relay link between an SMSC and its GMSC or IWMSC.", sent, received, "peer", peer)
		m.Add("relay_requests", "Relay requests that the peer has not answered yet.", float64(link.Unanswered()), "peer", peer)
	}
}

func (r *relayLinks) Reset() {
	for _, link := range r.byPeer {
		link.Reset()
	}
}

func (r *relayLinks) Close() {
	for _, link := range r.byPeer {
		link.Close()
	}
}

// Listen opens, if the lab asks for it, a port that takes service centres and gives no control.
func (r *relayLinks) Listen(cfg *lab.Config) error {
	n := r.node
	address := cfg.Elements[n.name].Relay
	if address == "" {
		return nil
	}
	server, err := n.listenForHTTP(address, "relay", "in the lab file")
	if err != nil {
		return err
	}
	mux := http.NewServeMux()
	mux.HandleFunc(relayPattern, n.acceptRelay)
	server.Serve(guard.Routes(mux, "this port accepts only the relay links of SMSCs"))
	return nil
}

func (r *relayLinks) Connect(cfg *lab.Config) error {
	n := r.node
	if n.acceptsRelays() {
		return nil
	}
	for peer, link := range r.byPeer {
		address := OrLoopback(cmp.Or(cfg.Elements[peer].Relay, cfg.Elements[peer].Control))
		token := n.token
		if cfg.Elements[peer].External {
			token = guard.ForOutsiders(token)
		}
		link.Dial(func(ctx context.Context) (net.Conn, error) { return dialRelay(ctx, address, n.name, token) })
	}
	return nil
}

func dialRelay(ctx context.Context, address, self, token string) (net.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", address)
	if err != nil {
		return nil, err
	}
	defer context.AfterFunc(ctx, func() { conn.Close() })()
	req := http.Request{
		URL: &url.URL{Host: address, Path: "/v1/relay/" + self}, Header: http.Header{"Connection": {"Upgrade"}, "Upgrade": {relayProtocol}},
	}
	req.Header.Set(relayHeartbeat, "1")
	guard.Authorize(req.Header, token)
	if err := req.Write(conn); err != nil {
		conn.Close()
		return nil, err
	}
	in := bufio.NewReader(conn)
	resp, err := http.ReadResponse(in, nil)
	if err == nil {
		defer resp.Body.Close()
		if resp.StatusCode == http.StatusSwitchingProtocols {
			return relayConn(upgraded(conn, in), resp.Header), nil
		}
		shared := "lab file"
		if resp.StatusCode == http.StatusUnauthorized {
			shared = guard.TokenVariable
		}
		err = fmt.Errorf("%s answered %s: start both with the same %s", address, resp.Status, shared)
	}
	conn.Close()
	return nil, err
}

func (n *Node) acceptRelay(w http.ResponseWriter, r *http.Request) {
	link := n.relays.byPeer[r.PathValue("peer")]
	if link == nil || !n.acceptsRelays() || r.Header.Get("Upgrade") != relayProtocol {
		writeProblem(w, NotFound("%s has no %s link for the SMSC %q", n.name, relayProtocol, r.PathValue("peer")))
		return
	}
	conn, buffered, err := http.NewResponseController(w).Hijack()
	if err != nil {
		writeProblem(w, err)
		return
	}
	fmt.Fprintf(conn, "HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: %s\r\n%s: 1\r\n\r\n", relayProtocol, relayHeartbeat)
	link.Run(relayConn(upgraded(conn, buffered.Reader), r.Header))
}

// upgraded takes over a connection from HTTP, with what was read ahead of the header's end.
func upgraded(conn net.Conn, ahead *bufio.Reader) net.Conn {
	early, _ := ahead.Peek(ahead.Buffered()) // it reads nothing
	return rawconn.New(conn.(*net.TCPConn), early)
}

// relayConn has heartbeats if the peer's header offers them too.
func relayConn(conn net.Conn, peer http.Header) net.Conn {
	if peer.Get(relayHeartbeat) == "" {
		return conn
	}
	return relay.WithHeartbeat(conn)
}
