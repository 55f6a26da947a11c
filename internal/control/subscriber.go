package control

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/text/suggest"
)

// These calls treat a subscription and its handset as one.

// Subscriber is a subscription with the state of its handset.
type Subscriber struct {
	Name string `json:"name,omitzero"` // in the lab file
	Subscription

	At       []string     `json:"at"` // the serving nodes that have the handset
	Attached bool         `json:"attached"`
	Radio    mobile.Radio `json:"radio"`
	Memory   *int         `json:"memory,omitzero"` // the limit, in stored parts
	Stored   int          `json:"stored"`
}

// SubscriberChange is what to set. What is absent stays as it is.
type SubscriberChange struct {
	Teleservices   lab.Directions `json:"teleservices,omitzero"`
	Barred         lab.Directions `json:"barred,omitzero"`
	OperatorBarred lab.Directions `json:"operator_barred,omitzero"`

	At       string        `json:"at,omitzero"` // a serving node
	Attached *bool         `json:"attached,omitzero"`
	Radio    *mobile.Radio `json:"radio,omitzero"`
	Memory   *int          `json:"memory,omitzero"` // in stored parts, or mobile.NoLimit
}

// NewSubscriber needs only a number. By default the handset is attached, and its memory has no limit.
type NewSubscriber struct {
	MSISDN string   `json:"msisdn"`
	IMSI   lab.IMSI `json:"imsi,omitzero"`
	SubscriberChange
}

// subscriptionBody is what the HLR's routes take.
type subscriptionBody struct {
	MSISDN         lab.Number     `json:"msisdn,omitzero"`
	IMSI           lab.IMSI       `json:"imsi,omitzero"`
	Teleservices   lab.Directions `json:"teleservices,omitzero"`
	Barred         lab.Directions `json:"barred,omitzero"`
	OperatorBarred lab.Directions `json:"operator_barred,omitzero"`
}

func (c *SubscriberChange) services() subscriptionBody {
	return subscriptionBody{Teleservices: c.Teleservices, Barred: c.Barred, OperatorBarred: c.OperatorBarred}
}

// check finds every mistake before anything has changed.
func (c *SubscriberChange) check(cfg *lab.Config) error {
	key, err := lab.CheckDirections(c.Teleservices, c.OperatorBarred)
	switch nodes := cfg.Names(lab.VMSC, lab.SGSN); {
	case err != nil:
		return fmt.Errorf("%s: %w", key, err)
	case c.At != "" && !slices.Contains(nodes, c.At):
		return fmt.Errorf("at: %w", suggest.Unknown("serving node", c.At, nodes))
	case c.At != "" && cfg.Elements[c.At].External:
		return fmt.Errorf("at: %s is %w", c.At, ErrNotControlled)
	case c.Memory != nil && *c.Memory < mobile.NoLimit:
		return errors.New("memory: give the number of message parts that the handset can store, 0 or more")
	}
	return nil
}

// Subscriber returns a subscriber. One whose subscription has no handset is at no node.
func (f *Fleet) Subscriber(ctx context.Context, id string) (s Subscriber, err error) {
	s.Subscription, err = f.Subscription(ctx, id)
	if err != nil {
		return s, err
	}
	s.Name, _ = f.lab.FindSubscriber(s.IMSI)
	s.At, err = f.ServingNodes(ctx, s.IMSI)
	if hasNoHandset(err) {
		s.At = []string{}
		return s, nil
	}
	if err != nil {
		return s, err
	}
	h, err := f.HandsetWithLatest(ctx, s.IMSI, 0)
	s.Attached = h.Attached
	s.Radio = h.Radio
	s.Memory = h.Memory
	s.Stored = h.Stored
	return s, err
}

// hasNoHandset tells whether err only says that none of our nodes has a handset.
func hasNoHandset(err error) bool {
	return isNotFound(err) || errors.Is(err, errNoHandsets) || errors.Is(err, ErrNotControlled)
}

// AddSubscriber makes a subscription and a handset, and returns when the handset has registered.
// After an error neither is left. A number that is taken is a Problem with code 409.
func (f *Fleet) AddSubscriber(ctx context.Context, n NewSubscriber) (Subscriber, error) {
	name, s, err := f.newcomer(n)
	if err != nil {
		return Subscriber{}, err
	}
	at := cmp.Or(n.At, f.lab.FirstIn(f.lab.NetworkOfSubscriber(s), lab.VMSC))
	if at == "" || f.lab.Home(s) == "" {
		return Subscriber{}, errors.New("a new subscriber needs an hlr and a vmsc: add them to the lab file")
	}
	home, err := f.Element(f.lab.Home(s))
	if err != nil {
		return Subscriber{}, err
	}
	node, err := f.Element(at)
	if err != nil {
		return Subscriber{}, err
	}
	err = f.refuseTaken(ctx, s)
	if err != nil {
		return Subscriber{}, err
	}
	body := n.services()
	body.MSISDN, body.IMSI = s.MSISDN, s.IMSI
	var added Subscription
	err = home.Call(ctx, http.MethodPost, "/v1/subscribers", body, &added)
	if err != nil {
		return Subscriber{}, err
	}
	handset := MovingHandset{Name: name, MSISDN: s.MSISDN, IMSI: lab.IMSI{Digits: bcd.MustParse(added.IMSI)}, On: true, Handset: mobile.Empty()}
	err = node.Call(ctx, http.MethodPost, "/v1/handsets", handset, nil)
	if err == nil {
		err = awaitRegistration(ctx, node, added.IMSI)
	}
	if err == nil {
		err = f.changeHandset(ctx, added.IMSI, n.SubscriberChange)
	}
	if err != nil {
		undo, cancel := context.WithTimeout(context.WithoutCancel(ctx), registrationTime)
		defer cancel()
		// What cannot be reached now was not made.
		_ = node.Call(undo, http.MethodDelete, handsetPath(added.IMSI, ""), nil, nil)
		return Subscriber{}, errors.Join(err, home.Call(undo, http.MethodDelete, subscriberPath(added.IMSI), nil, nil))
	}
	return f.Subscriber(ctx, added.IMSI)
}

