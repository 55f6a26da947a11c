//go:build !linux

package netns

import (
	"context"
	"errors"
	"net/netip"
	"os"
)

var errLinuxOnly = errors.New("--mode netns needs Linux: use --mode process")

// Network and Host exist only on Linux.
type (
	Network struct{}
	Host    struct{ Addr netip.Addr }
)

func Inside() bool                                 { return false }
func Inherited() *os.File                          { return nil }
func Enter(context.Context, *os.File) (int, error) { return 0, errLinuxOnly }
func NewNetwork() (*Network, error)                { return nil, errLinuxOnly }
func (*Network) AddHost() (*Host, error)           { return nil, errLinuxOnly }
func (*Network) Close()                            {}
func (*Host) Do(func() error) error                { return errLinuxOnly }
