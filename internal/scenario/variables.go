package scenario

import (
	"maps"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/lazy"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// variables are what ${name} stands for.
type variables map[string]*yamlx.Node

func (r row) variables() variables {
	vars := variables{}
	for _, p := range r {
		vars[p.Key.Text] = p.Value
		for _, inner := range p.Value.Pairs {
			vars[p.Key.Text+"."+inner.Key.Text] = inner.Value
		}
	}
	return vars
}

// withLab adds the lab's numbers, so that a scenario also fits a lab that has others.
func withLab(vars variables, cfg *lab.Config) variables {
	all := variables{}
	set := func(name, text string) { all[name] = &yamlx.Node{Kind: yamlx.Scalar, Text: text} }
	for name, s := range cfg.Subscribers {
		set(name+".msisdn", "+"+s.MSISDN.String())
		set(name+".imsi", s.IMSI.String())
	}
	for name, e := range cfg.Elements {
		set(name+".gt", "+"+e.GT.String())
	}
	maps.Copy(all, vars)
	return all
}

var reference = lazy.Regexp(`\$?\$\{[^{}]*\}`)

// hasReference tells whether n, or anything under it, has a ${.
func hasReference(n *yamlx.Node) bool {
	return strings.Contains(n.Text, "${") || slices.ContainsFunc(n.Items, hasReference) ||
		slices.ContainsFunc(n.Pairs, func(p yamlx.Pair) bool { return hasReference(p.Key) || hasReference(p.Value) })
}

// substitute returns n, or a copy with the variables filled in. A value that is one
// reference and nothing else may stand for a list or a map. $${ is a plain ${.
func substitute(n *yamlx.Node, vars variables) (*yamlx.Node, error) {
	if n == nil || !hasReference(n) {
		return n, nil
	}
	out := new(*n)
	out.Items, out.Pairs = nil, nil
	for _, item := range n.Items {
		item, err := substitute(item, vars)
		if err != nil {
			return nil, err
		}
		out.Items = append(out.Items, item)
	}
	for _, p := range n.Pairs {
		key, err := substitute(p.Key, vars)
		if err != nil {
			return nil, err
		}
		value, err := substitute(p.Value, vars)
		if err != nil {
			return nil, err
		}
		out.Pairs = append(out.Pairs, yamlx.Pair{Key: key, Value: value})
	}
	if !strings.Contains(n.Text, "${") {
		return out, nil
	}
	var err error
	out.Text = reference().ReplaceAllStringFunc(n.Text, func(ref string) string {
		if strings.HasPrefix(ref, "$$") {
			return ref[1:]
		}
		name := ref[2 : len(ref)-1]
		switch v := vars[name]; {
		case err != nil:
		case v == nil:
			err = n.Errorf("%w (for the text itself, write $${)", suggest.Unknown("variable", name, slices.Collect(maps.Keys(vars))))
		case v.Kind <= yamlx.Scalar:
			return v.Text
		case ref == n.Text:
			out.Kind, out.Items, out.Pairs = v.Kind, v.Items, v.Pairs
		default:
			err = n.Errorf("variable %q is %v, which cannot be part of a text", name, v.Kind)
		}
		return ""
	})
	return out, err
}
