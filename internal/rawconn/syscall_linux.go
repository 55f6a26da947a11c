//go:build !race

package rawconn

import (
	"syscall"
	"unsafe"
)

// The socket never blocks, so the scheduler need not hear of these calls. If it did, it would
// wake its monitor thread for them, and give the processor to another thread during a slow one.

func read(fd uintptr, p []byte) (int, error) { return call(syscall.SYS_READ, fd, p) }

func write(fd uintptr, p []byte) (int, error) { return call(syscall.SYS_WRITE, fd, p) }

func call(trap, fd uintptr, p []byte) (int, error) {
	n, _, errno := syscall.RawSyscall(trap, fd, uintptr(unsafe.Pointer(&p[0])), uintptr(len(p)))
	if errno == syscall.EINTR {
		return call(trap, fd, p)
	}
	if errno != 0 {
		return 0, errno
	}
	return int(n), nil
}
