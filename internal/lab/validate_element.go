package lab

import (
	"errors"
	"fmt"
	"strings"

	"github.com/smslab/smslab/sigtran/mtp3"
)

func (c *Config) checkElements(in section) error {
	for name, e := range c.Elements {
		if e == nil {
			return in.errorf(name, "", "it is empty: give it a role")
		}
	}
	earlier := claimIndex{}
	for _, name := range in.inOrder(c.Names()) {
		if key, err := c.checkElement(name); err != nil {
			return in.errorf(name, key, "%w", err)
		}
		for _, other := range earlier.mayClashWith(c.Elements[name]) {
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

// claimIndex has the elements that make each claim, so that each is compared with few others.
type claimIndex map[claim][]string

func claimsOf(e *Element, external bool) (claims []claim) {
	if !e.GT.IsZero() {
		claims = append(claims, claim{gt: e.GT, external: external})
	}
	if e.PointCode != 0 {
		claims = append(claims, claim{pointCode: e.PointCode, external: external})
	}
	return claims
}

func (m claimIndex) add(c *Config, name string) {
	e := c.Elements[name]
	for _, k := range claimsOf(e, e.External) {
		if names := m[k]; len(names) == 0 || !c.SameNode(name, names[len(names)-1]) {
			m[k] = append(names, name)
		}
	}
}

// mayClashWith lists the elements that have the global title or the point code of e.
func (m claimIndex) mayClashWith(e *Element) (names []string) {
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
