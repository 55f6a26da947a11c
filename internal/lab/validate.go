package lab

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// ValidName accepts a letter and up to 31 letters, digits, _, . or -. The letter keeps a name from
// being taken for a number. A regular expression would cost every start milliseconds.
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
