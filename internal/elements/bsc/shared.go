package bsc

import "github.com/smslab/smslab/internal/network/cellbroadcast"

// The data that is shared with those who control the element.
type (
	ReceiverState = cellbroadcast.ReceiverState
	Shown         = cellbroadcast.Shown
	Seen          = cellbroadcast.Seen
)
