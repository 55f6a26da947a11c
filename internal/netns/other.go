//go:build !linux

package netns

import (
	"context"
	"errors"
	"net/netip"
)

var errLinuxOnly = errors.New("--mode netns needs Linux: use --mode process")

// Network and Host exist only on Linux.
type (
	Network struct{}
	Host    struct{ Addr netip.Addr }
)

func Inside() bool                       { return false }
func Enter(context.Context) (int, error) { return 0, errLinuxOnly }
func NewNetwork() (*Network, error)      { return nil, errLinuxOnly }
func (*Network) AddHost() (*Host, error) { return nil, errLinuxOnly }
func (*Network) Close()                  {}
func (*Host) Do(func() error) error      { return errLinuxOnly }
