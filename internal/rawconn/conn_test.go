package rawconn_test

import (
	"bytes"
	"errors"
	"io"
	"net"
	"os"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/rawconn"
)

func pair(t *testing.T) (near, far *net.TCPConn) {
	t.Helper()
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	near, err = net.DialTCP("tcp", nil, listener.Addr().(*net.TCPAddr))
	if err == nil {
		far, err = listener.AcceptTCP()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		near.Close()
		far.Close()
	})
	return near, far
}

func TestWritesStayWholeAndInOrderWhenTheSocketIsFull(t *testing.T) {
	near, far := pair(t)
	conn := rawconn.New(near, nil)
	want := []byte("ahead")
	var piece []byte
	for i := 0; ; i++ {
		piece = bytes.Repeat([]byte{byte(i)}, 100_003)
		want = append(want, piece...)
		if !conn.TryWrite(piece) {
			break
		}
		clear(piece) // the caller may use it again
	}
	go func() {
		defer conn.Close()
		_, _ = conn.Write(piece) // the reader sees what is missing
	}()
	got, err := io.ReadAll(rawconn.New(far, []byte("ahead")))
	if err != nil || !bytes.Equal(got, want) {
		t.Errorf("read %d octets (%v), which are not the %d that were written", len(got), err, len(want))
	}
}

func TestErrorsAreThoseOfPackageNet(t *testing.T) {
	near, _ := pair(t)
	conn := rawconn.New(near, nil)
	err := conn.SetReadDeadline(time.Now())
	if err == nil {
		_, err = conn.Read(make([]byte, 1))
	}
	if !errors.Is(err, os.ErrDeadlineExceeded) {
		t.Errorf("after the deadline: %v", err)
	}
	conn.Close()
	_, err = conn.Read(make([]byte, 1))
	if !errors.Is(err, net.ErrClosed) || conn.TryWrite([]byte{1}) {
		t.Errorf("after Close: %v, or a write went through", err)
	}
}
