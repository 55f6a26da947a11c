// Package gmsc opens the role's procedures to the tests that join several roles on one loop.
package gmsc

import "github.com/smslab/smslab/elements/gmsc/internal/gmsc"

type (
	Config = gmsc.Config
	GMSC   = gmsc.GMSC
	Paths  = gmsc.Paths
)

var New = gmsc.New

const (
	MSCOnly   = gmsc.MSCOnly
	SGSNFirst = gmsc.SGSNFirst
)
