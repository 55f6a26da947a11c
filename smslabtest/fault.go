package smslabtest

import (
	"context"
	"errors"
	"testing"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// Fault sets a fault, given by the keys of a scenario's fault step:
//
//	lab.Fault(t, "{outcome: undeliverable, probability: 10%}")
//	lab.Fault(t, "{operation: submit_sm, error: ESME_RTHROTTLED, times: 1}")
//
// It lasts until [Lab.ClearFaults] or [Lab.Reset].
func (l *Lab) Fault(t testing.TB, keys string) {
	t.Helper()
	l.act(t, func(ctx context.Context, fleet *control.Fleet) error {
		docs, err := yamlx.Parse("fault", []byte(dedent(keys)))
		if err != nil {
			return err
		}
		if len(docs) != 1 {
			return errors.New("give the keys of one fault, like {outcome: undeliverable, probability: 10%}")
		}
		var f lab.Fault
		err = yamlx.Decode(docs[0], &f)
		if err != nil {
			return err
		}
		_, err = fleet.AddFault(ctx, f)
		return err
	})
}

// ClearFaults removes all faults, those of the lab file too.
func (l *Lab) ClearFaults(t testing.TB) {
	t.Helper()
	l.act(t, func(ctx context.Context, fleet *control.Fleet) error { return fleet.ClearFaults(ctx) })
}
