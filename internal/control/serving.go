package control

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"net/url"
	"strings"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/mobile"
)

// Subscribers are named here by their name in the lab, their MSISDN or their IMSI.

// Visitor is what the serving node knows of a subscriber.
type Visitor struct {
	Attached   bool         `json:"attached"`
	Registered bool         `json:"registered"`
	VLRMNRF    bool         `json:"vlr_mnrf"` // at an SGSN, its MNRG
	Radio      mobile.Radio `json:"radio"`
	Charging   []Charge     `json:"charging"` // oldest first
}

// Charge is what a gsmSCF has furnished about one message.
type Charge struct {
	Direction  lab.Direction `json:"direction"`
	ServiceKey uint32        `json:"service_key"`
	Reference  field.Hex     `json:"reference"`
	Data       field.Hex     `json:"data"`
}

// Radio is the body of PUT /v1/handsets/{subscriber}/radio.
type Radio struct {
	Condition *mobile.Radio `json:"condition"`
}

// MovingHandset answers POST /v1/handsets/{subscriber}/leave, and is the body of POST /v1/handsets.
type MovingHandset struct {
	Name    string          `json:"name,omitzero"`
	MSISDN  lab.Number      `json:"msisdn"`
	IMSI    lab.IMSI        `json:"imsi"`
	On      bool            `json:"on"`
	Handset mobile.Snapshot `json:"handset" api:"opaque"`
}

// UnmarshalJSON takes a limit that is left out for none. Zero would be a memory that is full.
func (m *MovingHandset) UnmarshalJSON(data []byte) error {
	type plain MovingHandset
	m.Handset = mobile.Empty()
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	return decoder.Decode((*plain)(m))
}

// SchemaName is the name under which the type is published.
func (MovingHandset) SchemaName() string { return "control.Traveller" }

func handsetPath(id, rest string) string { return "/v1/handsets/" + url.PathEscape(id) + rest }

func isNotFound(err error) bool {
	problem, ok := errors.AsType[*Problem](err)
	return ok && problem.Code == http.StatusNotFound
}

// atServingNodes calls do for the serving nodes that have a handset, or for the first. Since a
// handset may have moved, all are asked, and those that answer 404 do not count.
func (f *Fleet) atServingNodes(id string, firstOnly bool, do func(*Client) error) error {
	_, s := f.lab.FindSubscriber(id)
	missing := errNoHandsets
	var external error
	for _, name := range f.lab.Names(lab.VMSC, lab.SGSN) {
		c, err := f.Element(name)
		if err != nil && s != nil && !f.lab.Hosts(name, s) {
			continue
		}
		if err != nil && s == nil { // one without a name may be at any node
			external = err
			continue
		}
		if err == nil {
			err = do(c)
		}
		switch {
		case err == nil && !firstOnly:
			missing = nil
		case !isNotFound(err):
			return err
		case missing != nil:
			missing = err
		}
	}
	if missing != nil && external != nil {
		return external
	}
	return missing
}

var errNoHandsets = errors.New("the lab has no vmsc or sgsn, and so no handsets")

func (f *Fleet) handset(ctx context.Context, method, id, path string, body, reply any) error {
	return f.atServingNodes(id, true, func(c *Client) error { return c.Call(ctx, method, handsetPath(id, path), body, reply) })
}

// onEachPath acts at both the VMSC and the SGSN of a handset that has both.
func (f *Fleet) onEachPath(ctx context.Context, method, id, path string, body any) error {
	return f.atServingNodes(id, false, func(c *Client) error { return c.Call(ctx, method, handsetPath(id, path), body, nil) })
}

// Place is a subscriber on every path, or with At only at that serving node.
type Place struct{ Subscriber, At string }

func (f *Fleet) actAt(ctx context.Context, method string, p Place, path string, body any) error {
	if p.At == "" {
		return f.onEachPath(ctx, method, p.Subscriber, path, body)
	}
	c, err := f.Element(p.At)
	if err != nil {
		return err
	}
	return c.Call(ctx, method, handsetPath(p.Subscriber, path), body, nil)
}

// Attach switches a handset on.
func (f *Fleet) Attach(ctx context.Context, p Place) error {
	err := f.actAt(ctx, http.MethodPost, p, "/attach", nil)
	return f.thenReceiver(ctx, err, p, ReceiverChange{On: new(true)})
}

// Detach switches a handset off.
func (f *Fleet) Detach(ctx context.Context, p Place) error {
	err := f.actAt(ctx, http.MethodPost, p, "/detach", nil)
	return f.thenReceiver(ctx, err, p, ReceiverChange{On: new(false)})
}

// Purge switches a handset off, and has its serving node forget it and tell the HLR.
func (f *Fleet) Purge(ctx context.Context, p Place) error {
	err := f.actAt(ctx, http.MethodPost, p, "/purge", nil)
	return f.thenReceiver(ctx, err, p, ReceiverChange{On: new(false)})
}

// SetRadio sets what the network meets when it reaches for a handset.
func (f *Fleet) SetRadio(ctx context.Context, p Place, condition mobile.Radio) error {
	err := f.actAt(ctx, http.MethodPut, p, "/radio", Radio{&condition})
	return f.thenReceiver(ctx, err, p, ReceiverChange{Covered: new(condition != mobile.NoCoverage)})
}

// Move takes a handset to a serving node from the one of that role where it is, if any.
// The node registers it with the HLR, even if it was there already.
func (f *Fleet) Move(ctx context.Context, id, to string) error {
	destination, err := f.Element(to)
	if err != nil {
		return err
	}
	t := MovingHandset{On: true, Handset: mobile.Empty()}
	t.Name, t.MSISDN, t.IMSI, err = f.Identify(ctx, id)
	if err != nil {
		return err
	}
	err = f.atServingNodes(id, false, func(c *Client) error {
		if f.lab.Elements[c.name].Role != f.lab.Elements[to].Role {
			return nil
		}
		return c.Call(ctx, http.MethodPost, handsetPath(id, "/leave"), nil, &t)
	})
	if err != nil && !isNotFound(err) {
		return err
	}
	err = destination.Call(ctx, http.MethodPost, "/v1/handsets", t, nil)
	return f.thenReceiver(ctx, err, Place{id, to}, ReceiverChange{On: &t.On})
}

// ServingNodes names the nodes that have a handset: one for each path.
func (f *Fleet) ServingNodes(ctx context.Context, id string) (nodes []string, err error) {
	err = f.atServingNodes(id, false, func(c *Client) error {
		_, err := Get[Handset](ctx, c, handsetPath(id, "")+"?latest=0")
		if err == nil {
			nodes = append(nodes, c.name)
		}
		return err
	})
	return nodes, err
}

// Identify gives a subscriber's numbers. It asks the HLR for those of one who has no name.
func (f *Fleet) Identify(ctx context.Context, id string) (name string, msisdn lab.Number, imsi lab.IMSI, err error) {
	name, s := f.lab.FindSubscriber(id)
	if s != nil {
		return name, s.MSISDN, s.IMSI, nil
	}
	err = f.Use(ctx, id)
	if err != nil {
		return "", msisdn, imsi, err
	}
	got, err := f.Subscription(ctx, id)
	if errors.Is(err, ErrNotControlled) {
		s = f.lab.Subscriber(id)
	}
	if s != nil {
		return "", s.MSISDN, s.IMSI, nil
	}
	if err == nil {
		msisdn.Digits, err = bcd.Parse(strings.TrimPrefix(got.MSISDN, "+"))
		err = cmp.Or(err, imsi.UnmarshalText([]byte(got.IMSI)))
	}
	return "", msisdn, imsi, err
}
