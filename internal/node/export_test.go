package node

import "time"

// RepeatWindow is the time within which the log counts repeats.
const RepeatWindow = repeatWindow

// RunTimers fires what falls due within d.
func (n *Node) RunTimers(d time.Duration) { n.loop.Do(func() { n.loop.Advance(d) }) }

// ClearTrace forgets the events kept.
func (n *Node) ClearTrace() { n.recorder.Clear() }

// Reset goes back to the starting state.
func (n *Node) Reset() (err error) {
	n.loop.Do(func() { err = n.reset(n.lab) })
	return err
}

// Dialogues counts those that are open.
func (n *Node) Dialogues() (open int) {
	n.loop.Do(func() {
		if n.stack.tcap != nil {
			open = n.stack.tcap.Dialogues()
		}
	})
	return open
}
