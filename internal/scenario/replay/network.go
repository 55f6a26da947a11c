package replay

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/lab"
	gsmmap "github.com/smslab/smslab/map"
)

// maxServing bounds the VMSCs and SGSNs of a lab. Further ones are played by the first.
const maxServing = 8

// network is the lab that some exchanges imply.
type network struct {
	elements    []*element
	subscribers []*subscriber
	accounts    map[string]account // by system_id
}

type element struct {
	name, gt string
	role     lab.Role
	// The highest versions that it offered in a refusal, proposed and served, or 0.
	offered, proposed, served gsmmap.Version
}

type subscriber struct {
	name, msisdn, imsi, at, sgsn string
	unknown                      bool // to the HLR
}

func newNetwork(exchanges []*exchange, calls []*call) *network {
	n := &network{}
	for _, role := range []lab.Role{lab.HLR, lab.VMSC, lab.GMSC, lab.IWMSC, lab.SMSC} {
		n.elements = append(n.elements, &element{name: string(role), role: role})
	}
	for _, x := range exchanges {
		n.place(x)
	}
	for _, x := range exchanges {
		n.addSubscriber(x)
	}
	n.addCalls(calls)
	n.subscribers = slices.DeleteFunc(n.subscribers, func(s *subscriber) bool { return s.unknown })
	for i, s := range n.subscribers {
		s.name = string(rune('a' + i%26))
		if i >= 26 {
			s.name += fmt.Sprint(i / 26)
		}
	}
	return n
}

// number returns the digits of an address, if a lab takes them for a number.
func number(address string) string {
	var n lab.Number
	if n.UnmarshalText([]byte(address[strings.LastIndexAny(address, "+:")+1:])) != nil {
		return ""
	}
	return n.String()
}

// place gives the parties of x their elements.
func (n *network) place(x *exchange) {
	fromRole, toRole := x.roles()
	n.element(lab.SMSC, x.find("serviceCentreAddress", "serviceCentreAddressOA", "serviceCentreAddressDA"))
	n.servingNodes(x)
	gt := x.to().gt
	if x.answer == nil && (toRole == lab.HLR || toRole == lab.IWMSC) {
		gt = "" // it is the subscriber's number, or the SMSC's
	}
	from, to := n.element(fromRole, cmp.Or(x.request.fields.Get("msc-Number"), x.from().gt)), n.element(toRole, gt)
	x.from().element, x.to().element = from.name, to.name
	if x.side != 0 {
		return
	}
	if x.offered != 0 && x.offered < x.request.version {
		to.offered = max(to.offered, x.offered)
	} else {
		to.served = max(to.served, x.request.version)
	}
	if x.request.version == x.operation().Context().Version && x.request.version > gsmmap.V1 {
		from.proposed = gsmmap.V3
	}
	from.proposed = max(from.proposed, x.request.version)
}

// element returns the one of a role that has a global title, which it may now be given.
func (n *network) element(role lab.Role, address string) *element {
	gt := number(address)
	var same []*element
	for _, e := range n.elements {
		if e.role == role {
			same = append(same, e)
		}
		if gt != "" && e.gt == gt && (e.role == lab.SMSC) == (role == lab.SMSC) {
			if e.role == role {
				return e
			}
			gt = "" // one node plays both roles, which two elements of a lab cannot
		}
	}
	serving := role == lab.VMSC || role == lab.SGSN
	if len(same) > 0 && (same[0].gt == "" || gt == "" || !serving || len(same) == maxServing) {
		same[0].gt = cmp.Or(same[0].gt, gt)
		return same[0]
	}
	e := &element{name: string(role), role: role, gt: gt}
	if len(same) > 0 {
		e.name += fmt.Sprint(len(same) + 1)
	}
	n.elements = append(n.elements, e)
	return e
}

// servingNodes returns the elements at which x finds its subscriber.
func (n *network) servingNodes(x *exchange) (msc, sgsn string) {
	if x.op != gsmmap.SendRoutingInfoForSM.Operation || x.outcome != succeeded {
		return "", ""
	}
	result := x.answer.fields
	msc, sgsn = result.Get("networkNode-Number"), result.Get("additional-Number.sgsn-Number")
	if result.First("gprsNodeIndicator") != nil {
		msc, sgsn = result.Get("additional-Number.msc-Number"), msc
	}
	if msc != "" {
		msc = n.element(lab.VMSC, msc).name
	}
	if sgsn != "" {
		sgsn = n.element(lab.SGSN, sgsn).name
	}
	return msc, sgsn
}

