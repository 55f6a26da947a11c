package scenario

import (
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// CheckProvider is a role's module that adds keys to the check step.
type CheckProvider interface {
	Check() Check
}

// Check is a group of keys of the check step.
type Check struct {
	// New returns a pointer to an empty struct, whose fields are the keys.
	New func() Question
	// Subject names the state in a failure, like "the SMSC's state". Without
	// one the keys are about a subscriber, whom the step must name.
	Subject string
}

// Question is what one step asks with the keys of a Check. It exists only if the step has
// one of them. subscriber is a name in the lab or an MSISDN, or empty if the step names nobody.
type Question interface {
	// Validate refuses what cannot be asked in this lab. n is the whole step.
	Validate(n *yamlx.Node, cfg *lab.Config) error
	// Sources lists the elements whose state Compare reads.
	Sources(subscriber string, cfg *lab.Config) []string
	Compare(ctx context.Context, fleet *control.Fleet, subscriber string, d *Differences) error
}

const checkExample = "check: {subscriber: b, inbox: [{from: a, text: Hello}]}"

// checkGroup is a Check with the types of its keys.
type checkGroup struct {
	Check
	owner string
	keys  map[string]reflect.Type
}

func newCheckGroup(owner string, c Check) checkGroup {
	return checkGroup{c, owner, yamlx.Fields(reflect.TypeOf(c.New()).Elem())}
}

// checkGroups is in the order in which differences are reported: a subscriber's come first.
func checkGroups() []checkGroup {
	var personal, others []checkGroup
	for role, provider := range lab.Providers[CheckProvider]() {
		group := newCheckGroup(string(role), provider.Check())
		if group.Subject == "" {
			personal = append(personal, group)
		} else {
			others = append(others, group)
		}
	}
	handset := newCheckGroup(common, Check{New: func() Question { return new(handsetState) }})
	return slices.Concat(personal, []checkGroup{handset}, others)
}

// checkKeys is a struct with the keys of all groups.
func checkKeys(groups []checkGroup) reflect.Type {
	var fields []reflect.StructField
	owners := claims{}
	add := func(owner, key string, t reflect.Type) {
		owners.claim(owner, "check key "+key)
		tag := reflect.StructTag(fmt.Sprintf("json:%q", key))
		fields = append(fields, reflect.StructField{Name: fmt.Sprint("Key", len(fields)), Type: t, Tag: tag})
	}
	add(common, "subscriber", reflect.TypeFor[*yamlx.Node]())
	add(common, "save", reflect.TypeFor[*yamlx.Node]())
	for _, group := range groups {
		for _, key := range slices.Sorted(maps.Keys(group.keys)) {
			add(group.owner, key, group.keys[key])
		}
	}
	return reflect.StructOf(fields)
}

func checkStep() Step {
	groups := checkGroups()
	form := Form{Name: "check", Description: "Compares the state of the network with the keys that you give, and with no others. A list must be complete and in order, with the oldest entry first. A condition can replace any value or a whole list.", Example: checkExample, Keys: checkKeys(groups), Conditions: true}
	return Step{Form: form, asserts: true, Parse: func(n *yamlx.Node, cfg *lab.Config) (Action, error) {
		c := &check{step: n}
		plain, err := c.demands.take(n, form.Keys, "")
		if err == nil {
			err = form.decode(plain, reflect.New(form.Keys).Interface()) // finds a key that no group has
		}
		if err != nil {
			return Action{}, err
		}
		return c.parse(groups, plain, cfg)
	}}
}

// question returns nil if the step has none of the group's keys. A list or a map that only the
// demands name is added to n, empty, so that the group reads it.
func (c *check) question(g checkGroup, n *yamlx.Node, cfg *lab.Config) (Question, error) {
	demanded := false
	for key, t := range g.keys {
		if !c.demands.names(key) || n.Get(key) != nil {
			continue
		}
		demanded = true
		if isList(deref(t)) || deref(t).Kind() == reflect.Map {
			c.unasked = append(c.unasked, key)
			name := &yamlx.Node{Kind: yamlx.Scalar, File: n.File, Line: n.Line, Text: key}
			n.Pairs = append(n.Pairs, yamlx.Pair{Key: name, Value: &yamlx.Node{Kind: yamlx.Null, File: n.File, Line: n.Line}})
		}
	}
	part := *n
	part.Pairs = slices.DeleteFunc(slices.Clone(n.Pairs), func(p yamlx.Pair) bool { return g.keys[p.Key.Text] == nil })
	if len(part.Pairs) == 0 && !demanded {
		return nil, nil
	}
	q := g.New()
	err := yamlx.Decode(&part, q)
	if err != nil {
		return nil, err
	}
	return q, q.Validate(n, cfg)
}

// check is one step. It asks only the elements that it is about, as the others may be external.
type check struct {
	step       *yamlx.Node
	subscriber string
	subject    string
	questions  []Question
	demands    demands
	unasked    []string // see Differences
}

// parse reads the step without its demands.
func (c *check) parse(groups []checkGroup, n *yamlx.Node, cfg *lab.Config) (Action, error) {
	personal := false
	for _, group := range groups {
		q, err := c.question(group, n, cfg)
		if err != nil {
			return Action{}, err
		}
		if q != nil {
			c.questions = append(c.questions, q)
			c.subject = group.Subject
			personal = personal || group.Subject == ""
		}
	}
	var err error
	switch {
	case c.questions == nil:
		err = n.Errorf("the check asks for nothing: write it like `%s`", checkExample)
	case n.Get("subscriber") != nil:
		c.subscriber, err = SubscriberOf(n.Get("subscriber"), cfg)
		c.subject = "the state of " + c.subscriber
	case personal:
		err = n.Errorf(`"subscriber" is missing: write it like `+"`%s`", checkExample)
	}
	var sources []string
	for _, q := range c.questions {
		sources = append(sources, q.Sources(c.subscriber, cfg)...)
	}
	return Acting(func(ctx context.Context, r *Runner) error {
		if r.lab.AnyNumber {
			err := r.fleet.Use(ctx, c.subscriber)
			if err != nil {
				return err
			}
		}
		return r.await(ctx, func() error { return c.compare(ctx, r, cfg) })
	}, sources...), err
}

func (c *check) compare(ctx context.Context, r *Runner, cfg *lab.Config) error {
	d := &Differences{lab: cfg, step: c.step, demands: &c.demands, unasked: c.unasked, observed: map[string]observation{}}
	for _, q := range c.questions {
		err := q.Compare(ctx, r.fleet, c.subscriber, d)
		if err != nil {
			return err
		}
	}
	d.judge()
	if len(d.fields) == 0 {
		for _, s := range c.demands.saves {
			r.keep(s, []*field.Node{d.find(s.path).node}, c.step.Line)
		}
		return nil
	}
	return &failure{report.Failure{Line: d.line, Message: c.subject + " is not as expected", Fields: d.fields}}
}
