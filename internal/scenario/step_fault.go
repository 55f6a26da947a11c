package scenario

import (
	"context"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func faultSteps() []Step {
	return []Step{WithKeys(Form{
		Name:        "fault",
		Description: "Makes messages fail, or makes an element answer wrongly, late or not at all. The step fault: clear removes all faults.",
		Example:     "fault: {element: hlr, operation: sendRoutingInfoForSM, error: systemFailure}",
		Words:       []string{"clear"},
	}, parseFault)}
}

func parseFault(f lab.Fault, n *yamlx.Node, cfg *lab.Config) (Action, error) {
	if n.Text == "clear" {
		return Acting(func(ctx context.Context, r *Runner) error { return r.fleet.ClearFaults(ctx) }), nil
	}
	if err := cfg.CheckFault(&f); err != nil {
		return Action{}, field.Place(n, err)
	}
	return Acting(func(ctx context.Context, r *Runner) error {
		_, err := r.fleet.AddFault(ctx, f)
		return err
	}, cfg.FaultElements(&f)...), nil
}
