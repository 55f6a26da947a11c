package scenario

import (
	"context"
	"fmt"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func deleteSteps() []Step {
	return []Step{WithKeys(Form{
		Name:        "delete",
		Description: "Empties the inbox of a handset, or deletes one message. If the handset has refused a message for lack of memory, it then sends RP-SMMA.",
		Example:     "delete: {subscriber: b, message: 1}",
		Required:    []string{"subscriber"},
		Short:       "subscriber",
	}, parseDelete)}
}

type deleteKeys struct {
	Subscriber *yamlx.Node `json:"subscriber"`
	Message    int         `json:"message"` // its place in the inbox; 0 for all
}

func parseDelete(args deleteKeys, n *yamlx.Node, cfg *lab.Config) (Action, error) {
	place := n.Get("message")
	if place != nil && args.Message < 1 {
		return Action{}, place.Errorf("message is a position in the inbox, from 1: leave it out to delete them all")
	}
	name, err := SubscriberOf(args.Subscriber, cfg)
	return Acting(func(ctx context.Context, r *Runner) error {
		if args.Message == 0 {
			return r.fleet.Delete(ctx, control.Place{Subscriber: name}, 0)
		}
		h, err := r.fleet.Handset(ctx, name)
		if err != nil {
			return err
		}
		if args.Message > len(h.Inbox) {
			return fmt.Errorf("%s has no message %d: the inbox holds %d", name, args.Message, len(h.Inbox))
		}
		m := h.Inbox[args.Message-1]
		return r.fleet.Delete(ctx, control.Place{Subscriber: name, At: m.At}, m.ID)
	}, hostsOf(name, cfg)...), err
}
