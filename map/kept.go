package gsmmap

import (
	"cmp"
	"time"
)

// keptWait is how long a dialogue is kept for a further message: the shortest timer
// m, so that it ends before the peer gives up.
const keptWait = 15 * time.Second

// Dialogue is a handle of a dialogue that stays open after the result of an
// MTForwardSM with MoreMessagesToSend (23.3.1). It is a small value that may be kept
// for any time. The dialogue ends by itself if nothing follows within 15 seconds.
type Dialogue struct {
	requester *requester
	serial    uint64
}

// IsOpen tells whether the dialogue waits for a further message.
func (d Dialogue) IsOpen() bool {
	return d.requester != nil && d.requester.kept == d.serial && d.requester.dialogue.IsOpen()
}

// Close ends the dialogue if it IsOpen, for when no message follows after all.
func (d Dialogue) Close() {
	if q := d.requester; d.IsOpen() {
		q.p.logUnsent(q.dialogue.End())
		q.release()
	}
}

// addressing is what noSM-RP-DA and noSM-RP-OA stand for in a dialogue.
type addressing struct {
	da SMRPDA
	oa SMRPOA
}

// fill puts the dialogue's first addresses in the place of those that arg leaves out.
func (a *addressing) fill(arg *MTForwardSMArg) {
	if arg.DA.None {
		arg.DA = a.da
	}
	if arg.OA.None {
		arg.OA = a.oa
	}
}

// keep gives the user a result, and the dialogue with it.
func (q *requester) keep(result Parameter) {
	p, done := q.p, q.done
	p.serial++
	q.kept, q.done = p.serial, nil
	p.loop.Start(&q.timer, keptWait, q)
	done.call(outcome{result: result, version: q.context.Version, dialogue: Dialogue{q, q.kept}})
}

// resume sends a further message in a kept dialogue.
func (q *requester) resume(arg *MTForwardSMArg, timeout time.Duration, done callback) {
	q.timer.Stop()
	q.kept, q.done, q.more = 0, done, arg.MoreMessagesToSend
	next := *arg
	if next.DA == q.first.da {
		next.DA = SMRPDA{None: true}
	}
	if next.OA == q.first.oa {
		next.OA = SMRPOA{None: true}
	}
	var err error
	if q.arg, err = next.Append(q.arg[:0], q.context.Version); err == nil {
		err = q.queue(cmp.Or(timeout, q.op.Timer))
	}
	if err == nil {
		err = q.dialogue.Continue()
	}
	if err != nil {
		q.p.abort(q.dialogue, DialoguePDU{UserAbort: &UserAbortInfo{UserSpecificReason: true}})
		q.finishLater(err)
	}
}
