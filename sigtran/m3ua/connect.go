package m3ua

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"sync"
	"time"

	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/transport"
)

const (
	firstRetry  = 2 * time.Millisecond
	lastRetry   = time.Second
	dialTimeout = 5 * time.Second
	maxLinks    = 1024
)

// Connect adds a link and returns at once. The layer dials it until it is up, and
// again whenever it is lost.
func (l *Layer) Connect(cfg LinkConfig) (err error) {
	if cfg.Remote == "" {
		return fmt.Errorf("m3ua: link %q has no remote address: give it HOST:PORT", cfg.Name)
	}
	if len(cfg.MoreContexts) > 0 && !cfg.RoutingContext.Present && !cfg.Register {
		return fmt.Errorf("m3ua: link %q has more contexts but no first: give it a routing context", cfg.Name)
	}
	l.loop.Do(func() {
		if l.ctx.Err() != nil {
			err = errClosed
			return
		}
		k := &link{
			layer: l, role: initiator, name: cmp.Or(cfg.Name, cfg.Remote), remote: cfg.Remote, cfg: cfg,
			wake: make(chan struct{}, 1),
		}
		l.links = append(l.links, k)
		s := l.newServer(private, ServerConfig{PointCodes: cfg.PointCodes, NetworkAppearance: cfg.NetworkAppearance})
		k.join(s, cfg.RoutingContext)
		if cfg.DefaultRoute {
			l.routes.gateways = append(l.routes.gateways, s)
		}
		for _, context := range cfg.MoreContexts {
			k.join(l.newServer(private, ServerConfig{NetworkAppearance: cfg.NetworkAppearance}), optional.Some(context))
		}
		k.forget()
		if cfg.HoldAtStart {
			k.awaitReconnection()
		}
		l.workers.Go(func() { l.redial(k, cfg) })
	})
	return err
}

func (l *Layer) redial(k *link, cfg LinkConfig) {
	for wait := firstRetry; ; wait = nextRetry(wait) {
		if !k.awaitRestore() {
			return
		}
		ctx, cancel := context.WithTimeout(l.ctx, dialTimeout)
		conn, err := l.dial(ctx, cfg.Transport, cfg.Local, cfg.Remote)
		cancel()
		if err == nil {
			began := time.Now()
			l.serve(k, conn)
			// A peer that accepts and then hangs up gets no faster pace than one that refuses.
			if time.Since(began) >= lastRetry {
				wait = firstRetry
			}
		} else if l.ctx.Err() == nil {
			l.loop.Do(func() {
				if !k.isCut(nil) {
					k.note(cannotConnect(err))
				}
			})
		}
		select {
		case <-time.After(wait):
		case <-k.wake:
			wait = firstRetry
		case <-l.ctx.Done():
			return
		}
	}
}

// nextRetry grows slowly, so that a peer which starts late is found soon after.
func nextRetry(wait time.Duration) time.Duration { return min(wait+wait/4, lastRetry) }

// pause waits for d, unless the layer closes first.
func (l *Layer) pause(d time.Duration) (open bool) {
	select {
	case <-time.After(d):
	case <-l.ctx.Done():
	}
	return l.ctx.Err() == nil
}

// Listen accepts ASPs on addr and returns the address that it is bound to. An ASP that belongs
// to none of Config.Servers is accepted too, and the point codes that it sends from are learnt.
func (l *Layer) Listen(kind transport.Kind, addr string) (bound string, err error) {
	listener, err := transport.Listen(kind, addr)
	if err != nil {
		return "", fmt.Errorf("m3ua: %w", err)
	}
	l.loop.Do(func() {
		if l.ctx.Err() != nil {
			err = errClosed
			return
		}
		l.workers.Go(func() { l.accept(listener) })
		l.workers.Go(func() {
			<-l.ctx.Done()
			listener.Close()
		})
	})
	if err != nil {
		listener.Close()
		return "", err
	}
	return listener.Addr(), nil
}

func (l *Layer) accept(listener transport.Listener) {
	for {
		conn, err := listener.Accept()
		switch {
		case err == nil:
			l.workers.Go(func() { l.serveAccepted(conn) })
		case errors.Is(err, net.ErrClosed):
			return
		default: // such as a lack of file descriptors, which may pass
			l.cfg.Log.Warn("cannot accept an association", "address", listener.Addr(), "error", err)
			if !l.pause(lastRetry) {
				return
			}
		}
	}
}

func (l *Layer) serveAccepted(conn transport.Conn) {
	remote := conn.RemoteAddr()
	l.serve(&link{layer: l, role: responder, name: remote, remote: remote, addresses: addressesOf(remote)}, conn)
}

// serve runs k over conn until the association ends.
func (l *Layer) serve(k *link, conn transport.Conn) {
	var a *association
	l.loop.Do(func() {
		if l.ctx.Err() != nil || k.isCut(nil) {
			return
		}
		if k.role == responder {
			if len(l.links) >= maxLinks {
				l.cfg.Log.Warn("refused an association: too many links", "remote", k.remote, "limit", maxLinks)
				return
			}
			l.links = append(l.links, k)
		}
		a = newAssociation(k, conn)
		k.connect(a)
	})
	if a == nil {
		conn.Close()
		return
	}
	var writer sync.WaitGroup
	writer.Go(a.write)
	a.read()
	writer.Wait()
	if retriever, ok := conn.(transport.Retriever); ok {
		l.loop.Do(func() { k.retrieve(retriever) })
	}
}
