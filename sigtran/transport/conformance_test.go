package transport

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"net"
	"strings"
	"syscall"
	"testing"
	"time"

	"go.uber.org/goleak"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var allKinds = []Kind{SCTP, SCTPRaw, SCTPUDP, TCP}

// need skips where k cannot run. No host has both sctp and sctp-raw.
func need(t testing.TB, k Kind) {
	t.Helper()
	if _, err := Resolve(k, false); err != nil {
		t.Skip(err)
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantErr(t testing.TB, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Fatalf("got error %v, want %v", got, want)
	}
}

func listenOn(t testing.TB, k Kind, addr string) Listener {
	t.Helper()
	l, err := Listen(k, addr)
	must(t, err)
	t.Cleanup(func() { l.Close() })
	return l
}

func join(t testing.TB, k Kind, l Listener, local, remote string) (client, server Conn) {
	t.Helper()
	client, err := Dial(t.Context(), k, local, remote)
	must(t, err)
	t.Cleanup(func() { client.Close() })
	server, err = l.Accept()
	must(t, err)
	t.Cleanup(func() { server.Close() })
	return client, server
}

func pair(t testing.TB, k Kind) (client, server Conn) {
	t.Helper()
	l := listenOn(t, k, "127.0.0.1:0")
	return join(t, k, l, "", l.Addr())
}

// message is an M3UA BEAT of size octets, a multiple of 4 from 16 on, that carries seq.
func message(seq, size int) []byte {
	b := binary.BigEndian.AppendUint32([]byte{1, 0, 3, 3}, uint32(size))
	b = binary.BigEndian.AppendUint16(append(b, 0, 9), uint16(size-m3uaHeader))
	b = binary.BigEndian.AppendUint32(b, uint32(seq))
	return append(b, bytes.Repeat([]byte{byte(seq)}, size-len(b))...)
}

// numbered is a batch of n messages that take the streams in turn.
func numbered(n, size int, streams uint16) *Batch {
	var b Batch
	for i := range n {
		b.Add(uint16(i%int(streams)), message(i, size))
	}
	return &b
}

// expect reads what numbered made, in order within each stream.
func expect(t testing.TB, c Conn, n, size int, streams uint16) {
	t.Helper()
	seen := make([]int, streams)
	for got := 0; got < n; {
		msgs, err := c.Read()
		if err != nil {
			t.Fatalf("after %d of %d messages: %v", got, n, err)
		}
		for _, m := range msgs {
			seq := seen[m.Stream]*int(streams) + int(m.Stream)
			if !bytes.Equal(m.Data, message(seq, size)) {
				t.Fatalf("stream %d: got %.16x (%d octets), want message %d", m.Stream, m.Data, len(m.Data), seq)
			}
			seen[m.Stream]++
			got++
		}
	}
}

func background(f func() error) <-chan error {
	done := make(chan error, 1)
	go func() { done <- f() }()
	return done
}

func readError(c Conn) error {
	for {
		if _, err := c.Read(); err != nil {
			return err
		}
	}
}

func transfer(t testing.TB, from, to Conn, n, size int) {
	t.Helper()
	written := background(func() error { return from.Write(numbered(n, size, from.Streams())) })
	expect(t, to, n, size, from.Streams())
	must(t, <-written)
}

func exchange(t testing.TB, a, b Conn) {
	t.Helper()
	transfer(t, a, b, 40, 32)
	transfer(t, b, a, 40, 32)
}

func port(addr string) string { return addr[strings.LastIndexByte(addr, ':'):] }

func needIPv6(t *testing.T) {
	c, err := net.ListenPacket("udp6", "[::1]:0")
	if err != nil {
		t.Skip(err)
	}
	c.Close()
}

var conformance = map[string]func(*testing.T, Kind){
	"addresses and streams": func(t *testing.T, k Kind) {
		l := listenOn(t, k, "localhost:0")
		client, server := join(t, k, l, "127.0.0.1:0", l.Addr())
		if client.RemoteAddr() != l.Addr() || server.LocalAddr() != l.Addr() || client.LocalAddr() != server.RemoteAddr() {
			t.Errorf("listener %s, client %s to %s, server %s to %s",
				l.Addr(), client.LocalAddr(), client.RemoteAddr(), server.LocalAddr(), server.RemoteAddr())
		}
		want := uint16(outStreams)
		if k == TCP {
			want = 1
		}
		if client.Streams() != want || server.Streams() != want {
			t.Errorf("%d and %d streams, want %d", client.Streams(), server.Streams(), want)
		}
	},
	"order within streams": func(t *testing.T, k Kind) {
		client, server := pair(t, k)
		transfer(t, server, client, 3000, 152)
		transfer(t, client, server, 3000, 16)
	},
	"largest message": func(t *testing.T, k Kind) {
		client, server := pair(t, k)
		transfer(t, client, server, 5, MaxMessage)
	},
	"a bad batch sends nothing": func(t *testing.T, k Kind) {
		client, server := pair(t, k)
		for _, size := range []int{0, MaxMessage + 1} {
			b := numbered(1, 20, 1)
			b.Add(0, make([]byte, size))
			wantErr(t, client.Write(b), ErrMessageSize)
		}
		if k != TCP && client.Write(numbered(outStreams+1, 20, outStreams+1)) == nil {
			t.Error("wrote on a stream that does not exist")
		}
		must(t, client.Write(&Batch{}))
		exchange(t, client, server)
	},
	"IPv6": func(t *testing.T, k Kind) {
		needIPv6(t)
		l := listenOn(t, k, "[::1]:0")
		client, server := join(t, k, l, "", l.Addr())
		exchange(t, client, server)
	},
	"close delivers and tells the peer": func(t *testing.T, k Kind) {
		client, server := pair(t, k)
		must(t, client.Write(numbered(20, 32, client.Streams())))
		must(t, client.Close())
		expect(t, server, 20, 32, client.Streams())
		wantErr(t, readError(server), io.EOF)
		wantErr(t, client.Write(numbered(1, 32, 1)), net.ErrClosed)
		wantErr(t, client.Close(), net.ErrClosed)
	},
	"close unblocks": func(t *testing.T, k Kind) {
		client, server := pair(t, k)
		read := background(func() error { return readError(client) })
		// The peer reads once and no more, and this is more than any buffers hold.
		b := numbered(16, MaxMessage, 1)
		written := background(func() (err error) {
			for i := 0; i < 256 && err == nil; i++ {
				err = client.Write(b)
			}
			return err
		})
		_, err := server.Read()
		must(t, err)
		must(t, client.Close())
		wantErr(t, <-read, net.ErrClosed)
		wantErr(t, <-written, net.ErrClosed)
	},
	"associations outlive the listener": func(t *testing.T, k Kind) {
		l := listenOn(t, k, "127.0.0.1:0")
		client, server := join(t, k, l, "", l.Addr())
		accepted := background(func() error { _, err := l.Accept(); return err })
		must(t, l.Close())
		wantErr(t, <-accepted, net.ErrClosed)
		_, err := Dial(t.Context(), k, "", l.Addr())
		wantErr(t, err, syscall.ECONNREFUSED)
		exchange(t, client, server)
	},
	"a port has one owner at a time": func(t *testing.T, k Kind) {
		l := listenOn(t, k, "127.0.0.1:0")
		_, err := Listen(k, l.Addr())
		wantErr(t, err, syscall.EADDRINUSE)
		must(t, l.Close())
		listenOn(t, k, l.Addr())
	},
	"nobody listens": func(t *testing.T, k Kind) {
		l := listenOn(t, k, "127.0.0.1:0")
		must(t, l.Close())
		ctx, want := t.Context(), error(syscall.ECONNREFUSED)
		if k == SCTPRaw {
			var cancel func()
			ctx, cancel = context.WithTimeout(ctx, 20*time.Millisecond)
			defer cancel()
			want = context.DeadlineExceeded
		}
		_, err := Dial(ctx, k, "", l.Addr())
		wantErr(t, err, want)
	},
	"labs side by side": func(t *testing.T, k Kind) {
		var conns [][2]Conn
		for range 2 {
			l := listenOn(t, k, "127.0.0.1:0")
			for range 3 {
				client, server := join(t, k, l, "", l.Addr())
				conns = append(conns, [2]Conn{client, server})
			}
		}
		for i, c := range conns {
			must(t, c[0].Write(numbered(50, 16+4*i, c[0].Streams())))
		}
		for i, c := range conns {
			expect(t, c[1], 50, 16+4*i, c[0].Streams())
		}
	},
}

func TestConformance(t *testing.T) {
	for _, k := range allKinds {
		t.Run(k.String(), func(t *testing.T) {
			need(t, k)
			for name, test := range conformance {
				t.Run(name, func(t *testing.T) { test(t, k) })
			}
		})
	}
}

// BenchmarkEcho times the round trip of a 152-octet message, with both ends in one process.
func BenchmarkEcho(b *testing.B) {
	for _, k := range allKinds {
		for name, window := range map[string]int{"window=1": 1, "window=256": 256} {
			b.Run(k.String()+"/"+name, func(b *testing.B) {
				need(b, k)
				client, server := pair(b, k)
				go echo(server, -1)
				b.ReportAllocs()
				b.ResetTimer()
				must(b, client.Write(numbered(window, 152, client.Streams())))
				if n := echo(client, b.N); n < b.N {
					b.Fatalf("the association ended after %d round trips", n)
				}
				b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "trips/s")
			})
		}
	}
}

// echo sends messages back until it has seen limit of them, or c ends.
func echo(c Conn, limit int) (n int) {
	var b Batch
	for limit < 0 || n < limit {
		msgs, err := c.Read()
		b.Reset()
		for _, m := range msgs {
			b.Add(m.Stream, m.Data)
		}
		if err != nil || c.Write(&b) != nil {
			break
		}
		n += len(msgs)
	}
	return n
}
