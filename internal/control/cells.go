package control

import (
	"context"
	"fmt"
	"net/http"
	"net/url"
	"slices"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/cellbroadcast"
	"github.com/smslab/smslab/internal/network/mobile"
)

// Receiver is a handset's broadcast receiver, under /v1/receivers. In a PUT, the path alone says whose it is.
type Receiver struct {
	Subscriber string `json:"subscriber"`
	cellbroadcast.ReceiverState
}

// ReceiverChange is the body of PATCH /v1/receivers/{subscriber}. What is absent stays as it is.
type ReceiverChange struct {
	On      *bool `json:"on,omitzero"`
	Covered *bool `json:"covered,omitzero"`
}

func receiverPath(name string) string { return "/v1/receivers/" + url.PathEscape(name) }

func (f *Fleet) bscOf(cell string) (*Client, error) {
	name, _ := f.lab.FindCell(cell)
	if name == "" {
		return nil, fmt.Errorf("the lab has no cell %q", cell)
	}
	return f.Element(name)
}

// atReceiver sends a request about a handset's broadcast receiver to the BSC that has it,
// and returns that BSC, or nil if none of ours has.
func (f *Fleet) atReceiver(ctx context.Context, method, id string, body, reply any) (*Client, error) {
	for _, m := range f.members {
		if f.lab.Elements[m.name].Role != lab.BSC {
			continue
		}
		name, s := f.lab.FindSubscriber(id)
		if s == nil {
			break
		}
		if err := m.Call(ctx, method, receiverPath(name), body, reply); !isNotFound(err) {
			return m.Client, err
		}
	}
	return nil, nil
}

// Receiver returns a handset's broadcast receiver, or nil if it is in no cell of ours.
func (f *Fleet) Receiver(ctx context.Context, id string) (r *cellbroadcast.ReceiverState, err error) {
	_, err = f.atReceiver(ctx, http.MethodGet, id, nil, &r)
	return r, err
}

// thenReceiver has a handset's receiver follow an action at its serving node, unless that failed.
func (f *Fleet) thenReceiver(ctx context.Context, err error, p Place, change ReceiverChange) error {
	if e := f.lab.Elements[p.At]; err != nil || e != nil && e.Role == lab.SGSN && f.hasCircuitPath(p.Subscriber) {
		return err
	}
	_, err = f.atReceiver(ctx, http.MethodPatch, p.Subscriber, change, nil)
	return err
}

func (f *Fleet) hasCircuitPath(id string) bool {
	_, s := f.lab.FindSubscriber(id)
	return s != nil && slices.ContainsFunc(f.lab.Names(lab.VMSC), func(node string) bool { return f.lab.Hosts(node, s) })
}

// Camp takes a handset's receiver to a cell, of any BSC.
func (f *Fleet) Camp(ctx context.Context, id, cell string) error {
	to, err := f.bscOf(cell)
	if err != nil {
		return err
	}
	name, s := f.lab.FindSubscriber(id)
	if s == nil {
		return fmt.Errorf("only a subscriber with a name receives broadcasts, and %q has none", id)
	}
	var state cellbroadcast.ReceiverState
	from, err := f.atReceiver(ctx, http.MethodGet, id, nil, &state)
	if err != nil {
		return err
	}
	if from == nil {
		h, err := f.HandsetWithLatest(ctx, id, 0)
		if err != nil {
			return err
		}
		state.On, state.Covered = h.Attached, h.Radio != mobile.NoCoverage
	}
	state.Cell = cell
	if err := to.Call(ctx, http.MethodPut, receiverPath(name), state, nil); err != nil || from == nil || from == to {
		return err
	}
	return from.Call(ctx, http.MethodDelete, receiverPath(name), nil, nil)
}

// keepReceivers returns a function that gives a restarted BSC the receivers that it has
// now, since handsets outlive a BSC.
func (f *Fleet) keepReceivers(ctx context.Context, c *Client) (restore func() error, err error) {
	if f.lab.Elements[c.name].Role != lab.BSC {
		return func() error { return nil }, nil
	}
	all, err := GetItems[Receiver](ctx, c, "/v1/receivers")
	kept := map[string]Receiver{}
	for _, r := range all {
		kept[r.Subscriber] = r
	}
	return func() error {
		for _, name := range f.lab.SubscriberNames() {
			method, body := http.MethodDelete, any(nil)
			if state, ok := kept[name]; ok {
				method, body = http.MethodPut, state
			}
			if err := c.Call(ctx, method, receiverPath(name), body, nil); err != nil && !isNotFound(err) {
				return err
			}
		}
		return nil
	}, err
}

// realignReceivers has the receivers follow the handsets of a serving node that has restarted.
func (f *Fleet) realignReceivers(ctx context.Context, c *Client) error {
	if role := f.lab.Elements[c.name].Role; role != lab.VMSC && role != lab.SGSN || f.lab.First(lab.BSC) == "" {
		return nil
	}
	for _, name := range f.lab.SubscriberNames() {
		h, err := Get[Handset](ctx, c, handsetPath(name, ""))
		if isNotFound(err) {
			continue
		}
		change := ReceiverChange{On: &h.Attached, Covered: new(h.Radio != mobile.NoCoverage)}
		if err := f.thenReceiver(ctx, err, Place{name, c.name}, change); err != nil {
			return err
		}
	}
	return nil
}
