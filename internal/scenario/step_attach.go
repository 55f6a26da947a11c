package scenario

import (
	"context"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/yamlx"
)

func init() {
	stepKinds["attach"] = stepKind{parse: parseAttach}
	stepKinds["detach"] = stepKind{parse: parseDetach}
}

func parseAttach(n *yamlx.Node, cfg *lab.Config) (playFunc, error) {
	name, err := subscriberOf(n, cfg)
	return func(ctx context.Context, r *runner) error { return r.fleet.Attach(ctx, name) }, err
}

func parseDetach(n *yamlx.Node, cfg *lab.Config) (playFunc, error) {
	name, err := subscriberOf(n, cfg)
	return func(ctx context.Context, r *runner) error { return r.fleet.Detach(ctx, name) }, err
}
