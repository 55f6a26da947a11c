package scenario

import (
	"cmp"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// parseFields flattens nested keys to dotted paths. Each item of a list must match.
func (p *pattern) parseFields(path string, n *yamlx.Node, shape *field.Node) error {
	if n.Kind == yamlx.Scalar || n.Text != "" {
		c, err := parseCondition(path, n, shape.Find(path))
		p.fields = append(p.fields, wanted{path, c})
		return err
	}
	if len(n.Pairs)+len(n.Items) == 0 {
		return n.Errorf("%s has no value", cmp.Or(path, "with"))
	}
	for _, item := range n.Items {
		if err := p.parseFields(path, item, shape); err != nil {
			return err
		}
	}
	for _, pair := range n.Pairs {
		if err := p.parsePair(path, pair, shape); err != nil {
			return err
		}
	}
	return nil
}

func (p *pattern) parsePair(path string, pair yamlx.Pair, shape *field.Node) error {
	shapes := shape.Find(path)
	leaf := !slices.ContainsFunc(shapes, func(n *field.Node) bool { return len(n.Children) > 0 })
	if path != "" && (leaf || slices.Contains(operators, pair.Key.Text)) {
		c, err := parseOperator(path, pair, shapes)
		p.fields = append(p.fields, wanted{path, c})
		return err
	}
	inner := joinPath(path, pair.Key.Text)
	if err := checkPath(inner, shape); err != nil {
		return pair.Key.Errorf("%s: %w", p.label(), err)
	}
	return p.parseFields(inner, pair.Value, shape)
}

// checkPath names the first part of a path that leads nowhere.
func checkPath(path string, shape *field.Node) error {
	parts := strings.Split(path, ".")
	within := []*field.Node{shape}
	for i, part := range parts {
		found := shape.Find(strings.Join(parts[:i+1], "."))
		if len(found) == 0 {
			var names []string
			for _, n := range within {
				names = append(names, n.Names()...)
			}
			return suggest.Unknown("field", part, names)
		}
		within = found
	}
	return nil
}

// shape has every field that a message which fits p can have.
func (p *pattern) shape() *field.Node {
	if p.kind == trace.Error && len(p.causes) == 1 {
		return trace.Shape(p.kind, p.operation, p.causes[0])
	}
	if p.kind != "" {
		return trace.Shape(p.kind, p.operation, "")
	}
	// RP-ACK and RP-ERROR exist both on the radio path and at the SMSC.
	shape := field.NewGroup("")
	if slices.Contains(trace.RPNames(), p.operation) {
		shape.Add(trace.Shape(trace.RP, p.operation, "").Children...)
	}
	if slices.Contains(trace.RelayNames(), p.operation) {
		shape.Add(trace.Shape(trace.Relay, p.operation, "").Children...)
	}
	return shape
}
