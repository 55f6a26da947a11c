package scenario

import (
	"context"
	"fmt"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func init() { stepKinds["delete"] = stepKind{parse: parseDelete} }

func parseDelete(n *yamlx.Node, cfg *lab.Config) (action, error) {
	args := struct {
		Subscriber *yamlx.Node `json:"subscriber"`
		Message    int         `json:"message"` // its place in the inbox; 0 for all
	}{Subscriber: n}
	if n.Kind != yamlx.Scalar {
		if err := decodeStep(n, &args, "delete: {subscriber: b, message: 1}", "subscriber"); err != nil {
			return action{}, err
		}
		if place := n.Get("message"); place != nil && args.Message < 1 {
			return action{}, place.Errorf("message is a place in the inbox, from 1: leave it out to delete them all")
		}
	}
	name, err := subscriberOf(args.Subscriber, cfg)
	return acting(func(ctx context.Context, r *runner) error {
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