// identity returns what x's dialogue says of its subscriber.
func (x *exchange) identity() (msisdn, imsi string) {
	for _, y := range slices.Concat([]*exchange{x}, x.exchanges) {
		msisdn = cmp.Or(msisdn, number(y.find("msisdn")))
		imsi = cmp.Or(imsi, y.find("imsi"))
	}
	imsi = cmp.Or(imsi, x.open.DestinationReference.Digits.String())
	if new(lab.IMSI).UnmarshalText([]byte(imsi)) != nil {
		imsi = ""
	}
	return msisdn, imsi
}

func (n *network) subscriber(x *exchange) *subscriber {
	msisdn, imsi := x.identity()
	for _, s := range n.subscribers {
		if msisdn != "" && s.msisdn == msisdn || imsi != "" && s.imsi == imsi {
			return s
		}
	}
	return nil
}

// addSubscriber adds what x tells of its subscriber to what earlier exchanges did.
func (n *network) addSubscriber(x *exchange) {
	msisdn, imsi := x.identity()
	if msisdn == "" && imsi == "" {
		return
	}
	s := n.subscriber(x)
	if s == nil {
		s = &subscriber{unknown: x.cause == "unknownSubscriber"}
		n.subscribers = append(n.subscribers, s)
	}
	// Two halves may turn out to be one subscriber.
	n.subscribers = slices.DeleteFunc(n.subscribers, func(o *subscriber) bool {
		half := o != s && (o.msisdn == "" && o.imsi == imsi && s.imsi == "" || o.imsi == "" && o.msisdn == msisdn && s.msisdn == "")
		if half {
			s.at = cmp.Or(s.at, o.at)
			s.sgsn = cmp.Or(s.sgsn, o.sgsn)
		}
		return half
	})
	if !slices.ContainsFunc(n.subscribers, func(o *subscriber) bool { return o.msisdn == msisdn }) {
		s.msisdn = cmp.Or(s.msisdn, msisdn)
	}
	if !slices.ContainsFunc(n.subscribers, func(o *subscriber) bool { return o.imsi == imsi }) {
		s.imsi = cmp.Or(s.imsi, imsi)
	}
	msc, sgsn := n.servingNodes(x)
	if x.side == 0 && !strings.HasPrefix(x.op.Name, "update") {
		from, to := x.roles()
		nodes := map[lab.Role]string{from: x.from().element, to: x.to().element}
		msc = cmp.Or(msc, nodes[lab.VMSC])
		sgsn = cmp.Or(sgsn, nodes[lab.SGSN])
	}
	s.at = cmp.Or(s.at, msc)
	s.sgsn = cmp.Or(s.sgsn, sgsn)
}

// yaml writes the keys lab and subscribers.
func (n *network) yaml() string {
	defaults, used := lab.Default(), map[string]bool{}
	for _, e := range n.elements {
		used[e.gt] = true
	}
	for _, s := range n.subscribers {
		used[s.msisdn], used[s.imsi] = true, true
	}
	invent := func(prefix string) string {
		for i := 1; ; i++ {
			if digits := fmt.Sprintf("%s%03d", prefix, i); !used[digits] {
				used[digits] = true
				return digits
			}
		}
	}
	var elements, subscribers strings.Builder
	for i, e := range n.elements {
		var keys pairs
		gt, standard := e.gt, defaults.Elements[e.name]
		if standard == nil {
			keys.add("role", string(e.role))
			keys.add("point_code", fmt.Sprint(i))
		}
		if gt == "" && (standard == nil || used[standard.GT.String()]) {
			gt = invent("999800000")
		}
		if gt != "" {
			keys.add("gt", "+"+gt)
		}
		if version := max(cmp.Or(e.offered, e.proposed, gsmmap.V3), e.served); version < gsmmap.V3 {
			keys.add("map_version", fmt.Sprint(int(version)))
		}
		if e.role == lab.SMSC {
			keys = append(keys, n.accountKeys()...)
		}
		if len(keys) > 0 {
			fmt.Fprintf(&elements, "    %s: %s\n", e.name, keys)
		}
	}
	for _, s := range n.subscribers {
		var keys pairs
		keys.add("msisdn", "+"+cmp.Or(s.msisdn, invent("999810000")))
		keys.add("imsi", cmp.Or(s.imsi, invent("999820000000")))
		if s.at != string(lab.VMSC) {
			keys.add("at", s.at)
		}
		keys.add("sgsn", s.sgsn)
		fmt.Fprintf(&subscribers, "    %s: %s\n", s.name, keys)
	}
	for i, name := range defaults.SubscriberNames() {
		if i >= len(n.subscribers) {
			fmt.Fprintf(&subscribers, "    %s: %s\n", name, lab.None)
		}
	}
	if elements.Len() == 0 {
		return "lab:\n  subscribers:\n" + subscribers.String()
	}
	return "lab:\n  elements:\n" + elements.String() + "  subscribers:\n" + subscribers.String()
}
