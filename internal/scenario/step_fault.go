package scenario

import (
	"context"

	"github.com/smslab/smslab/internal/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/yamlx"
)

func init() { stepKinds["fault"] = stepKind{parse: parseFault} }

func parseFault(n *yamlx.Node, cfg *lab.Config) (playFunc, error) {
	if n.Text == "clear" {
		return func(ctx context.Context, r *runner) error { return r.fleet.ClearFaults(ctx) }, nil
	}
	var f lab.Fault
	if err := decodeStep(n, &f, "fault: {element: hlr, operation: sendRoutingInfoForSM, error: systemFailure}", "element"); err != nil {
		return nil, err
	}
	if err := cfg.CheckFault(&f); err != nil {
		return nil, field.Place(n, err)
	}
	return func(ctx context.Context, r *runner) error {
		_, err := r.fleet.AddFault(ctx, f)
		return err
	}, nil
}
