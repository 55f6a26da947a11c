package lab

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// ValidName is a letter and up to 31 letters, digits, _, . or -. As a regular expression it
// would cost every start milliseconds.
// A name starts with a letter so that it is never taken for a number.
func ValidName(name string) bool {
	n := 0
	for _, r := range name {
		n++
		if !unicode.IsLetter(r) && (n == 1 || !unicode.In(r, unicode.Number, unicode.Mark) && !strings.ContainsRune("_.-", r)) {
			return false
		}
	}
	return n >= 1 && n <= 32
}

// Validate checks a lab that did not come from a file.
func (c *Config) Validate() error { return c.check(nil) }

// section is a part of the file that the lab came from, if it did, for placing errors.
type section struct {
	what string
	node *yamlx.Node
}

// inOrder sorts names as the file has them, so that of two that clash the later is blamed.
func (s section) inOrder(names []string) []string {
	if s.node == nil {
		return names
	}
	lines := make(map[string]int, len(s.node.Pairs))
	for _, p := range s.node.Pairs {
		lines[p.Key.Text] = p.Value.Line
	}
	type placed struct {
		name       string
		line, rank int
	}
	all := make([]placed, len(names))
	for i, name := range names {
		all[i] = placed{name, lines[name], i}
	}
	slices.SortFunc(all, func(a, b placed) int { return cmp.Or(a.line-b.line, a.rank-b.rank) })
	for i, p := range all {
		names[i] = p.name
	}
	return names
}

func (s section) errorf(name, key, format string, args ...any) error {
	err := fmt.Errorf("%s %.40q: %w", s.what, name, fmt.Errorf(format, args...))
	for _, n := range []*yamlx.Node{s.node.Get(name).Get(key), s.node.Get(name), s.node} {
		if n != nil {
			return n.Errorf("%w", err)
		}
	}
	return err
}

const (
	badName  = "a name is a letter, then up to 31 letters, digits, dots, hyphens or underscores"
	noNumber = "it has no number: add msisdn, like +447700900104"
	noIMSI   = "it has no IMSI: add imsi, like 001010000000104"
)

func noRole() error { return fmt.Errorf("it has no role: add role, one of %v", Roles()) }

func (c *Config) check(file *yamlx.Node) error {
	if err := c.checkSharedM3UA(file.Get("m3ua")); err != nil {
		return err
	}
	networks := section{"network", file.Get("networks")}
	if err := c.checkNetworks(networks); err != nil {
		return err
	}
	if err := c.checkElements(section{"element", file.Get("elements")}); err != nil {
		return err
	}
	if err := c.checkSTPs(networks); err != nil {
		return err
	}
	if err := c.checkDefaults(file.Get("defaults")); err != nil {
		return err
	}
	if err := c.checkLinks(file); err != nil {
		return err
	}
	if err := c.checkRoutes(file); err != nil {
		return err
	}
	if err := c.checkSubscribers(section{"subscriber", file.Get("subscribers")}); err != nil {
		return err
	}
	if err := c.checkPortedList(file); err != nil {
		return err
	}
	if err := c.checkShards(file.Get("shards")); err != nil {
		return err
	}
	if err := c.checkFaults(file); err != nil {
		return err
	}
	if err := c.checkRanges(file); err != nil {
		return err
	}
	return c.checkSlices(file)
}

func (c *Config) checkElements(in section) error {
	for name, e := range c.Elements {
		if e == nil {
			return in.errorf(name, "", "it is empty: give it a role")
		}
	}
	earlier := claimants{}
	for _, name := range in.inOrder(c.Names()) {
		if key, err := c.checkElement(name); err != nil {
			return in.errorf(name, key, "%w", err)
		}
		for _, other := range earlier.rivals(c.Elements[name]) {
			if key, err := c.clash(name, other); err != nil {
				return in.errorf(name, key, "%w", err)
			}
		}
		earlier.add(c, name)
	}
	if bsc, err := c.checkCells(); err != nil {
		return in.errorf(bsc, "cells", "cells: %w", err)
	}
	return nil
}

// claim is a global title or a point code, as ours or an external element has it.
type claim struct {
	gt        Number
	pointCode mtp3.PointCode
	external  bool
}

// claimants has the elements that make each claim, so that each is compared with few others.
type claimants map[claim][]string

func claimsOf(e *Element, external bool) (claims []claim) {
	if !e.GT.IsZero() {
		claims = append(claims, claim{gt: e.GT, external: external})
	}
	if e.PointCode != 0 {
		claims = append(claims, claim{pointCode: e.PointCode, external: external})
	}
	return claims
}

func (m claimants) add(c *Config, name string) {
	e := c.Elements[name]
	for _, k := range claimsOf(e, e.External) {
		if names := m[k]; len(names) == 0 || !c.SameNode(name, names[len(names)-1]) {
			m[k] = append(names, name)
		}
	}
}

// rivals lists the elements with which e may clash.
func (m claimants) rivals(e *Element) (names []string) {
	claims := claimsOf(e, false)
	if !e.External {
		claims = append(claims, claimsOf(e, true)...)
	}
	for _, k := range claims {
		names = append(names, m[k]...)
	}
	return names
}

