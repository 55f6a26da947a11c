package lab

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/text/yamlx"
	"github.com/smslab/smslab/sigtran/mtp3"
)

const (
	homeName = "home"
	// pointCodeBlock is the point codes that are kept for each network's default elements.
	pointCodeBlock = 100
	// stemDigits are those of a default number before its last three, which tell its owner.
	stemDigits = 9
)

// The numbers are reserved for fiction and tests: Ofcom's ranges for drama, the country code 999,
// and the MCCs 001 and 999.
var (
	homeCountry      = bcd.MustParse("44")
	fictionalCountry = bcd.MustParse("999")
	fictionRanges    = []string{"441632960", "442079460", "443069990"}
)

func homeNetwork() *Network {
	return &Network{
		Home: true, MCC: bcd.MustParse("001"), MNC: bcd.MustParse("01"), CountryCode: homeCountry,
		TrunkPrefix: bcd.MustParse("0"), InternationalPrefix: bcd.MustParse("00"), Ranges: []Prefix{{bcd.MustParse("447700900")}},
	}
}

// addNetworks gives each network that a file is the first to name its numbers, elements and
// subscribers. The rest of the file can then change or remove them.
func (c *Config) addNetworks(file *yamlx.Node) error {
	named := file.Get("networks")
	if named == nil || len(named.Pairs) == 0 {
		return nil
	}
	c.Networks, c.Elements, c.Subscribers = maps.Clone(c.Networks), maps.Clone(c.Elements), maps.Clone(c.Subscribers)
	interworked := c.Interworks()
	if c.Networks == nil {
		c.addHome(homeAmong(named), named)
	}
	for _, p := range named.Pairs {
		if c.Networks[p.Key.Text] != nil {
			continue
		}
		err := c.addNetwork(p, file)
		if err != nil {
			return err
		}
	}
	if c.Interworks() && !interworked && c.FirstIn(c.HomeNetwork(), STP) == "" && !c.declares(file, c.HomeNetwork(), STP) {
		c.Elements[string(STP)] = &Element{Role: STP, PointCode: STP.Description().Usual.PointCode}
	}
	return nil
}

// homeAmong picks the network that says that it is home, or that has the home network's name or PLMN.
func homeAmong(named *yamlx.Node) string {
	usual, home := homeNetwork(), homeName
	for _, p := range named.Pairs {
		var n Network
		_ = yamlx.Decode(p.Value, &n) // a fault is named when the whole file is decoded
		if n.Home {
			return p.Key.Text
		}
		if n.MCC == usual.MCC && n.MNC == usual.MNC && named.Get(homeName) == nil {
			home = p.Key.Text
		}
	}
	return home
}

// addHome moves the default lab's numbers into the home network, where a file gives that others.
func (c *Config) addHome(name string, named *yamlx.Node) {
	home := homeNetwork()
	c.Networks = map[string]*Network{name: home}
	_ = yamlx.Decode(named.Get(name), home) // as in homeAmong
	_, invalid := home.check()
	if invalid != nil {
		return
	}
	usual := Default()
	for name, e := range usual.Elements {
		if own := c.Elements[name]; own != nil && own.GT == e.GT {
			moved := *own
			moved.GT = home.numberLike(e.GT)
			c.Elements[name] = &moved
		}
	}
	for name, s := range usual.Subscribers {
		if own := c.Subscribers[name]; own != nil && own.MSISDN == s.MSISDN && own.IMSI == s.IMSI {
			moved := *own
			moved.MSISDN, moved.IMSI = home.numberLike(s.MSISDN), home.imsiLike(s.IMSI)
			c.Subscribers[name] = &moved
		}
	}
}

func (n *Network) imsiLike(imsi IMSI) IMSI {
	return IMSI{bcd.MustParse(n.PLMN().String() + imsi.String()[n.PLMN().Len():])}
}

func (c *Config) addNetwork(p yamlx.Pair, file *yamlx.Node) error {
	if len(c.Networks) == maxNetworks {
		return p.Key.Errorf("%w", errTooManyNetworks)
	}
	name, usual := p.Key.Text, homeNetwork()
	n := &Network{TrunkPrefix: usual.TrunkPrefix, InternationalPrefix: usual.InternationalPrefix}
	err := yamlx.Decode(p.Value, n)
	if err != nil {
		return err
	}
	c.giveNumbers(n)
	key, err := n.check()
	if err != nil {
		return section{"network", file.Get("networks")}.errorf(name, key, "%w", err)
	}
	c.Networks[name], n.Defaults = n, map[Role]string{}
	for _, r := range registry {
		element := name + "-" + string(r.Role)
		if (r.InDefaultLab || r.Role == STP) && c.Elements[element] == nil && !c.declares(file, name, r.Role) {
			e := &Element{Role: r.Role, Network: name}
			e.GT, e.PointCode = n.usual(r.Role)
			c.Elements[element], n.Defaults[r.Role] = e, element
		}
	}
	for short, s := range Default().Subscribers {
		usual := &Subscriber{MSISDN: n.numberLike(s.MSISDN), IMSI: n.imsiLike(s.IMSI)}
		c.Subscribers[name+"-"+short] = cmp.Or(c.Subscribers[name+"-"+short], usual)
	}
	return nil
}

