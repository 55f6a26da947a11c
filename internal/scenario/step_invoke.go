package scenario

import (
	"context"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/script/invoke"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func init() { stepKinds["invoke"] = stepKind{parse: parseInvoke} }

func parseInvoke(n *yamlx.Node, cfg *lab.Config) (action, error) {
	var s struct {
		From string `json:"from"`
		invoke.Request
	}
	if err := decodeStep(n, &s, "invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b}", "from", "to"); err != nil {
		return action{}, err
	}
	if _, err := s.Prepare(cfg, s.From); err != nil {
		return acting(nil, s.From), field.Place(n, err) // a saved value may yet make it right
	}
	return acting(func(ctx context.Context, r *runner) error { return r.fleet.Invoke(ctx, s.From, s.Request) }, s.From), nil
}
