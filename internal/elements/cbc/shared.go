package cbc

import "github.com/smslab/smslab/internal/network/cellbroadcast"

// The data that is shared with those who control the element.
type (
	State = cellbroadcast.State
	Cause = cellbroadcast.Cause
)

// Its values.
const (
	Pending  = cellbroadcast.Pending
	Active   = cellbroadcast.Active
	Failed   = cellbroadcast.Failed
	Finished = cellbroadcast.Finished
	Killed   = cellbroadcast.Killed
	Expired  = cellbroadcast.Expired
	LinkDown = cellbroadcast.LinkDown
	NoAnswer = cellbroadcast.NoAnswer
)
