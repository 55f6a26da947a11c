// Package lab describes a network: its elements, the links between them, and its subscribers.
package lab

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/text/number"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/transport"
)

// Config is a whole lab. Every element is given all of it, and its own name.
type Config struct {
	Transport        transport.Kind         `json:"transport"`
	Variant          mtp3.Variant           `json:"variant,omitzero"`
	NetworkIndicator NetworkIndicator       `json:"network_indicator"`
	M3UA             M3UA                   `json:"m3ua,omitzero"` // for every element of ours
	Networks         map[string]*Network    `json:"networks,omitzero"`
	Elements         map[string]*Element    `json:"elements"`
	Links            []Link                 `json:"links,omitzero"` // in place of the implied ones
	Routes           []Route                `json:"routes,omitzero"`
	Subscribers      map[string]*Subscriber `json:"subscribers"`
	Ranges           []Range                `json:"ranges,omitzero"`
	SubscribersCSV   string                 `json:"subscribers_csv,omitzero"`
	Ported           []Ported               `json:"ported,omitzero"`
	PortedCSV        string                 `json:"ported_csv,omitzero"`
	Faults           []Fault                `json:"faults,omitzero"`
	Shards           Shards                 `json:"shards,omitzero"` // of `smslab load --shard`
	// AnyNumber makes a subscriber of a number that nobody provisioned, when it is first used.
	AnyNumber bool `json:"any_number,omitzero"`
	// AnyNumberLimit is how many subscribers an HLR may then have beyond those of the lab.
	AnyNumberLimit uint32 `json:"any_number_limit,omitzero"`
	// Defaults names for a role the element that is meant where none is named.
	Defaults map[Role]string `json:"defaults,omitzero"`
	// Trace, if false, has the elements keep no events.
	Trace *bool `json:"trace,omitzero"`
	// QuietPeriod is how long nothing must move before a lab with an external node counts as idle.
	QuietPeriod Duration `json:"quiet_period,omitzero"`

	notice  string
	csvRows *csvRows
}

// None stands for an address on which nobody listens, and removes an element or a subscriber.
const None = "none"

// Element is one node of the network.
type Element struct {
	Role      Role           `json:"role"`
	Network   string         `json:"network,omitzero"`  // by default the home network
	External  bool           `json:"external,omitzero"` // the user's own system plays it
	GT        Number         `json:"gt,omitzero"`       // of an SMSC: its address
	PointCode mtp3.PointCode `json:"point_code,omitzero"`
	Listen    string         `json:"listen,omitzero"`  // M3UA, as HOST:PORT or None
	Control   string         `json:"control,omitzero"` // the control API, as HOST:PORT
	Relay     string         `json:"relay,omitzero"`   // where a gateway takes its service smscs, if not at Control
	LUDT      bool           `json:"ludt,omitzero"`    // send long messages whole, not in XUDT segments

	M3UA M3UA `json:"m3ua,omitzero"` // in place of the lab's, key by key
	// Replicas is how many elements share its ranges. The further ones are elements of the lab too.
	Replicas uint8 `json:"replicas,omitzero"`

	// Translate has an STP's neighbours leave global title translation to it.
	Translate bool `json:"translate,omitzero"`

	// Features are what an external element is known to offer, or not. The others are probed.
	Features Features `json:"features,omitzero"`

	MAPSettings
	CentreSettings
	SMPPSettings
	BroadcastSettings

	// Keys are its role's own, if it was given any. In files they stand beside the others.
	Keys Keys `json:"-"`
	// ASPName, unless empty, is told to M3UA peers in place of its name. A shard of a load has one.
	ASPName string `json:"-"`

	emptyKeys []string // other roles' keys that it was given with no value, for a warning
}

// Subscriber is a subscription and the handset that goes with it.
type Subscriber struct {
	MSISDN Number `json:"msisdn"`
	IMSI   IMSI   `json:"imsi"`
	Subscription
	Presence
	Handset
	Reception
}

