//go:build interop

package node_test

import "testing"

func TestInteropDamagedMessages(t *testing.T) { survivesDamage(t, 100_000) }
