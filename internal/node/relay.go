package node

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"time"

	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/relay"
)

// The relay link starts as a request to the gateway's control port, so it needs no port of its own.
const (
	relayProtocol = "smslab-relay/1"
	relayPattern  = "GET /v1/relay/{peer}"
)

// addRelays prepares a link for each pair of a service centre and one of its gateways.
func (n *Node) addRelays(cfg *lab.Config) {
	for _, peer := range cfg.RelayPeers(n.name) {
		n.relays[peer] = relay.New(n.loop, relay.Config{
			Peer: peer, Log: n.log, BeforeWrite: n.sync,
			Tap:  func(sent bool, peer string, frame []byte) { n.recorder.Record(trace.LayerRelay, sent, peer, frame) },
			OnUp: func() { n.role.relayUp(peer) },
		})
	}
}

// listenForRelays opens a port that takes service centres and gives no control.
func (n *Node) listenForRelays(address string) error {
	server, err := n.listenForHTTP(address, "relay", "in the lab file")
	if err != nil {
		return err
	}
	mux := http.NewServeMux()
	mux.HandleFunc(relayPattern, n.acceptRelay)
	server.Serve(guard.Routes(mux, "this port takes only the relay links of service centres"))
	return nil
}

func (n *Node) dialRelays(cfg *lab.Config) {
	if n.kind != lab.SMSC {
		return
	}
	for peer, link := range n.relays {
		address := orLoopback(cmp.Or(cfg.Elements[peer].Relay, cfg.Elements[peer].Control))
		token := n.token
		if cfg.Elements[peer].External {
			token = guard.ForOutsiders(token)
		}
		link.Dial(func(ctx context.Context) (net.Conn, error) { return dialRelay(ctx, address, n.name, token) })
	}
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
			return bufferedConn{conn, in}, nil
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
	link := n.relays[r.PathValue("peer")]
	if link == nil || n.kind == lab.SMSC || r.Header.Get("Upgrade") != relayProtocol {
		writeProblem(w, notFound("%s has no %s link for a service centre %q", n.name, relayProtocol, r.PathValue("peer")))
		return
	}
	conn, buffered, err := http.NewResponseController(w).Hijack()
	if err != nil {
		writeProblem(w, err)
		return
	}
	fmt.Fprintf(conn, "HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: %s\r\n\r\n", relayProtocol)
	link.Run(bufferedConn{conn, buffered.Reader})
}

// bufferedConn first gives what was read ahead with the HTTP header.
type bufferedConn struct {
	net.Conn
	ahead *bufio.Reader
}

func (c bufferedConn) Read(p []byte) (int, error) {
	if c.ahead.Buffered() > 0 {
		return c.ahead.Read(p)
	}
	return c.Conn.Read(p)
}
