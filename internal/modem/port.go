package modem

import (
	"context"
	"io"
	"log/slog"
	"net"
	"time"
)

const writeWait = 5 * time.Second

type deadlineConn interface {
	io.ReadWriter
	SetWriteDeadline(time.Time) error
}

// lossy drops what a terminal does not read in time, as a serial line would.
type lossy struct{ deadlineConn }

func (l lossy) Write(b []byte) (written int, err error) {
	for n := 1; n > 0 && written < len(b); written += n {
		_ = l.SetWriteDeadline(time.Now().Add(writeWait)) // without one, the write waits
		n, err = l.deadlineConn.Write(b[written:])
	}
	return written, err
}

// ServeTCP serves one client at a time, each with the factory settings, until ctx ends.
// A new client takes over from the last, so one that has hung locks nobody out.
func ServeTCP(ctx context.Context, h Handset, listener net.Listener, log *slog.Logger) error {
	defer listener.Close()
	defer context.AfterFunc(ctx, func() { listener.Close() })()
	hangUp, stored := func() {}, new(reports)
	for {
		conn, err := listener.Accept()
		hangUp()
		if ctx.Err() != nil {
			return nil
		}
		if err != nil {
			return err
		}
		call, cancel := context.WithCancel(ctx)
		done := make(chan struct{})
		hangUp = func() {
			cancel()
			conn.Close()
			<-done
		}
		go func() {
			defer close(done)
			defer conn.Close()
			serve(call, h, stored, lossy{conn}, log)
		}()
	}
}
