package scenario

import (
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/smslab/smslab/internal/control"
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
	// Subject names the state in a failure, like "the service centre's state". Without
	// one the keys are about a subscriber, whom the step must name.
	Subject string
}

// Question is what one step asks with the keys of a Check. It exists only if the step has
// one of them. subscriber is a name in the lab, or empty if the step names nobody.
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
	for _, group := range groups {
		for _, key := range slices.Sorted(maps.Keys(group.keys)) {
			add(group.owner, key, group.keys[key])
		}
	}
	return reflect.StructOf(fields)
}

func checkStep() Step {
	groups := checkGroups()
	form := Form{Name: "check", Description: "Waits until the state of the network is as given.", Example: checkExample, Keys: checkKeys(groups)}
	return Step{Form: form, asserts: true, Parse: func(n *yamlx.Node, cfg *lab.Config) (Action, error) {
		err := form.decode(n, reflect.New(form.Keys).Interface()) // finds a key that no group has
		if err != nil {
			return Action{}, err
		}
		return parseCheck(groups, n, cfg)
	}}
}

// question returns nil if the step has none of the group's keys.
func (g *checkGroup) question(n *yamlx.Node, cfg *lab.Config) (Question, error) {
	part := *n
	part.Pairs = slices.DeleteFunc(slices.Clone(n.Pairs), func(p yamlx.Pair) bool { return g.keys[p.Key.Text] == nil })
	if len(part.Pairs) == 0 {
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
}

func parseCheck(groups []checkGroup, n *yamlx.Node, cfg *lab.Config) (Action, error) {
	c := check{step: n}
	personal := false
	for _, group := range groups {
		q, err := group.question(n, cfg)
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
		return r.await(ctx, func() error { return c.compare(ctx, r.fleet, cfg) })
	}, sources...), err
}

func (c *check) compare(ctx context.Context, fleet *control.Fleet, cfg *lab.Config) error {
	d := &Differences{lab: cfg, step: c.step}
	for _, q := range c.questions {
		err := q.Compare(ctx, fleet, c.subscriber, d)
		if err != nil {
			return err
		}
	}
	if len(d.fields) == 0 {
		return nil
	}
	return &failure{report.Failure{Line: d.line, Message: c.subject + " is not as expected", Fields: d.fields}}
}
