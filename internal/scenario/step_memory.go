package scenario

import (
	"context"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func init() { stepKinds["memory"] = stepKind{parse: parseMemory} }

func parseMemory(n *yamlx.Node, cfg *lab.Config) (action, error) {
	var args struct {
		Subscriber *yamlx.Node `json:"subscriber"`
		Limit      *yamlx.Node `json:"limit"`
		SIM        bool        `json:"sim"`
	}
	if err := decodeStep(n, &args, "memory: {subscriber: b, limit: 1}", "subscriber", "limit"); err != nil {
		return action{}, err
	}
	var limit *int
	if args.Limit.Text != "none" {
		if yamlx.Decode(args.Limit, &limit) != nil || *limit < 0 {
			return action{}, args.Limit.Errorf("limit is a number of message parts from 0 up, or none")
		}
	}
	name, err := subscriberOf(args.Subscriber, cfg)
	return acting(func(ctx context.Context, r *runner) error {
		return r.fleet.SetMemory(ctx, name, control.Memory{Limit: limit, SIM: args.SIM})
	}, hostsOf(name, cfg)...), err
}
