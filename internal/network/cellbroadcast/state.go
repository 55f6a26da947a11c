package cellbroadcast

// State is how far a message has come, as a whole or in one cell.
type State string

// The states.
const (
	Pending  State = "pending" // the BSC has not confirmed it
	Active   State = "active"
	Failed   State = "failed"
	Finished State = "finished" // the time for its count of broadcasts has passed
	Killed   State = "killed"
	Expired  State = "expired"
)

// Cause says why something did not happen in a cell: the name of a CBSP cause, or one of these.
type Cause string

// The causes that are the CBC's own.
const (
	LinkDown Cause = "link-down"
	NoAnswer Cause = "no-answer"
)
