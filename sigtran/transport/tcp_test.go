package transport

import (
	"io"
	"net"
	"slices"
	"testing"
)

// piped is a TCP association whose peer sends the pieces, one to a read, and closes.
func piped(t *testing.T, pieces ...[]byte) Conn {
	ours, theirs := net.Pipe()
	t.Cleanup(func() { ours.Close() })
	go func() {
		defer theirs.Close()
		for _, piece := range pieces {
			if _, err := theirs.Write(piece); err != nil {
				return
			}
		}
	}()
	return newTCPConn(ours)
}

func TestTCPFramesHoweverTheBytesArrive(t *testing.T) {
	stream := numbered(5, 24, 1).Buffer()
	for size := 1; size <= len(stream); size++ {
		c := piped(t, slices.Collect(slices.Chunk(stream, size))...)
		expect(t, c, 5, 24, 1)
		wantErr(t, readError(c), io.EOF)
	}
}

func TestTCPReturnsWhatPrecedesAFault(t *testing.T) {
	for tail, want := range map[string]error{
		"\x01\x00\x03\x03\x00\x00\x00\x07": ErrMessageSize,
		"\x01\x00\x03\x03\x00\x01\x00\x01": ErrMessageSize,
		"\x01\x00\x03\x03\xff\xff\xff\xff": ErrMessageSize,
		"GET / HTTP/1.1\r\n":               ErrMessageSize,
		"\x01\x00\x03\x03\x00\x00\x00\x10": io.ErrUnexpectedEOF,
		"\x01":                             io.ErrUnexpectedEOF,
	} {
		c := piped(t, append(numbered(2, 24, 1).Buffer(), tail...))
		expect(t, c, 2, 24, 1)
		wantErr(t, readError(c), want)
	}
}
