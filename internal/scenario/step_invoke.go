package scenario

import (
	"context"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/script/invoke"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func invokeSteps() []Step {
	return []Step{WithKeys(Form{
		Name:        "invoke",
		Description: "Makes an element send any MAP or CAP operation, whatever its role. The element's own procedures ignore the answer, and you check it with expect.",
		Example:     "invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b}",
		Required:    []string{"from", "to"},
	}, parseInvoke)}
}

type invokeKeys struct {
	From string `json:"from"`
	invoke.Request
}

func parseInvoke(s invokeKeys, n *yamlx.Node, cfg *lab.Config) (Action, error) {
	if _, err := s.Prepare(cfg, s.From); err != nil {
		return Acting(nil, s.From), field.Place(n, err) // a saved value may yet make it right
	}
	return Acting(func(ctx context.Context, r *Runner) error { return r.fleet.Invoke(ctx, s.From, s.Request) }, s.From), nil
}
