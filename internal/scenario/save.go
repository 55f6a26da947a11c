package scenario

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/lazy"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// saving gives a value a name, for ${name} in later steps. Its condition holds if there is one to save.
type saving struct {
	name string
	wanted
	part *regexp.Regexp // if set, its first group is saved
}

// placeholder is the value of what is not saved yet. It passes for most fields.
var placeholder = &yamlx.Node{Kind: yamlx.Scalar, Text: "90817263"}

var variableName = lazy.Regexp(`^[\pL_][\pL\pN_-]*$`)

// parseSave also demands each field, so that a line never matches with nothing to save.
func (p *pattern) parseSave(n *yamlx.Node) (err error) {
	shape := p.shape()
	p.saves, err = parseSaves(n, "{serving: networkNode-Number}", func(path string) error {
		err := checkPath(path, shape)
		if err != nil {
			return fmt.Errorf("%s: %w", p.label(), err)
		}
		return nil
	})
	for _, s := range p.saves {
		p.fields = append(p.fields, s.wanted)
	}
	return err
}

func parseSaves(n *yamlx.Node, example string, validPath func(string) error) (saves []saving, err error) {
	if len(n.Pairs) == 0 {
		return nil, n.Errorf("save needs variable names and their fields, like %s", example)
	}
	for _, pair := range n.Pairs {
		if !variableName().MatchString(pair.Key.Text) {
			return nil, pair.Key.Errorf("save: %.40q is not a valid variable name: use letters, digits, hyphens and underscores", pair.Key.Text)
		}
		s, err := parseSaving(pair)
		if err != nil {
			return nil, err
		}
		err = validPath(s.path)
		if err != nil {
			return nil, pair.Value.Errorf("%w", err)
		}
		saves = append(saves, s)
	}
	return saves, nil
}

// parseSaving reads a path, or a path with a regular expression.
func parseSaving(pair yamlx.Pair) (saving, error) {
	s := saving{name: pair.Key.Text, wanted: wanted{pair.Value.Text, presence(true)}}
	if pair.Value.Kind != yamlx.Map {
		return s, nil
	}
	var keys struct {
		Field   string      `json:"field"`
		Matches *yamlx.Node `json:"matches"`
	}
	err := yamlx.Decode(pair.Value, &keys)
	if err != nil {
		return s, err
	}
	if keys.Field == "" || keys.Matches == nil {
		return s, pair.Value.Errorf(`save: a part of a text needs both keys, like %s: {field: text, matches: 'code is (\d+)'}`, s.name)
	}
	s.path = keys.Field
	s.part, s.condition, err = parseMatches(s.path, keys.Matches)
	return s, err
}

// keep saves from the first of the fields that meets the condition.
func (r *Runner) keep(s saving, found []*field.Node, line int) {
	for _, f := range found {
		if s.part != nil {
			f = firstLeaf([]*field.Node{f}, s.part)
		}
		if f == nil {
			continue
		}
		value := nodeOf(f, r.File, line)
		value.Text, _ = control.FirstGroup(s.part, value.Text)
		r.saved[s.name] = value
		return
	}
}

func (r *Runner) save(p *pattern, m *trace.Message) {
	for _, s := range p.saves {
		r.keep(s, m.Fields.Find(s.path), p.line)
	}
}

// nodeOf writes a field as a scenario would. A CHOICE stands for its alternative.
func nodeOf(f *field.Node, file string, line int) *yamlx.Node {
	n := &yamlx.Node{Kind: yamlx.Scalar, File: file, Line: line, Text: f.Value}
	if f.Kind == field.Group && len(f.Children) == 1 {
		return nodeOf(f.Children[0], file, line)
	}
	for _, c := range f.Children {
		if value := nodeOf(c, file, line); f.Kind == field.List {
			n.Kind = yamlx.List
			n.Items = append(n.Items, value)
		} else {
			key := &yamlx.Node{Kind: yamlx.Scalar, File: file, Line: line, Text: c.Name}
			n.Kind = yamlx.Map
			n.Pairs = append(n.Pairs, yamlx.Pair{Key: key, Value: value})
		}
	}
	return n
}

// declareSaved adds the names that a step saves to vars, with the placeholder.
func declareSaved(item *yamlx.Node, vars variables) error {
	lines := slices.Concat(item.Get("expect").AsList(), item.Get("expect_unordered").AsList(), withAllBelow(item.Get("check")))
	for i := 0; i < len(lines); i++ {
		line := lines[i]
		lines = append(lines, line.Get("any_of").AsList()...)
		if line.Get("save") == nil {
			continue
		}
		for _, p := range line.Get("save").Pairs {
			if v := vars[p.Key.Text]; v != nil && v != placeholder {
				return p.Key.Errorf("save: the matrix has a variable %q: choose another name", p.Key.Text)
			}
			vars[p.Key.Text] = placeholder
		}
	}
	return nil
}

// withAllBelow lists n and all the values within it, but for those of a save.
func withAllBelow(n *yamlx.Node) []*yamlx.Node {
	if n == nil {
		return nil
	}
	all := []*yamlx.Node{n}
	for _, item := range n.Items {
		all = append(all, withAllBelow(item)...)
	}
	for _, p := range n.Pairs {
		if p.Key.Text != "save" {
			all = append(all, withAllBelow(p.Value)...)
		}
	}
	return all
}

// unsaved returns a reference in n to a variable that is still to be saved, if there is one.
func unsaved(n *yamlx.Node, vars variables) string {
	if !hasReference(n) {
		return ""
	}
	for _, ref := range reference().FindAllString(n.Text, -1) {
		if vars[ref[2:len(ref)-1]] == placeholder {
			return ref
		}
	}
	inner := slices.Clone(n.Items)
	for _, p := range n.Pairs {
		inner = append(inner, p.Key, p.Value)
	}
	for _, child := range inner {
		if ref := unsaved(child, vars); ref != "" {
			return ref
		}
	}
	return ""
}

// misspelt tells whether a step's error is an unknown name, which no saved value can fix.
func misspelt(err error) bool {
	placed, ok := errors.AsType[*yamlx.Error](err)
	return ok && strings.Contains(placed.Err.Error(), "unknown ") && !strings.Contains(placed.Err.Error(), placeholder.Text)
}

// playLate reads a step when the values that it uses have been saved.
func playLate(item *yamlx.Node, cfg *lab.Config, vars variables) PlayFunc {
	return func(ctx context.Context, r *Runner) error {
		all := maps.Clone(vars)
		maps.Copy(all, r.saved)
		if name := unsaved(item, all); name != "" {
			return fmt.Errorf("%s has no value: the alternative that saves it was not the one that matched", name)
		}
		filled, err := substitute(item, all)
		if err != nil {
			return err
		}
		st, err := parseStep(filled, cfg)
		if err != nil {
			return err
		}
		return st.Play(ctx, r)
	}
}
