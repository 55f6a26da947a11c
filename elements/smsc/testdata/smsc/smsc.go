// Package smsc opens the role's procedures to the tests that join several roles on one loop.
package smsc

import "github.com/smslab/smslab/elements/smsc/internal/smsc"

type (
	Config   = smsc.Config
	Priority = smsc.Priority
	SMSC     = smsc.SMSC
)

var New = smsc.New

const (
	Deleted        = smsc.Deleted
	Delivered      = smsc.Delivered
	Expired        = smsc.Expired
	Failed         = smsc.Failed
	OnDelay        = smsc.OnDelay
	OnFailure      = smsc.OnFailure
	OnSuccess      = smsc.OnSuccess
	Pending        = smsc.Pending
	PriorityAlways = smsc.PriorityAlways
	PriorityNever  = smsc.PriorityNever
	Replaced       = smsc.Replaced
)
