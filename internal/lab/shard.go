package lab

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"net"
	"slices"
	"strconv"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/text/yamlx"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// Shards has the numbers of the first shard of a load. Each other shard counts up from them.
type Shards struct {
	GT             Number         `json:"gt,omitzero"`
	PointCode      mtp3.PointCode `json:"point_code,omitzero"`
	ASPIdentifier  *uint32        `json:"asp_identifier,omitzero"`  // by default the point code
	RoutingContext *uint32        `json:"routing_context,omitzero"` // towards external elements
	Local          string         `json:"local,omitzero"`           // the source address towards external elements
}

// MaxShards keeps the shards of a load below the number of links that an element accepts.
const MaxShards = 256

// The default title is in a country code that no country has, so no route of a lab is likely to take it.
const (
	firstShardGT        = "999999000000"
	firstShardPointCode = 8000
)

// Identity is what the network knows one element of a shard by.
type Identity struct {
	ASPName        string         `json:"asp_name"`
	ASPIdentifier  uint32         `json:"asp_identifier"`
	GT             Number         `json:"gt"`
	PointCode      mtp3.PointCode `json:"point_code"`
	RoutingContext *uint32        `json:"routing_context,omitzero"`
	Local          string         `json:"local,omitzero"`
}

func (id Identity) String() string {
	text := fmt.Sprintf("ASP %s, ASP identifier %d, global title %s, point code %v", id.ASPName, id.ASPIdentifier, id.GT, id.PointCode)
	if id.RoutingContext != nil {
		text += fmt.Sprint(", routing context ", *id.RoutingContext)
	}
	if id.Local != "" {
		text += ", from " + id.Local
	}
	return text
}

func (c *Config) checkShards(n *yamlx.Node) error {
	_, err := c.ShardIdentity(0)
	if err == nil {
		return nil
	}
	if n != nil {
		return n.Errorf("%w", err)
	}
	return err
}

// ShardIdentity gives the numbers that are n places after the first. It leaves the name to the caller.
func (c *Config) ShardIdentity(n int) (id Identity, err error) {
	s := c.Shards
	tooHigh := func(key string) (Identity, error) {
		return Identity{}, fmt.Errorf("shards: %s: it leaves no room for %d shards: choose a lower one", key, n+1)
	}
	first := cmp.Or(s.GT, MustNumber(firstShardGT)).Digits
	title, decimal := first.Uint()
	if !decimal || len(strconv.FormatUint(title+uint64(n), 10)) > first.Len() {
		return tooHigh("gt")
	}
	id.GT = Number{bcd.FromUint(title+uint64(n), first.Len())}
	id.PointCode = cmp.Or(s.PointCode, firstShardPointCode) + mtp3.PointCode(n)
	if id.PointCode >= 1<<c.Variant.PointCodeBits() {
		return tooHigh("point_code")
	}
	id.ASPIdentifier = uint32(id.PointCode)
	switch {
	case valueOrZero(s.ASPIdentifier) > math.MaxUint32-uint32(n):
		return tooHigh("asp_identifier")
	case valueOrZero(s.RoutingContext) > math.MaxUint32-uint32(n):
		return tooHigh("routing_context")
	case s.ASPIdentifier != nil:
		id.ASPIdentifier = *s.ASPIdentifier + uint32(n)
	}
	if s.RoutingContext != nil {
		id.RoutingContext = new(*s.RoutingContext + uint32(n))
	}
	if s.Local == "" {
		return id, nil
	}
	host, text, err := net.SplitHostPort(s.Local)
	port, badPort := strconv.ParseUint(text, 10, 16)
	switch {
	case errors.Join(err, badPort) != nil:
		return Identity{}, fmt.Errorf("shards: local: %.80q is not an address: write HOST:PORT, like 0.0.0.0:3000", s.Local)
	case port == 0:
		id.Local = s.Local
	case port+uint64(n) > math.MaxUint16:
		return tooHigh("local")
	default:
		id.Local = net.JoinHostPort(host, strconv.FormatUint(port+uint64(n), 10))
	}
	return id, nil
}

// CheckShardIdentity tells why the lab could not send answers back to a shard that has id.
func (c *Config) CheckShardIdentity(id Identity) error {
	for _, name := range c.Names() {
		switch e := c.Elements[name]; {
		case e.Role.Signalling() && e.PointCode == id.PointCode:
			return fmt.Errorf("a shard would have the point code %v of %s: give the lab file free ones, like shards: {point_code: 9000}", id.PointCode, name)
		case e.GT == id.GT:
			return fmt.Errorf("a shard would have the global title %s of %s: set shards: {gt: ...} in the lab file to the first of some free numbers", id.GT, name)
		}
	}
	for _, l := range c.Links {
		if l.ASPIdentifier != nil && *l.ASPIdentifier == id.ASPIdentifier {
			return fmt.Errorf("a shard would have the ASP identifier %d of %s: give the lab file free ones, like shards: {asp_identifier: 9000}", id.ASPIdentifier, l.From)
		}
	}
	return nil
}

// CheckWayBack tells if an STP of ours would translate a shard's title to another element. An STP
// returns an answer by the way of the request only where it has no rule for the title.
func (c *Config) CheckWayBack(ids []Identity) error {
	for _, stp := range c.Names(STP) {
		if e := c.Elements[stp]; e.External || !e.Translate && !c.Interworks() {
			continue
		}
		for _, r := range c.RoutesAt(stp) {
			e164 := r.NumberingPlan == nil || *r.NumberingPlan == 1
			taken := slices.IndexFunc(ids, func(id Identity) bool { return id.GT.HasPrefix(r.Prefix.Digits) })
			if e164 && valueOrZero(r.TranslationType) == 0 && !r.Prefix.IsZero() && taken >= 0 {
				return fmt.Errorf("%s routes the global titles that start with %s to %s, so a shard with %s would get no answers: set shards: {gt: ...} in the lab file to numbers outside its routes and ranges",
					stp, r.Prefix.Digits, r.To, ids[taken].GT)
			}
		}
	}
	return nil
}
