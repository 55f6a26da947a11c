package lab

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/text/yamlx"
	"github.com/smslab/smslab/sigtran/mtp3"
)

const (
	// maxReplicas is what two more digits of a global title tell apart.
	maxReplicas = 100
	// maxReplicatedGT leaves room for those digits in an E.164 number.
	maxReplicatedGT = 13
	// firstReplicaCode is beyond the point codes that networks get by default.
	firstReplicaCode mtp3.PointCode = 3001
	// replicaMark stands in an address for a replica's number.
	replicaMark = "*"
)

// identityKeys are those in which replicas differ.
var identityKeys = []string{"replicas", "gt", "point_code", "listen", "control"}

// replicaName keeps the element's own name for the first, so that all that refers to it holds.
func replicaName(name string, i int) string {
	if i == 0 {
		return name
	}
	return name + "-" + strconv.Itoa(i)
}

// Replicas lists an element and its further replicas.
func (c *Config) Replicas(name string) []string {
	names := []string{name}
	for i := 1; c.Elements[name] != nil && i < int(c.Elements[name].Replicas); i++ {
		names = append(names, replicaName(name, i))
	}
	return names
}

// ElementOfPod reads the name that a StatefulSet gives the first replica, like hlr-0. Other names stay.
func (c *Config) ElementOfPod(name string) string {
	first := strings.TrimSuffix(name, "-0")
	if c.Elements[name] == nil && c.Elements[first] != nil {
		return first
	}
	return name
}

// replicaSets lists the further replicas of each element that has the key.
func (c *Config) replicaSets() map[string][]string {
	sets := map[string][]string{}
	for name, e := range c.Elements {
		if e != nil && e.Replicas > 0 {
			sets[name] = c.Replicas(name)[1:]
		}
	}
	return sets
}

// replicate adds, changes and removes further replicas, after the file's elements have been
// merged into those of earlier.
func (c *Config) replicate(elements *yamlx.Node, earlier *Config) error {
	c.Elements = maps.Clone(c.Elements)
	had, sets := earlier.replicaSets(), c.replicaSets()
	for name, replicas := range had {
		for _, replica := range replicas[min(len(sets[name]), len(replicas)):] {
			delete(c.Elements, replica)
		}
	}
	in := section{"element", elements}
	for _, name := range slices.Sorted(maps.Keys(sets)) {
		if elements.Get(name) == nil {
			continue
		}
		first := *c.Elements[name]
		key, err := first.checkReplicable()
		if err != nil {
			return in.errorf(name, key, "%s: %w", key, err)
		}
		for i, replica := range sets[name] {
			existing := earlier.Elements[replica]
			if existing != nil && i >= len(had[name]) {
				return in.errorf(name, "replicas", "replicas: the lab already has an element %s: remove it, or give it another name", replica)
			}
			e, err := c.replica(&first, i+1, existing, elements.Get(name))
			if err != nil {
				return err
			}
			c.Elements[replica] = e
			err = yamlx.Decode(elements.Get(replica), e) // what the file says of this one alone
			if err != nil {
				return err
			}
		}
		first.Listen, first.Control = replicaAddress(first.Listen, 0), replicaAddress(first.Control, 0)
		c.Elements[name] = &first
	}
	return nil
}

// replica makes replica i of first. One that exists changes only by the keys in n.
func (c *Config) replica(first *Element, i int, existing *Element, n *yamlx.Node) (*Element, error) {
	e := copyOf(reflect.ValueOf(first)).Interface().(*Element)
	if existing != nil {
		*e = *existing
		shared := *n
		shared.Pairs = slices.DeleteFunc(slices.Clone(n.Pairs), func(p yamlx.Pair) bool { return slices.Contains(identityKeys, p.Key.Text) })
		err := yamlx.Decode(&shared, e)
		if err != nil {
			return nil, err
		}
	} else {
		e.Replicas, e.PointCode, e.Listen, e.Control = 0, c.freeReplicaCode(), "", ""
	}
	follows := func(key string) bool { return existing == nil || n.Get(key) != nil }
	if follows("gt") && !first.GT.IsZero() {
		e.GT.Digits = bcd.MustParse(fmt.Sprintf("%s%02d", first.GT.Digits, i))
	}
	usual := first.Role.Description().Usual // the ports after these are other roles'
	if follows("listen") && first.Listen != usual.Listen {
		e.Listen = replicaAddress(first.Listen, i)
	}
	if follows("control") && first.Control != usual.Control {
		e.Control = replicaAddress(first.Control, i)
	}
	return e, nil
}

func (c *Config) freeReplicaCode() mtp3.PointCode {
	taken := map[mtp3.PointCode]bool{}
	for _, e := range c.Elements {
		if e != nil {
			taken[e.PointCode] = true
		}
	}
	code := firstReplicaCode
	for taken[code] {
		code++
	}
	return code
}

// replicaAddress puts i in the place of the mark. With no mark, a fixed port counts up.
func replicaAddress(address string, i int) string {
	if strings.Contains(address, replicaMark) {
		return strings.ReplaceAll(address, replicaMark, strconv.Itoa(i))
	}
	colon := strings.LastIndexByte(address, ':')
	port, err := strconv.Atoi(address[colon+1:])
	if err != nil || port == 0 || i == 0 {
		return address
	}
	return address[:colon+1] + strconv.Itoa(port+i)
}

func (e *Element) checkReplicable() (key string, err error) {
	switch {
	case e.Role != HLR && e.Role != VMSC && e.Role != "": // a missing role is the mistake to name
		return "replicas", misplaced("replicas", []Role{HLR, VMSC})
	case e.Replicas > maxReplicas:
		return "replicas", fmt.Errorf("an element has at most %d replicas: use fewer", maxReplicas)
	case e.Replicas > 1 && e.GT.Len() > maxReplicatedGT:
		return "gt", fmt.Errorf("each replica adds two digits to the global title: use at most %d digits", maxReplicatedGT)
	}
	return "", nil
}

// checkReplicas matters for a lab from which one was removed, or that did not come from a file.
func (c *Config) checkReplicas(name string) (key string, err error) {
	first := c.Elements[name]
	if first.Replicas == 0 {
		return "", nil
	}
	key, err = first.checkReplicable()
	if err != nil {
		return key, err
	}
	for _, replica := range c.Replicas(name)[1:] {
		switch e := c.Elements[replica]; {
		case e == nil:
			return "replicas", fmt.Errorf("%s cannot be removed alone: lower this number instead", replica)
		case e.Role != first.Role || c.NetworkOf(replica) != c.NetworkOf(name) || e.Replicas > 0:
			return "replicas", errors.New(replica + " is a replica of this element: remove its own keys role, network and replicas")
		}
	}
	return "", nil
}