// checkElement returns what is wrong with an element, and the key to blame.
func (c *Config) checkElement(name string) (key string, err error) {
	e := c.Elements[name]
	_, outOfRange := c.Variant.ParsePointCode(e.PointCode.String())
	switch {
	case !ValidName(name):
		return "", errors.New(badName)
	case e.Role == "":
		return "", noRole()
	case e.GT.IsZero() && e.Role.Description().NeedsGT:
		return "", errors.New("it has no global title: add gt, like 447700900009")
	case e.Role.Signalling() && e.PointCode == 0:
		return "", errors.New("it has no point code: add point_code")
	case outOfRange != nil:
		return "point_code", outOfRange
	}
	for _, check := range []func(*Config, *Element) (string, error){
		checkElementNetwork, checkAddresses, checkM3UA, checkSharedKeys, checkFeatures, e.MAPSettings.check, e.CentreSettings.check, e.SMPPSettings.check,
		e.BroadcastSettings.check,
	} {
		if key, err := check(c, e); err != nil {
			return key, fmt.Errorf("%s: %w", key, err)
		}
	}
	if key, err := c.checkReplicas(name); err != nil {
		return key, fmt.Errorf("%s: %w", key, err)
	}
	if e.Keys == nil {
		return "", nil
	}
	if key, err := e.Keys.Check(c, name); err != nil {
		return key, fmt.Errorf("%s: %w", key, err)
	}
	return "", nil
}

func checkAddresses(_ *Config, e *Element) (key string, err error) {
	listen := e.Listen
	if e.External { // it may end in the UDP port of SCTP in UDP
		listen = strings.Replace(listen, "@", ":", 1)
	}
	if err := checkAddress(listen, None); err != nil {
		return "listen", err
	}
	if err := checkAddress(e.Relay, ""); err != nil {
		return "relay", err
	}
	return "control", checkAddress(e.Control, "")
}

// clash tells why two elements cannot be in one lab. The user's system may play several
// roles at one address, and two of ours may be ASPs of one application server.
func (c *Config) clash(name, other string) (key string, err error) {
	e, o := c.Elements[name], c.Elements[other]
	switch {
	case e.External && o.External, e.Role.Signalling() && c.SameNode(name, other):
	case !e.GT.IsZero() && e.GT == o.GT && e.Role.Signalling() == o.Role.Signalling():
		return "gt", fmt.Errorf("%s already has the global title %s: choose another", other, e.GT)
	case e.Role.Signalling() && e.PointCode == o.PointCode:
		return "point_code", fmt.Errorf("%s already has the point code %v: choose another, or give both the same role and gt so that they share the load", other, e.PointCode)
	}
	return "", nil
}

// checkDefaults looks only at what a file says: an element named earlier may have been removed since.
func (c *Config) checkDefaults(n *yamlx.Node) error {
	if n == nil {
		return nil
	}
	for _, p := range n.Pairs {
		if err := c.checkName(p.Value.Text, Role(p.Key.Text)); err != nil {
			return p.Value.Errorf("defaults: %s: %w", p.Key.Text, err)
		}
	}
	return nil
}

// checkName accepts no name, or that of an element in one of the roles.
func (c *Config) checkName(name string, roles ...Role) error {
	if e := c.Elements[name]; name == "" || e != nil && (len(roles) == 0 || slices.Contains(roles, e.Role)) {
		return nil
	}
	return suggest.Unknown("element", name, c.Names(roles...))
}

func checkAddress(address, special string) error {
	if address == "" || address == special {
		return nil
	}
	colon := strings.LastIndexByte(address, ':')
	if _, err := strconv.ParseUint(address[colon+1:], 10, 16); colon < 0 || err != nil {
		return fmt.Errorf("%.80q is not an address: write HOST:PORT, like 127.0.0.1:2905 or \"[::1]:2905\"", address)
	}
	return nil
}

// itemError places an error at an item of one of the file's lists.
func itemError(file *yamlx.Node, list string, i int, err error) error {
	if items := file.Get(list).AsList(); i < len(items) {
		return items[i].Errorf("%s, item %d: %w", list, items[i].Number(i), err)
	}
	err = fmt.Errorf("%s, item %d: %w", list, i+1, err)
	if file != nil {
		return file.Errorf("%w", err)
	}
	return err
}

func (c *Config) checkSubscribers(in section) error {
	numbers, imsis := make(map[Number]string, len(c.Subscribers)), make(map[IMSI]string, len(c.Subscribers))
	for _, name := range in.inOrder(c.SubscriberNames()) {
		s := c.Subscribers[name]
		switch {
		case !ValidName(name):
			return in.errorf(name, "", badName)
		case c.Elements[name] != nil:
			return in.errorf(name, "", "an element has this name: choose another")
		case s == nil || s.MSISDN.IsZero():
			return in.errorf(name, "", noNumber)
		case s.IMSI.IsZero():
			return in.errorf(name, "", noIMSI)
		case numbers[s.MSISDN] != "":
			return in.errorf(name, "msisdn", "%s already has the number %s: choose another", numbers[s.MSISDN], s.MSISDN)
		case imsis[s.IMSI] != "":
			return in.errorf(name, "imsi", "%s already has the IMSI %s: choose another", imsis[s.IMSI], s.IMSI)
		}
		if key, err := c.CheckSettings(s); err != nil {
			return in.errorf(name, key, "%w", err)
		}
		numbers[s.MSISDN], imsis[s.IMSI] = name, name
	}
	return nil
}

// CheckSettings returns what is wrong with a subscriber besides their numbers, and the key to blame.
func (c *Config) CheckSettings(s *Subscriber) (key string, err error) {
	for _, check := range []func(*Config) (string, error){s.Subscription.check, s.checkNetwork, s.Presence.check, s.Handset.check, s.Reception.check} {
		if key, err := check(c); err != nil {
			return key, fmt.Errorf("%s: %w", key, err)
		}
	}
	return "", nil
}
