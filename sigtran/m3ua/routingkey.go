package m3ua

import (
	"slices"

	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// RoutingKey describes the traffic that an ASP asks for (RFC 4666 3.6.1).
type RoutingKey struct {
	LocalID           optional.Number[uint32]      `json:"local-rk-identifier,omitzero"`
	RoutingContext    optional.Number[uint32]      `json:"routing-context,omitzero"`
	TrafficMode       optional.Number[TrafficMode] `json:"traffic-mode-type,omitzero"`
	NetworkAppearance optional.Number[uint32]      `json:"network-appearance,omitzero"`
	Destinations      []KeyDestination             `json:"destinations,omitzero"`
	Unknown           []Parameter                  `json:"unknown,omitzero"`
}

// KeyDestination is a destination of a routing key, and what narrows it.
type KeyDestination struct {
	DPC      MaskedPointCode         `json:"destination-point-code"`
	Services []mtp3.ServiceIndicator `json:"service-indicators,omitzero"`
	OPCs     []MaskedPointCode       `json:"originating-point-code-list,omitzero"`
}

// Result is the outcome of a registration or a deregistration (RFC 4666 3.6.2,
// 3.6.4). Status zero is success.
type Result struct {
	LocalID        optional.Number[uint32] `json:"local-rk-identifier,omitzero"`
	Status         optional.Number[uint32] `json:"status,omitzero"`
	RoutingContext optional.Number[uint32] `json:"routing-context,omitzero"`
	Unknown        []Parameter             `json:"unknown,omitzero"`
}

func parseRoutingKey(outer *cursor) (key RoutingKey) {
	var current KeyDestination // what comes before the first DPC belongs to it too
	var narrowing []Parameter  // kept as they are if there is no DPC to narrow
	hasDPC := false
	c := outer.inner()
	for c.advance() {
		switch c.tag {
		case tagLocalKey:
			key.LocalID = optional.Some(c.word())
		case tagRoutingContext:
			key.RoutingContext = optional.Some(c.word())
		case tagTrafficMode:
			key.TrafficMode = optional.Some(TrafficMode(c.word()))
		case tagNetworkAppearance:
			key.NetworkAppearance = optional.Some(c.word())
		case tagDPC:
			if hasDPC {
				key.Destinations, current = append(key.Destinations, current), KeyDestination{}
			}
			current.DPC, hasDPC = maskedPointCode(c.word()), true
		case tagServiceIndicators:
			narrowing = append(narrowing, c.unknown())
			for _, si := range c.value {
				current.Services = append(current.Services, mtp3.ServiceIndicator(si))
			}
		case tagOPCList:
			narrowing = append(narrowing, c.unknown())
			current.OPCs = c.pointCodes(current.OPCs)
		default:
			key.Unknown = append(key.Unknown, c.unknown())
		}
	}
	outer.err = c.err
	if hasDPC {
		key.Destinations = append(key.Destinations, current)
	} else {
		key.Unknown = append(key.Unknown, narrowing...)
	}
	return key
}

// salvageKeys reads a REG REQ that Parse has refused, and tells whether all the damage is inside
// its keys. A damaged key is left with its identifier alone, so it gets a result of its own.
// If no identifier can be read, no result could be matched to its key.
func (m *Message) salvageKeys(b []byte) bool {
	b, err := m.parseHeader(b)
	if err != nil {
		return false
	}
	m.RoutingKeys = nil
	c := cursor{b: b, next: headerSize}
	for c.advance() {
		if c.tag != tagRoutingKey {
			return false
		}
		key := parseRoutingKey(&c)
		if c.err != nil {
			key, c.err = RoutingKey{LocalID: key.LocalID}, nil
		}
		m.RoutingKeys = append(m.RoutingKeys, key)
	}
	return c.err == nil && slices.ContainsFunc(m.RoutingKeys, func(key RoutingKey) bool { return key.LocalID.Present })
}

func (w *builder) routingKey(key RoutingKey) {
	start := w.open(tagRoutingKey)
	putOptional(w, tagLocalKey, key.LocalID)
	putOptional(w, tagRoutingContext, key.RoutingContext)
	putOptional(w, tagTrafficMode, key.TrafficMode)
	for i, d := range key.Destinations {
		w.pointCodes(tagDPC, d.DPC)
		if i == 0 {
			putOptional(w, tagNetworkAppearance, key.NetworkAppearance)
		}
		var services []byte
		for _, si := range d.Services {
			services = append(services, byte(si))
		}
		w.octets(tagServiceIndicators, services)
		w.pointCodes(tagOPCList, d.OPCs...)
	}
	if len(key.Destinations) == 0 {
		putOptional(w, tagNetworkAppearance, key.NetworkAppearance)
	}
	w.unknown(key.Unknown)
	w.close(start)
}

func parseResult(outer *cursor, status tag) (r Result) {
	c := outer.inner()
	for c.advance() {
		switch c.tag {
		case tagLocalKey:
			r.LocalID = optional.Some(c.word())
		case status:
			r.Status = optional.Some(c.word())
		case tagRoutingContext:
			r.RoutingContext = optional.Some(c.word())
		default:
			r.Unknown = append(r.Unknown, c.unknown())
		}
	}
	outer.err = c.err
	return r
}

func (w *builder) results(t, status tag, results []Result) {
	for _, r := range results {
		start := w.open(t)
		putOptional(w, tagLocalKey, r.LocalID)
		if t == tagRegistrationResult {
			putOptional(w, status, r.Status)
			putOptional(w, tagRoutingContext, r.RoutingContext)
		} else {
			putOptional(w, tagRoutingContext, r.RoutingContext)
			putOptional(w, status, r.Status)
		}
		w.unknown(r.Unknown)
		w.close(start)
	}
}
