package m3ua

import "github.com/smslab/smslab/sigtran/mtp3"

// RoutingKey describes the traffic that an ASP asks for (RFC 4666 3.6.1).
type RoutingKey struct {
	LocalID           Optional[uint32]      `json:"local-rk-identifier,omitzero"`
	RoutingContext    Optional[uint32]      `json:"routing-context,omitzero"`
	TrafficMode       Optional[TrafficMode] `json:"traffic-mode-type,omitzero"`
	NetworkAppearance Optional[uint32]      `json:"network-appearance,omitzero"`
	Destinations      []KeyDestination      `json:"destinations,omitzero"`
	Unknown           []Parameter           `json:"unknown,omitzero"`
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
	LocalID        Optional[uint32] `json:"local-rk-identifier,omitzero"`
	Status         Optional[uint32] `json:"status,omitzero"`
	RoutingContext Optional[uint32] `json:"routing-context,omitzero"`
	Unknown        []Parameter      `json:"unknown,omitzero"`
}

func parseRoutingKey(outer *cursor) (key RoutingKey) {
	var current KeyDestination // what comes before the first DPC belongs to it too
	hasDPC := false
	c := outer.inner()
	for c.advance() {
		switch c.tag {
		case tagLocalKey:
			key.LocalID = Some(c.word())
		case tagRoutingContext:
			key.RoutingContext = Some(c.word())
		case tagTrafficMode:
			key.TrafficMode = Some(TrafficMode(c.word()))
		case tagNetworkAppearance:
			key.NetworkAppearance = Some(c.word())
		case tagDPC:
			if hasDPC {
				key.Destinations, current = append(key.Destinations, current), KeyDestination{}
			}
			current.DPC, hasDPC = maskedPointCode(c.word()), true
		case tagServiceIndicators:
			for _, si := range c.value {
				current.Services = append(current.Services, mtp3.ServiceIndicator(si))
			}
		case tagOPCList:
			current.OPCs = c.pointCodes(current.OPCs)
		default:
			key.Unknown = append(key.Unknown, c.unknown())
		}
	}
	if outer.err = c.err; hasDPC {
		key.Destinations = append(key.Destinations, current)
	} else if c.err == nil {
		outer.err = parseError("routing-key.destination-point-code", outer.at, MissingParameter)
	}
	return key
}

func (w *builder) routingKey(key RoutingKey) {
	start := w.open(tagRoutingKey)
	optional(w, tagLocalKey, key.LocalID)
	optional(w, tagRoutingContext, key.RoutingContext)
	optional(w, tagTrafficMode, key.TrafficMode)
	for i, d := range key.Destinations {
		if w.pointCodes(tagDPC, d.DPC); i == 0 {
			optional(w, tagNetworkAppearance, key.NetworkAppearance)
		}
		var services []byte
		for _, si := range d.Services {
			services = append(services, byte(si))
		}
		w.octets(tagServiceIndicators, services)
		w.pointCodes(tagOPCList, d.OPCs...)
	}
	w.unknown(key.Unknown)
	w.close(start)
}

func parseResult(outer *cursor, status tag) (r Result) {
	c := outer.inner()
	for c.advance() {
		switch c.tag {
		case tagLocalKey:
			r.LocalID = Some(c.word())
		case status:
			r.Status = Some(c.word())
		case tagRoutingContext:
			r.RoutingContext = Some(c.word())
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
		optional(w, tagLocalKey, r.LocalID)
		if t == tagRegistrationResult {
			optional(w, status, r.Status)
			optional(w, tagRoutingContext, r.RoutingContext)
		} else {
			optional(w, tagRoutingContext, r.RoutingContext)
			optional(w, status, r.Status)
		}
		w.unknown(r.Unknown)
		w.close(start)
	}
}
