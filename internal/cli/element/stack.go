package element

import "runtime"

// growStack gives the main goroutine, in one step, the stack that a start needs. To grow a stack,
// the runtime reads the binary's tables for every function on it. Deep in a start, that brings
// about 0.4 MB of them into memory.
//
//go:noinline
func growStack() {
	var room [20 << 10]byte
	runtime.KeepAlive(&room)
}
