package transport

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"net"
	"slices"
	"testing"
)

// trickle is a stream that arrives step octets at a time.
type trickle struct {
	net.Conn
	stream io.Reader
	step   int
}

func (c trickle) Read(b []byte) (int, error) { return c.stream.Read(b[:min(len(b), c.step)]) }

func FuzzTCPFraming(f *testing.F) {
	f.Add(slices.Concat(message(0, 16), message(1, 40), message(2, 16)[:9]), uint16(4))
	f.Fuzz(func(t *testing.T, stream []byte, step uint16) {
		c, rest := newTCPConn(trickle{stream: bytes.NewReader(stream), step: int(step) + 1}), stream
		for {
			messages, err := c.Read()
			for _, m := range messages {
				if !bytes.HasPrefix(rest, m.Data) || int(binary.BigEndian.Uint32(rest[4:])) != len(m.Data) {
					t.Fatalf("got %x from %x", m.Data, rest)
				}
				rest = rest[len(m.Data):]
			}
			if err == nil {
				continue
			}
			want := io.EOF
			if len(rest) > 0 {
				want = io.ErrUnexpectedEOF
			}
			if len(rest) >= m3uaHeader {
				if n := binary.BigEndian.Uint32(rest[4:]); n < m3uaHeader || n > MaxMessage {
					want = ErrMessageSize
				} else if int(n) <= len(rest) {
					t.Fatalf("%x was never returned", rest[:n])
				}
			}
			if !errors.Is(err, want) {
				t.Errorf("with %x left: got %v, want %v", rest, err, want)
			}
			return
		}
	})
}
