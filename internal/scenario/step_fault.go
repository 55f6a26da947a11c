package scenario

import (
	"context"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func init() { stepKinds["fault"] = stepKind{parse: parseFault} }

func parseFault(n *yamlx.Node, cfg *lab.Config) (action, error) {
	if n.Text == "clear" {
		return acting(func(ctx context.Context, r *runner) error { return r.fleet.ClearFaults(ctx) }), nil
	}
	var f lab.Fault
	if err := decodeStep(n, &f, "fault: {element: hlr, operation: sendRoutingInfoForSM, error: systemFailure}", "element"); err != nil {
		return action{}, err
	}
	if err := cfg.CheckFault(&f); err != nil {
		return action{}, field.Place(n, err)
	}
	return acting(func(ctx context.Context, r *runner) error {
		_, err := r.fleet.AddFault(ctx, f)
		return err
	}, f.Element), nil
}
