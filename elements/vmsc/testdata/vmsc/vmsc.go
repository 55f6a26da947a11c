// Package vmsc opens the role's procedures to the tests that join several roles on one loop.
package vmsc

import "github.com/smslab/smslab/elements/vmsc/internal/vmsc"

type (
	Config     = vmsc.Config
	Handset    = vmsc.Handset
	Subscriber = vmsc.Subscriber
	VMSC       = vmsc.VMSC
)

var New = vmsc.New
