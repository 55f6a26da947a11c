package live

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/cellbroadcast"
	"github.com/smslab/smslab/internal/ring"
	"github.com/smslab/smslab/internal/script/fault"
	"github.com/smslab/smslab/internal/version"
	"github.com/smslab/smslab/internal/web/assets"
)

// How much of a large lab is shown.
const (
	maxNamed    = 24
	maxLookedUp = 12
	maxListed   = 50 // of each of a handset's lists
	maxWaiting  = 100
	maxEnded    = 20
)

type state struct {
	Version     string         `json:"version"`
	ClockOffset lab.Duration   `json:"clock_offset"`
	Roles       []role         `json:"roles"`
	Lanes       []string       `json:"lanes"`
	Networks    []string       `json:"networks"` // empty in a lab with one
	Elements    []element      `json:"elements"`
	Links       []link         `json:"links"`
	Handsets    []handset      `json:"handsets"`
	Queues      []queue        `json:"queues"`
	Faults      []fault.Status `json:"faults"`
	SMPP        []smppSide     `json:"smpp"`
}

// role is how the topology draws the elements of a role.
type role struct {
	Name    lab.Role   `json:"name"`
	Caption string     `json:"caption"`
	Column  lab.Column `json:"column"`
	Relays  bool       `json:"relays"`
}

func roles() (all []role) {
	for _, name := range lab.Roles() {
		d := name.Description()
		all = append(all, role{name, cmp.Or(d.Place.Caption, d.Title), d.Place.Column, d.Relays})
	}
	return all
}

type element struct {
	Name      string     `json:"name"`
	Role      lab.Role   `json:"role"`
	Network   string     `json:"network,omitzero"`
	External  bool       `json:"external"`
	Up        bool       `json:"up"` // an external one is, if a link to it is
	Error     string     `json:"error,omitzero"`
	GT        lab.Number `json:"gt,omitzero"`
	PointCode uint32     `json:"point_code,omitzero"`
	Sent      uint64     `json:"sent"`
	Received  uint64     `json:"received"`

	status control.Status
	faults []fault.Status
}

type handset struct {
	ID      string `json:"id"`
	Error   string `json:"error,omitzero"`
	Unknown bool   `json:"unknown,omitzero"` // no node has it, or has it any more
	control.Handset
	Broadcasts   []cellbroadcast.Shown `json:"broadcasts"`
	Subscription *control.Subscription `json:"subscription,omitzero"`

	// These are set in a lab with several networks.
	At          string `json:"at,omitzero"`      // its serving node
	Network     string `json:"network,omitzero"` // where it is
	HomeNetwork string `json:"home_network,omitzero"`
	Movable     bool   `json:"movable,omitzero"`
}

// state leaves out or marks what cannot be had, and so still answers while an element is away.
func (p *page) state(r *http.Request) (state, error) {
	lookedUp := r.URL.Query()["handset"]
	if len(lookedUp) > maxLookedUp {
		return state{}, fmt.Errorf("handset: at most %d can be looked up at once", maxLookedUp)
	}
	ctx, cancel := context.WithTimeout(r.Context(), elementTimeout)
	defer cancel()
	cfg := p.fleet.Lab()
	ids := earliest(cfg.SubscriberNames(), maxNamed)
	for _, id := range lookedUp {
		if name, s := cfg.FindSubscriber(id); s != nil {
			id = name
		}
		if id != "" && !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	s := state{
		Version: version.String(), Elements: make([]element, len(cfg.Elements)), Handsets: make([]handset, len(ids)),
		Faults: []fault.Status{}, Roles: roles(), Lanes: assets.Lanes(), Networks: networksOf(cfg),
	}
	var wg sync.WaitGroup
	for i, name := range cfg.Names() {
		wg.Go(func() { s.Elements[i] = p.element(ctx, name) })
	}
	wg.Go(func() {
		for i, id := range ids {
			s.Handsets[i] = p.handset(ctx, id)
			p.locate(ctx, &s.Handsets[i])
		}
	})
	wg.Go(func() { s.SMPP = p.smppSides(ctx) })
	s.Queues = p.queues.get(ctx, p.fleet)
	wg.Wait()

	s.Links = p.links(s.Elements)
	for i := range s.Elements {
		e := &s.Elements[i]
		s.ClockOffset, s.Faults = max(s.ClockOffset, e.status.ClockOffset), append(s.Faults, e.faults...)
		if e.External {
			e.Up = slices.ContainsFunc(s.Links, func(l link) bool { return l.Up && (l.From == e.Name || l.To == e.Name) })
		}
	}
	return s, nil
}

func (p *page) element(ctx context.Context, name string) element {
	described := p.fleet.Lab().Elements[name]
	e := element{Name: name, Role: described.Role, External: described.External, GT: described.GT, PointCode: uint32(described.PointCode)}
	if p.fleet.Lab().Interworks() {
		e.Network = p.fleet.Lab().NetworkOf(name)
	}
	c, err := p.fleet.Element(name)
	if err != nil {
		return e
	}
	e.status, err = c.Status(ctx)
	if err == nil {
		e.faults, err = c.Faults(ctx)
	}
	e.Up, e.Sent, e.Received = err == nil, e.status.Sent, e.status.Received
	if err != nil {
		e.Error = err.Error()
	}
	return e
}

func (p *page) handset(ctx context.Context, id string) handset {
	h := handset{ID: id, Broadcasts: []cellbroadcast.Shown{}}
	var err error
	h.Handset, err = p.fleet.HandsetWithLatest(ctx, id, maxListed)
	if err != nil {
		problem, refused := errors.AsType[*control.Problem](err)
		h.Error, h.Unknown = err.Error(), refused && problem.Code == http.StatusNotFound
		if s := p.fleet.Lab().Subscribers[id]; s != nil {
			h.Name, h.MSISDN, h.IMSI = id, s.MSISDN.String(), s.IMSI.String()
		}
	}
	if h.Name == strings.TrimPrefix(h.MSISDN, "+") { // a trace's name for one that has none
		h.Name = ""
	}
	h.Inbox, h.Displayed = ring.Latest(h.Inbox, maxListed), ring.Latest(h.Displayed, maxListed)
	h.Sent, h.Reports, h.Charging = ring.Latest(h.Sent, maxListed), ring.Latest(h.Reports, maxListed), []control.Charge{}
	if s, err := p.fleet.Subscription(ctx, id); err == nil {
		s.WaitingSCs = ring.Latest(s.WaitingSCs, maxListed)
		h.Subscription = &s
	}
	if r, err := p.fleet.Receiver(ctx, id); err == nil && r != nil {
		h.Broadcasts = ring.Latest(r.Shown, maxListed)
	}
	return h
}
