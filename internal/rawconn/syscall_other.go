//go:build !linux || race

package rawconn

import (
	"errors"
	"syscall"
)

// The race detector learns from these calls that a read comes after the peer's write.

func read(fd uintptr, p []byte) (int, error) {
	n, err := syscall.Read(int(fd), p)
	if errors.Is(err, syscall.EINTR) {
		return read(fd, p)
	}
	return n, err
}

func write(fd uintptr, p []byte) (int, error) { return syscall.Write(int(fd), p) }