// declares tells whether a file adds an element in a role to a network.
func (c *Config) declares(file *yamlx.Node, network string, role Role) bool {
	text := func(n *yamlx.Node) string {
		if n == nil {
			return ""
		}
		return n.Text
	}
	elements := file.Get("elements")
	return elements != nil && slices.ContainsFunc(elements.Pairs, func(p yamlx.Pair) bool {
		in := cmp.Or(text(p.Value.Get("network")), c.HomeNetwork())
		return in == network && text(p.Value.Get("role")) == string(role) && p.Key.Text != network+"-"+string(role)
	})
}

// giveNumbers completes a network that is about to be added. It is abroad unless it says otherwise.
func (c *Config) giveNumbers(n *Network) {
	home := c.Networks[c.HomeNetwork()]
	if n.CountryCode.IsZero() && n.MCC == home.MCC {
		n.CountryCode = home.CountryCode
	}
	n.CountryCode = cmp.Or(n.CountryCode, fictionalCountry)
	sameCountry := 0
	for _, other := range c.Networks {
		if other.CountryCode == n.CountryCode {
			sameCountry++
			n.MCC = cmp.Or(n.MCC, other.MCC)
		}
	}
	n.MCC = cmp.Or(n.MCC, fictionalCountry)
	n.MNC = cmp.Or(n.MNC, bcd.FromUint(uint64(sameCountry+1), 2))
	switch {
	case n.Ranges != nil:
	case n.CountryCode == fictionalCountry:
		n.Ranges = []Prefix{{bcd.MustParse(fmt.Sprintf("%s%d", fictionalCountry, 71+sameCountry))}}
	case n.CountryCode == homeCountry && sameCountry >= 1 && sameCountry <= len(fictionRanges):
		n.Ranges = []Prefix{{bcd.MustParse(fictionRanges[sameCountry-1])}}
	}
	n.PointCodes = cmp.Or(n.PointCodes, c.freePointCodes())
}

func (c *Config) freePointCodes() mtp3.PointCode {
	taken := map[mtp3.PointCode]bool{0: true}
	for _, e := range c.Elements {
		taken[e.PointCode/pointCodeBlock] = true
	}
	for _, n := range c.Networks {
		taken[n.PointCodes/pointCodeBlock] = true
	}
	var block mtp3.PointCode
	for taken[block] {
		block++
	}
	return block * pointCodeBlock
}

// giveNetworkCodes takes the first digits of a network's first range, after its country code:
// as many as leave room for a whole MSIN, and at least two.
func (c *Config) giveNetworkCodes() {
	for name, n := range c.Networks {
		if n == nil || !n.NetworkCode.IsZero() || len(n.Ranges) == 0 {
			continue
		}
		code, completed := strings.TrimPrefix(n.Ranges[0].String(), n.CountryCode.String()), *n
		completed.NetworkCode = bcd.MustParse(code[:min(len(code), max(n.MCC.Len()+n.MNC.Len()-n.CountryCode.Len(), 2))])
		c.Networks[name] = &completed
	}
}

// usual gives the numbers that a role's first element has in this network, unless it is given others.
func (n *Network) usual(role Role) (gt Number, pointCode mtp3.PointCode) {
	usual := role.Description().Usual
	if n == nil {
		return usual.GT, usual.PointCode
	}
	_, invalid := n.check() // which the lab's check will name
	if !usual.GT.IsZero() && invalid == nil {
		gt = n.numberLike(usual.GT)
	}
	if usual.PointCode != 0 {
		pointCode = n.PointCodes + usual.PointCode
	}
	return gt, pointCode
}

// numberLike gives the number in the network's first range that ends as one of the default lab does.
// One that is in a range already stays.
func (n *Network) numberLike(number Number) Number {
	if slices.ContainsFunc(n.Ranges, func(r Prefix) bool { return n.Home && number.HasPrefix(r.Digits) }) {
		return number
	}
	stem := n.Ranges[0].String()
	stem += strings.Repeat("0", max(stemDigits-len(stem), 0))
	return MustNumber(stem + number.String()[stemDigits:])
}
