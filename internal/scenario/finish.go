package scenario

import (
	"context"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/script/invoke"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/tcap"
)

// finish lets the external nodes end what the steps began, and checks that the links held.
func (r *Runner) finish(ctx context.Context) error {
	r.noteDelays()
	return r.bounded(ctx, 0, func(ctx context.Context) error {
		if err := r.awaitAnswers(ctx, r.quiet()); err != nil {
			return err
		}
		if err := r.checkLinks(ctx); err != nil {
			return err
		}
		return r.abortOpenDialogues(ctx)
	})
}

func (r *Runner) checkLinks(ctx context.Context) error {
	down, err := r.fleet.LinksDown(ctx)
	if err != nil {
		return err
	}
	if len(down) > 0 {
		return CannotJudge("the link %v", down[0])
	}
	if r.has("link") || r.has("restart") {
		return nil
	}
	for _, e := range r.timeline.Events() {
		var m m3ua.Message
		if e.Layer == trace.LayerM3UA && r.directory.External(e.Peer) && len(r.messages) > 0 && e.Time.After(r.messages[0].Time) && m.Parse(e.Data) == nil && m.Type == m3ua.ASPUP {
			return CannotJudge("the link %s to %s went down and came up again during the scenario", e.Element, e.Peer)
		}
	}
	return nil
}

// abortOpenDialogues frees an external node from dialogues that our reset will forget. An SMSC
// would otherwise hold a subscriber's next messages until its own timer ran out.
func (r *Runner) abortOpenDialogues(ctx context.Context) error {
	for _, open := range r.dialogues.Open {
		abort := tcap.Message{Type: tcap.Abort, DTID: open.ID, PAbortCause: tcap.ResourceLimitation}
		raw, err := abort.Append(nil)
		if err == nil {
			err = r.fleet.Invoke(ctx, open.Own, invoke.Request{To: open.External, Raw: raw})
		}
		if err != nil {
			return unjudged{err}
		}
	}
	return nil
}
