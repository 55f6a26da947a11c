package lab

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/smslab/smslab/internal/suggest"
	"github.com/smslab/smslab/internal/yamlx"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// A name starts with a letter so that it is never taken for a number.
var validName = regexp.MustCompile(`^\pL[\pL\pN_.-]{0,31}$`)

// Validate checks a lab that did not come from a file.
func (c *Config) Validate() error { return c.check(nil) }

// section is a part of the file that the lab came from, if it did, for placing errors.
type section struct {
	what string
	node *yamlx.Node
}

func (s section) line(name string) int {
	if n := s.node.Get(name); n != nil {
		return n.Line
	}
	return 0
}

// inOrder sorts names as the file has them, so that of two that clash the later is blamed.
func (s section) inOrder(names []string) []string {
	slices.SortStableFunc(names, func(a, b string) int { return s.line(a) - s.line(b) })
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

const badName = "a name is a letter, then up to 31 letters, digits, dots, hyphens or underscores"

func (c *Config) check(file *yamlx.Node) error {
	if err := c.checkElements(section{"element", file.Get("elements")}); err != nil {
		return err
	}
	return c.checkSubscribers(section{"subscriber", file.Get("subscribers")})
}

func (c *Config) checkElements(in section) error {
	for name, e := range c.Elements {
		if e == nil {
			return in.errorf(name, "", "it is empty: give it a role")
		}
	}
	titles, pointCodes := map[Number]string{}, map[mtp3.PointCode]string{}
	for _, name := range in.inOrder(c.Names()) {
		e := c.Elements[name]
		switch {
		case !validName.MatchString(name):
			return in.errorf(name, "", badName)
		case e.Role == "":
			return in.errorf(name, "", "it has no role: add role, one of %v", Roles)
		case e.GT.IsZero():
			return in.errorf(name, "", "it has no global title: add gt, like 447700900009")
		case titles[e.GT] != "":
			return in.errorf(name, "gt", "%s already has the global title %s: choose another", titles[e.GT], e.GT)
		case e.Role.Signalling() && e.PointCode == 0:
			return in.errorf(name, "", "it has no point code: add point_code")
		case e.Role.Signalling() && pointCodes[e.PointCode] != "":
			return in.errorf(name, "point_code", "%s already has the point code %v: choose another", pointCodes[e.PointCode], e.PointCode)
		}
		titles[e.GT], pointCodes[e.PointCode] = name, name
	}
	return nil
}

func (c *Config) checkSubscribers(in section) error {
	numbers, imsis := map[Number]string{}, map[IMSI]string{}
	for _, name := range in.inOrder(c.SubscriberNames()) {
		s := c.Subscribers[name]
		switch {
		case !validName.MatchString(name):
			return in.errorf(name, "", badName)
		case c.Elements[name] != nil:
			return in.errorf(name, "", "an element has this name: choose another")
		case s == nil || s.MSISDN.IsZero():
			return in.errorf(name, "", "it has no number: add msisdn, like +447700900104")
		case s.IMSI.IsZero():
			return in.errorf(name, "", "it has no IMSI: add imsi, like 001010000000104")
		case numbers[s.MSISDN] != "":
			return in.errorf(name, "msisdn", "%s already has the number %s: choose another", numbers[s.MSISDN], s.MSISDN)
		case imsis[s.IMSI] != "":
			return in.errorf(name, "imsi", "%s already has the IMSI %s: choose another", imsis[s.IMSI], s.IMSI)
		case s.At != "" && !slices.Contains(c.Names(VMSC), s.At):
			return in.errorf(name, "at", "%w", suggest.Unknown("VMSC", s.At, c.Names(VMSC)))
		case s.Memory != nil && *s.Memory < 0:
			return in.errorf(name, "memory", "memory counts stored parts: write 0 or more")
		}
		numbers[s.MSISDN], imsis[s.IMSI] = name, name
	}
	return nil
}
