package lab

import (
	"errors"
	"fmt"
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/sigtran/mtp3"
)

const (
	maxNetworks      = 25
	maxRoutingNumber = 8
	// maxRangeDigits leaves room for three more in an international number.
	maxRangeDigits = 12
	// maxNetworkName leaves room for a hyphen and a role in an element's name.
	maxNetworkName = 20
)

var errTooManyNetworks = fmt.Errorf("a lab has up to %d networks: remove one", maxNetworks)

func hasDigits(d bcd.Digits, least, most int) bool {
	_, decimal := d.Uint()
	return d.Len() >= least && d.Len() <= most && (decimal || d.IsZero())
}

func (n *Network) check() (key string, err error) {
	for _, k := range []struct {
		key         string
		digits      bcd.Digits
		least, most int
		example     string
	}{
		{"mcc", n.MCC, 3, 3, "999"}, {"mnc", n.MNC, 2, 3, "01"}, {"country_code", n.CountryCode, 1, 3, "999"},
		{"network_code", n.NetworkCode, 0, 6, "71"}, {"trunk_prefix", n.TrunkPrefix, 0, 3, "0"},
		{"international_prefix", n.InternationalPrefix, 0, 5, "00"},
	} {
		if !hasDigits(k.digits, k.least, k.most) {
			return k.key, fmt.Errorf("%s: %q has too many or too few digits: write it like %s, with up to %d", k.key, k.digits, k.example, k.most)
		}
	}
	if bcd.Digits(n.RoutingNumber).Len() > maxRoutingNumber {
		return "routing_number", fmt.Errorf("routing_number: it has up to %d digits: write it like D02", maxRoutingNumber)
	}
	if len(n.Ranges) == 0 {
		return "ranges", fmt.Errorf("smslab has no default numbers for this network: add ranges, with number prefixes that start with %s", n.CountryCode)
	}
	for _, r := range n.Ranges {
		if !hasDigits(r.Digits, n.CountryCode.Len()+1, maxRangeDigits) || !r.HasPrefix(n.CountryCode) {
			return "ranges", fmt.Errorf("ranges: %s is not a valid range for this network: write the country code %s and more digits, up to %d in all", r, n.CountryCode, maxRangeDigits)
		}
	}
	return "", nil
}

func (c *Config) checkNetworks(in section) error {
	for name, n := range c.Networks {
		if n == nil {
			return in.errorf(name, "", "it is empty: give it an mcc, an mnc, a country_code and ranges")
		}
	}
	names := in.inOrder(c.NetworkNames())
	for i, name := range names {
		key, err := c.checkNetwork(name, names[:i])
		if err != nil {
			return in.errorf(name, key, "%w", err)
		}
	}
	return nil
}

func (c *Config) checkNetwork(name string, earlier []string) (key string, err error) {
	n := c.Networks[name]
	switch {
	case !ValidName(name) || len(name) > maxNetworkName:
		return "", fmt.Errorf("a network's name is a letter, then up to %d letters, digits, dots, hyphens or underscores", maxNetworkName-1)
	case len(earlier) >= maxNetworks:
		return "", errTooManyNetworks
	case c.Variant == mtp3.ANSI && slices.Contains([]uint8{TypeIMSI, 10, 14}, n.PortedType):
		return "ported_translation_type", errors.New("an ANSI network uses 9, 10 and 14 for other global titles: choose another, like 128")
	case c.HomeNetwork() == "":
		return "home", errors.New("no network is the home network: give one `home: true`")
	}
	key, err = n.check()
	for _, other := range earlier {
		if err == nil {
			key, err = n.clash(c.Networks[other], other)
		}
	}
	return key, err
}

func (n *Network) clash(other *Network, name string) (key string, err error) {
	overlap := func(a, b bcd.Digits) bool { return a.HasPrefix(b) || b.HasPrefix(a) }
	switch {
	case n.Home && other.Home:
		return "home", fmt.Errorf("%s is the home network already: remove this key", name)
	case overlap(n.PLMN(), other.PLMN()):
		return "mnc", fmt.Errorf("%s already has the IMSIs that start with %s: choose another mcc or mnc", name, other.PLMN())
	case slices.ContainsFunc(n.Ranges, func(r Prefix) bool { return slices.Contains(other.Ranges, r) }):
		return "ranges", fmt.Errorf("%s already holds one of its ranges: choose another", name)
	case n.PortedType != 0 && n.PortedType == other.PortedType:
		return "ported_translation_type", fmt.Errorf("%s already has the translation type %d: choose another", name, n.PortedType)
	case overlap(n.RoutingPrefix(), other.RoutingPrefix()):
		return "routing_number", fmt.Errorf("%s already has that routing number: give one of them another routing_number", name)
	case overlap(n.MobileTitle(), other.MobileTitle()):
		return "network_code", fmt.Errorf("%s already has the E.214 global titles that start with %s: give one of them another network_code", name, other.MobileTitle())
	}
	return "", nil
}

func (c *Config) checkSTPs(in section) error {
	for _, name := range c.NetworkNames() {
		if c.Interworks() && c.FirstIn(name, STP) == "" {
			return in.errorf(name, "", "it needs an STP to connect it to the other networks: add an element with `role: stp` to it")
		}
	}
	return nil
}

// checkNetworkName accepts no name, or that of a network.
func (c *Config) checkNetworkName(name string) error {
	switch {
	case name == "" || c.Networks[name] != nil:
		return nil
	case c.Networks == nil:
		return fmt.Errorf("the lab has no networks: add `networks: {%.40s: {}}`", name)
	}
	return suggest.Unknown("network", name, c.NetworkNames())
}

func checkElementNetwork(c *Config, e *Element) (key string, err error) {
	return "network", c.checkNetworkName(e.Network)
}

func (s *Subscriber) checkNetwork(c *Config) (key string, err error) {
	err = c.checkNetworkName(s.Network)
	if err != nil || !c.Interworks() {
		return "network", err
	}
	name, issuer := c.NetworkOfSubscriber(s), c.NetworkOfIMSI(s.IMSI.Digits)
	switch n := c.Networks[name]; {
	case n == nil: // its HLR names one that does not exist, and is blamed for it
	case name != issuer:
		return "imsi", fmt.Errorf("%s is not an IMSI of the network %s: start it with %s", s.IMSI, name, n.PLMN())
	case s.HLR != "" && c.NetworkOf(s.HLR) != name:
		return "hlr", fmt.Errorf("%s is not in the network %s: name an HLR that is", s.HLR, name)
	case !n.Home || c.RangeHolder(s.MSISDN.Digits) != "":
		return "msisdn", c.checkPortable(s.MSISDN, name)
	}
	return "", nil
}
