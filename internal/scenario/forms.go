package scenario

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"sync"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// StepProvider is a role's module that adds steps.
type StepProvider interface {
	Steps() []Step
}

// Step is a word that may start a step. A step either acts on the lab or asserts.
type Step struct {
	Form
	// Parse finds every fault that it can before anything runs.
	Parse func(n *yamlx.Node, cfg *lab.Config) (Action, error)

	asserts bool
	// awaits marks an assertion that only messages can satisfy, and so needs no quiet before it.
	awaits bool
}

// Form is what a step takes. Both the parser and the schema for editors follow it.
type Form struct {
	Name        string
	Description string // for editors
	Example     string // shown with an error

	Keys     reflect.Type // a struct, set by WithKeys; nil if the step has no fixed keys
	Required []string
	Short    string   // the key whose value may stand alone, in place of the keys
	Words    []string // values that may stand in place of the keys; parse then gets zero keys
	Lines    bool     // it takes messages, as expect does
	// Conditions may stand for its values, and save beside its keys, at any depth.
	Conditions bool
}

// WithKeys makes a step whose keys are the fields of K. n is for the places of errors.
func WithKeys[K any](form Form, parse func(keys K, n *yamlx.Node, cfg *lab.Config) (Action, error)) Step {
	form.Keys = reflect.TypeFor[K]()
	return Step{Form: form, Parse: func(n *yamlx.Node, cfg *lab.Config) (Action, error) {
		var keys K
		err := form.decode(n, &keys)
		if err != nil {
			return Action{}, err
		}
		return parse(keys, n, cfg)
	}}
}

func (f *Form) decode(n *yamlx.Node, keys any) error {
	switch {
	case n.Kind == yamlx.Scalar && slices.Contains(f.Words, n.Text):
		return nil
	case n.Kind == yamlx.Scalar && f.Short != "", n.Kind == yamlx.Null && slices.Contains(f.Required, f.Short):
		key := &yamlx.Node{Kind: yamlx.Scalar, Text: f.Short, File: n.File, Line: n.Line}
		n = &yamlx.Node{Kind: yamlx.Map, Pairs: []yamlx.Pair{{Key: key, Value: n}}, File: n.File, Line: n.Line}
	case n.Kind != yamlx.Map:
		return n.Errorf("expected keys and values, like `%s`", f.Example)
	}
	err := yamlx.Decode(n, keys)
	if err != nil {
		return err
	}
	for _, key := range f.Required {
		if n.Get(key) == nil {
			return f.missing(n, key)
		}
	}
	return nil
}

func (f *Form) missing(n *yamlx.Node, key string) error {
	return n.Errorf("%q is missing: write it like `%s`", key, f.Example)
}

// addMissing tells found of each required key that n does not have, not even misspelt.
func (f *Form) addMissing(n *yamlx.Node, found *yamlx.Mistakes) {
	if n.Kind != yamlx.Map || f.Keys == nil {
		return
	}
	known := yamlx.Fields(f.Keys)
	for _, key := range f.Required {
		meant := slices.ContainsFunc(n.Pairs, func(p yamlx.Pair) bool {
			typed := p.Key.Text
			nearest, alike := suggest.Nearest(typed, slices.Collect(maps.Keys(known)))
			return typed == key || known[typed] == nil && (!alike || nearest == key)
		})
		if !meant {
			found.Add(f.missing(n, key))
		}
	}
}

// commonSteps belong to no role.
func commonSteps() []Step {
	return slices.Concat(
		advanceSteps(), attachSteps(), deleteSteps(), expectSteps(), expectNoneSteps(),
		faultSteps(), invokeSteps(), linkSteps(), memorySteps(), smsSteps(),
	)
}

var collected struct {
	sync.Once
	steps map[string]Step
}

// stepKinds waits for its first use, when every role has registered. No package's initialiser
// refers to it, so the linker leaves the steps out of the elements' binaries.
func stepKinds() map[string]Step {
	collected.Do(func() { collected.steps = collectSteps(commonSteps()) })
	return collected.steps
}

// collectSteps panics if two roles claim one step or one key of check.
func collectSteps(ofNoRole []Step) map[string]Step {
	kinds, owners := map[string]Step{}, claims{}
	add := func(owner string, steps ...Step) {
		for _, s := range steps {
			owners.claim(owner, "step "+s.Name)
			kinds[s.Name] = s
		}
	}
	add(common, ofNoRole...)
	add(common, checkStep())
	for role, provider := range lab.Providers[StepProvider]() {
		add(string(role), provider.Steps()...)
	}
	return kinds
}

// common stands for the owner of what belongs to no role.
const common = "the scenario language"

// claims has the owner of each name.
type claims map[string]string

func (c claims) claim(owner, name string) {
	if c[name] != "" {
		panic(fmt.Sprintf("scenario: %s and %s both have the %s: rename one", c[name], owner, name))
	}
	c[name] = owner
}

// Forms describes every step, in the order of their names.
func Forms() []Form {
	var forms []Form
	for _, name := range slices.Sorted(maps.Keys(stepKinds())) {
		forms = append(forms, stepKinds()[name].Form)
	}
	return forms
}

// Document is the struct that has the top-level keys of a scenario.
func Document() reflect.Type { return reflect.TypeFor[document]() }