// newcomer completes n. One of the lab who was removed gets their name and IMSI back.
// Any other has no IMSI unless n gives one, since only the HLR knows which are free.
func (f *Fleet) newcomer(n NewSubscriber) (name string, s *lab.Subscriber, err error) {
	err = n.check(f.lab)
	if err != nil {
		return "", nil, err
	}
	name, known := f.lab.FindSubscriber(n.MSISDN)
	if known != nil {
		s = new(*known)
		s.IMSI = cmp.Or(n.IMSI, s.IMSI)
		return name, s, nil
	}
	var msisdn lab.Number
	err = msisdn.UnmarshalText([]byte(n.MSISDN))
	if err == nil {
		err = f.lab.CheckFreeNumber(msisdn.Digits)
	}
	if err != nil {
		return "", nil, err
	}
	s = f.lab.Newcomer(msisdn.Digits)
	s.IMSI = n.IMSI
	return "", s, nil
}

// refuseTaken looks at every HLR, and at the serving nodes, where a handset may outlive its subscription.
func (f *Fleet) refuseTaken(ctx context.Context, s *lab.Subscriber) error {
	for _, id := range []string{"+" + s.MSISDN.String(), s.IMSI.String()} {
		if id == "" {
			continue
		}
		_, err := f.Subscription(ctx, id)
		if err == nil {
			return &Problem{Code: http.StatusConflict, Message: id + " is a subscriber already: change it with `smslab subscriber set`, or remove it first"}
		}
		_, err = f.ServingNodes(ctx, id)
		if err == nil {
			return &Problem{Code: http.StatusConflict, Message: id + " still has a handset: remove it with `smslab subscriber remove`"}
		}
		if !hasNoHandset(err) {
			return err
		}
	}
	return nil
}

// registrationTime is how long a location update may take.
const registrationTime = 5 * time.Second

func awaitRegistration(ctx context.Context, node *Client, id string) error {
	for start := time.Now(); time.Since(start) < registrationTime; {
		h, err := Get[Handset](ctx, node, handsetPath(id, "?latest=0"))
		if err != nil || h.Registered {
			return err
		}
		err = pause(ctx, time.Since(start))
		if err != nil {
			return err
		}
	}
	return fmt.Errorf("the handset did not register within %v: the log of %s says why its location update failed", registrationTime, node.name)
}

// SetSubscriber changes a subscription and its handset.
func (f *Fleet) SetSubscriber(ctx context.Context, id string, c SubscriberChange) (Subscriber, error) {
	err := c.check(f.lab)
	if err != nil {
		return Subscriber{}, err
	}
	var s Subscription
	err = f.CallSubscription(ctx, http.MethodPatch, id, c.services(), &s)
	if err == nil && c.At != "" {
		err = f.Move(ctx, s.IMSI, c.At)
	}
	if err == nil {
		err = f.changeHandset(ctx, s.IMSI, c)
	}
	if err != nil {
		return Subscriber{}, err
	}
	return f.Subscriber(ctx, s.IMSI)
}

func (f *Fleet) changeHandset(ctx context.Context, id string, c SubscriberChange) (err error) {
	if c.Memory != nil && *c.Memory == mobile.NoLimit {
		err = f.SetMemory(ctx, id, Memory{})
	} else if c.Memory != nil {
		err = f.SetMemory(ctx, id, Memory{Limit: c.Memory})
	}
	if err == nil && c.Radio != nil {
		err = f.SetRadio(ctx, Place{Subscriber: id}, *c.Radio)
	}
	switch {
	case err != nil || c.Attached == nil:
		return err
	case *c.Attached:
		return f.Attach(ctx, Place{Subscriber: id})
	}
	return f.Detach(ctx, Place{Subscriber: id})
}

// RemoveSubscriber ends a subscription and takes its handset away, or whichever of the two there is.
func (f *Fleet) RemoveSubscriber(ctx context.Context, id string) error {
	s, unsubscribed := f.Subscription(ctx, id)
	if unsubscribed != nil && !isNotFound(unsubscribed) {
		return unsubscribed
	}
	id = cmp.Or(s.IMSI, id)
	err := f.onEachPath(ctx, http.MethodDelete, id, "", nil)
	err = f.thenReceiver(ctx, err, Place{Subscriber: id}, ReceiverChange{On: new(false)})
	switch {
	case err != nil && !hasNoHandset(err):
		return err
	case unsubscribed == nil:
		return f.CallSubscription(ctx, http.MethodDelete, id, nil, nil)
	case err != nil:
		return unsubscribed
	}
	return nil
}
