//go:build interop

package node_test

import "testing"

func TestInteropDamagedMessages(t *testing.T) { compareFloods(t, 5000, true) }
