// Package hlr opens the role's procedures to the tests that join several roles on one loop.
package hlr

import "github.com/smslab/smslab/elements/hlr/internal/hlr"

type (
	Config     = hlr.Config
	HLR        = hlr.HLR
	Subscriber = hlr.Subscriber
)

var New = hlr.New
