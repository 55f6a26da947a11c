//go:build !linux

package transport

import (
	"context"
	"errors"
	"net/netip"
	"syscall"
)

func probeKernel() error { return errors.New("transport sctp needs Linux") }
func probeRaw() error    { return errors.New("transport sctp-raw needs Linux") }

func listenKernel(endpoint) (Listener, error)                      { return nil, probeKernel() }
func dialKernel(context.Context, endpoint, endpoint) (Conn, error) { return nil, probeKernel() }
func listenRaw(endpoint) (Listener, error)                         { return nil, probeRaw() }
func dialRaw(context.Context, endpoint, endpoint) (Conn, error)    { return nil, probeRaw() }

// Here routing picks the source address of a socket that is bound to every address.

func reportDestination(syscall.Conn)  {}
func destinationOf([]byte) netip.Addr { return netip.Addr{} }
func sendFrom(netip.Addr) []byte      { return nil }
