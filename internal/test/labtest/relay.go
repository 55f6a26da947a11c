package labtest

import (
	"encoding/binary"
	"io"
	"net"
	"testing"
	"time"
)

// Treatment says what a relay does with one M3UA message.
type Treatment func(message []byte) (hold time.Duration, pass bool)

// IsDATA tells whether an M3UA message is DATA.
func IsDATA(message []byte) bool { return message[2] == 1 && message[3] == 1 }

// M3UARelay listens on TCP, and joins each connection to another address. It treats the messages
// of both ways, keeps their order, and shares no code with the product. It returns its address.
func M3UARelay(t testing.TB, listen, to string, treat Treatment) string {
	t.Helper()
	listener, err := net.Listen("tcp", listen)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { listener.Close() })
	go func() {
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			far, err := net.Dial("tcp", to)
			if err != nil {
				near.Close()
				continue
			}
			go carry(near, far, treat)
			go carry(far, near, treat)
		}
	}()
	return listener.Addr().String()
}

func carry(from, to net.Conn, treat Treatment) {
	type held struct {
		message []byte
		due     time.Time
	}
	line := make(chan held, 1024)
	defer close(line)
	go func() {
		defer to.Close()
		for h := range line {
			<-time.After(time.Until(h.due))
			_, _ = to.Write(h.message) // the other way notices a broken connection
		}
	}()
	for {
		const headerSize = 8
		message := make([]byte, headerSize)
		if _, err := io.ReadFull(from, message); err != nil {
			return
		}
		message = append(message, make([]byte, binary.BigEndian.Uint32(message[4:])-headerSize)...)
		if _, err := io.ReadFull(from, message[headerSize:]); err != nil {
			return
		}
		if hold, pass := treat(message); pass {
			line <- held{message, time.Now().Add(hold)}
		}
	}
}
