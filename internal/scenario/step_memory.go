package scenario

import (
	"context"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func memorySteps() []Step {
	return []Step{WithKeys(Form{
		Name:        "memory",
		Description: "Limits how many message parts a handset stores. If the handset has refused a message for lack of memory and now has room, it sends RP-SMMA.",
		Example:     "memory: {subscriber: b, limit: 1}",
		Required:    []string{"subscriber", "limit"},
	}, parseMemory)}
}

type memoryKeys struct {
	Subscriber *yamlx.Node `json:"subscriber"`
	Limit      *yamlx.Node `json:"limit"`
	SIM        bool        `json:"sim"`
}

func parseMemory(args memoryKeys, _ *yamlx.Node, cfg *lab.Config) (Action, error) {
	var limit *int
	if args.Limit.Text != "none" {
		if yamlx.Decode(args.Limit, &limit) != nil || *limit < 0 {
			return Action{}, args.Limit.Errorf("limit is a number of message parts from 0 up, or none")
		}
	}
	name, err := SubscriberOf(args.Subscriber, cfg)
	return Acting(func(ctx context.Context, r *Runner) error {
		return r.fleet.SetMemory(ctx, name, control.Memory{Limit: limit, SIM: args.SIM})
	}, hostsOf(name, cfg)...), err
}
