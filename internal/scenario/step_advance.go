package scenario

import (
	"context"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/yamlx"
)

func init() { stepKinds["advance"] = stepKind{parse: parseAdvance} }

func parseAdvance(n *yamlx.Node, _ *lab.Config) (playFunc, error) {
	var d time.Duration
	err := yamlx.Decode(n, &d)
	return func(ctx context.Context, r *runner) error { return r.fleet.Advance(ctx, d) }, err
}
