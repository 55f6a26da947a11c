package main

import (
	"bufio"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/load"
	"github.com/smslab/smslab/sigtran/transport"
)

// echoSize is about that of a SendRoutingInfoForSM in M3UA.
const echoSize = 152

// serveEcho prints its address and echoes one association, until its standard input ends.
func serveEcho(name string) error {
	var kind transport.Kind
	if err := kind.UnmarshalText([]byte(name)); err != nil {
		return err
	}
	listener, err := transport.Listen(kind, "127.0.0.1:0")
	if err != nil {
		return err
	}
	defer listener.Close()
	fmt.Println(listener.Addr())
	go func() {
		if conn, err := listener.Accept(); err == nil {
			_, _ = bounce(conn, time.Now().Add(24*time.Hour)) // the client's close ends it
		}
	}()
	_, err = io.Copy(io.Discard, os.Stdin)
	return err
}

// bounce sends each message back, and counts them.
func bounce(conn transport.Conn, until time.Time) (n int, err error) {
	var batch transport.Batch
	for err == nil && time.Now().Before(until) {
		var messages []transport.Message
		messages, err = conn.Read()
		batch.Reset()
		for _, m := range messages {
			batch.Add(m.Stream, m.Data)
		}
		n += len(messages)
		if err == nil {
			err = conn.Write(&batch)
		}
	}
	return n, err
}

// echo returns the round trips a second between this process and another.
func (b *bench) echo(kind transport.Kind) (float64, error) {
	server := b.command("bench", "-part", "echo", kind.String())
	server.Stderr = os.Stderr
	stdin, err := server.StdinPipe()
	if err != nil {
		return 0, err
	}
	stdout, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		return 0, err
	}
	defer server.Wait() //nolint:errcheck // it has said what is wrong
	defer stdin.Close()
	address, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		return 0, fmt.Errorf("the echo server did not start: %w", err)
	}
	ctx, cancel := context.WithTimeout(b.ctx, b.duration+10*time.Second)
	defer cancel()
	conn, err := transport.Dial(ctx, kind, "", strings.TrimSpace(address))
	if err != nil {
		return 0, err
	}
	context.AfterFunc(ctx, func() { conn.Close() })

	message := make([]byte, echoSize)
	copy(message, []byte{1, 0, 1, 1})
	binary.BigEndian.PutUint32(message[4:], echoSize) // TCP frames by M3UA's length
	var window transport.Batch
	for i := range load.DefaultWindow {
		window.Add(uint16(i)%conn.Streams(), message)
	}
	start := time.Now()
	if err := conn.Write(&window); err != nil {
		return 0, err
	}
	n, err := bounce(conn, start.Add(b.duration))
	return float64(n) / time.Since(start).Seconds(), err
}