// Names lists the elements of the given roles, or all of them, in the order of a
// message's journey and then by name.
func (c *Config) Names(roles ...Role) []string {
	var names []string
	for name, e := range c.Elements {
		if len(roles) == 0 || slices.Contains(roles, e.Role) {
			names = append(names, name)
		}
	}
	slices.SortFunc(names, func(a, b string) int {
		return cmp.Or(c.Elements[a].Role.Description().Order-c.Elements[b].Role.Description().Order, cmp.Compare(a, b))
	})
	return names
}

// Own lists the elements that smslab plays.
func (c *Config) Own() []string {
	return slices.DeleteFunc(c.Names(), func(name string) bool { return c.Elements[name].External })
}

// Traced tells whether the elements keep their events.
func (c *Config) Traced() bool { return c.Trace == nil || *c.Trace }

// HasExternal tells whether any element is the user's own system.
func (c *Config) HasExternal() bool {
	for _, e := range c.Elements {
		if e.External {
			return true
		}
	}
	return false
}

// HasExternalM3UA tells whether any external element speaks M3UA, and so bears on the transport.
func (c *Config) HasExternalM3UA() bool {
	for _, e := range c.Elements {
		if e.External && e.Role.Signalling() {
			return true
		}
	}
	return false
}

// Quiet is the least time without a message after which a lab with an external node counts as idle.
func (c *Config) Quiet() time.Duration {
	return cmp.Or(time.Duration(c.QuietPeriod), 100*time.Millisecond)
}

// First names the element of a role that is meant where none is named: the one in Defaults,
// the one with the role's own name, or the first by name, in the home network if that has one.
// It is empty if the lab has none.
func (c *Config) First(role Role) (first string) {
	for _, name := range []string{c.Defaults[role], string(role)} {
		if e := c.Elements[name]; e != nil && e.Role == role {
			return name
		}
	}
	home, atHome := c.HomeNetwork(), ""
	for name, e := range c.Elements {
		if e == nil || e.Role != role {
			continue
		}
		first = min(cmp.Or(first, name), name)
		if cmp.Or(e.Network, home) == home {
			atHome = min(cmp.Or(atHome, name), name)
		}
	}
	return cmp.Or(atHome, first)
}

// SubscriberNames lists the subscribers in order.
func (c *Config) SubscriberNames() []string { return slices.Sorted(maps.Keys(c.Subscribers)) }

// Serving names the element at which a subscriber starts.
func (c *Config) Serving(s *Subscriber) string {
	if s.At != "" {
		return s.At
	}
	return c.FirstIn(c.NetworkOfSubscriber(s), VMSC)
}

// Home names a subscriber's HLR.
func (c *Config) Home(s *Subscriber) string {
	if s.HLR != "" {
		return s.HLR
	}
	return c.FirstIn(c.NetworkOfSubscriber(s), HLR)
}

// SameNode tells whether two elements are one to the network: the same, or ASPs of one
// application server.
func (c *Config) SameNode(a, b string) bool {
	x, y := c.Elements[a], c.Elements[b]
	return x != nil && y != nil && x.Role == y.Role && x.PointCode == y.PointCode && x.GT == y.GT
}

// OtherRoles lists the other names of an external system that plays several roles at one
// global title. An SMSC is one system with its gateways.
func (c *Config) OtherRoles(name string) (others []string) {
	e := c.Elements[name]
	if e == nil || !e.External {
		return nil
	}
	for _, other := range c.Names() {
		o := c.Elements[other]
		gateway := e.Role == SMSC && (other == c.gatewayOf(name, GMSC) || other == c.gatewayOf(name, IWMSC))
		sameAddress := !e.GT.IsZero() && o.GT == e.GT && o.Role.Signalling() && slices.Equal(o.Role.Subsystems(), e.Role.Subsystems())
		if other != name && o.External && (gateway || sameAddress) {
			others = append(others, other)
		}
	}
	return others
}

// FindSubscriber looks one who has a name up by that, their MSISDN or their IMSI. See also LookUp.
func (c *Config) FindSubscriber(id string) (name string, s *Subscriber) {
	if s := c.Subscribers[id]; s != nil {
		return id, s
	}
	for _, digits := range number.Readings(id) {
		for name, s := range c.Subscribers {
			if s.MSISDN.Digits == digits || s.IMSI.Digits == digits {
				return name, s
			}
		}
	}
	return "", nil
}
