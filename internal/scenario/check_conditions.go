package scenario

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// demands are the conditions and the saves of a check. They are taken out of the step before its
// keys are decoded, so that they work for the keys of every role.
type demands struct {
	conditions []keyCondition
	saves      []saving
}

// keyCondition is a condition on the value at a path such as inbox.1.text.
type keyCondition struct {
	wanted
	operands []*yamlx.Node // the plain values under not and any_of
	forSave  bool          // it only demands that there is something to save
}

func deref(t reflect.Type) reflect.Type {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return t
}

// keysOf gives the keys of a type that is written as keys and values.
func keysOf(t reflect.Type) map[string]reflect.Type {
	if t.Kind() != reflect.Struct {
		return nil
	}
	return yamlx.Fields(t)
}

// isList is false for octets, which are written as hex.
func isList(t reflect.Type) bool {
	return t.Kind() == reflect.Slice && t.Elem().Kind() != reflect.Uint8
}

// isCondition tells whether n stands in place of a value of type t. Where t has no keys, any
// keys are conditions, so that a misspelt one is named as such.
func isCondition(n *yamlx.Node, t reflect.Type) bool {
	if len(n.Pairs) == 0 || n.Text != "" {
		return false
	}
	if isList(t) {
		t = deref(t.Elem())
	}
	key, keys := n.Pairs[0].Key.Text, keysOf(t)
	return len(keys) == 0 && t.Kind() != reflect.Map || keys[key] == nil && slices.Contains(operators, key)
}

func joinPath(path, part string) string { return strings.TrimPrefix(path+"."+part, ".") }

// take returns n, which is a value of type t at path, without its conditions and saves.
// It returns nil if n itself is a condition. Any other mistake is left for decoding to find.
func (d *demands) take(n *yamlx.Node, t reflect.Type, path string) (*yamlx.Node, error) {
	t = deref(t)
	switch {
	case t == reflect.TypeFor[yamlx.Node]():
		return n, nil
	case path != "" && isCondition(n, t):
		return nil, d.addConditions(n, t, path)
	case isList(t) && n.Kind > yamlx.Scalar:
		return d.takeFromItems(n, t.Elem(), path)
	}
	plain := *n
	plain.Pairs = nil
	for _, p := range n.Pairs {
		inner := keysOf(t)[p.Key.Text]
		var err error
		switch {
		case t.Kind() == reflect.Map:
			p.Value, err = d.take(p.Value, t.Elem(), joinPath(path, p.Key.Text))
		case p.Key.Text == "save":
			p.Value, err = nil, d.addSaves(p.Value, t, path)
		case inner != nil:
			p.Value, err = d.take(p.Value, inner, joinPath(path, p.Key.Text))
		}
		if err != nil {
			return nil, err
		}
		if p.Value != nil {
			plain.Pairs = append(plain.Pairs, p)
		}
	}
	return &plain, nil
}

func (d *demands) takeFromItems(n *yamlx.Node, t reflect.Type, path string) (*yamlx.Node, error) {
	plain := &yamlx.Node{Kind: yamlx.List, File: n.File, Line: n.Line}
	for i, item := range n.AsList() {
		value, err := d.take(item, t, joinPath(path, strconv.Itoa(i+1)))
		if err != nil {
			return nil, err
		}
		if value == nil && t.Kind() == reflect.String { // it keeps the place, and is not compared
			value = &yamlx.Node{Kind: yamlx.Scalar, Text: "...", File: item.File, Line: item.Line}
		}
		if value == nil {
			return nil, item.Errorf("%s: put a condition on one key, like [{text: {matches: code}}], or on the whole list", path)
		}
		plain.Items = append(plain.Items, value)
	}
	return plain, nil
}

func (d *demands) addConditions(n *yamlx.Node, t reflect.Type, path string) error {
	for _, p := range n.Pairs {
		c, err := parseOperator(path, p, []*field.Node{field.Shape("", t)})
		if err != nil {
			return err
		}
		operands := operandsOf(p)
		for _, operand := range operands {
			err = yamlx.Decode(operand, reflect.New(t).Interface())
			if err != nil {
				return err
			}
		}
		d.conditions = append(d.conditions, keyCondition{wanted: wanted{path, c}, operands: operands})
	}
	return nil
}

func operandsOf(p yamlx.Pair) (operands []*yamlx.Node) {
	if p.Key.Text != "not" && p.Key.Text != "any_of" {
		return nil
	}
	for _, item := range p.Value.AsList() {
		if item.Kind == yamlx.Scalar {
			operands = append(operands, item)
		}
		for _, inner := range item.Pairs {
			operands = append(operands, operandsOf(inner)...)
		}
	}
	return operands
}

// addSaves reads paths that start at the keys beside the save.
func (d *demands) addSaves(n *yamlx.Node, t reflect.Type, at string) error {
	saves, err := parseSaves(n, "{code: inbox.last.text}", func(path string) error { return checkKeyPath(path, t) })
	for _, s := range saves {
		s.path = joinPath(at, s.path)
		d.saves = append(d.saves, s)
		d.conditions = append(d.conditions, keyCondition{wanted: s.wanted, forSave: true})
	}
	return err
}

// lastItem stands in a path for the newest entry of a list.
const lastItem = "last"

func checkKeyPath(path string, t reflect.Type) error {
	for part := range strings.SplitSeq(path, ".") {
		t = deref(t)
		place, _ := strconv.Atoi(part)
		switch keys := keysOf(t); {
		case isList(t) && place < 1 && part != lastItem:
			return fmt.Errorf("%.40q is not a position in a list: count from 1, or write %s, as in inbox.%[2]s.text", part, lastItem)
		case isList(t), t.Kind() == reflect.Map:
			t = t.Elem()
		case keys[part] == nil || deref(keys[part]) == reflect.TypeFor[yamlx.Node]():
			maps.DeleteFunc(keys, func(_ string, t reflect.Type) bool { return deref(t) == reflect.TypeFor[yamlx.Node]() })
			return suggest.Unknown("key", part, slices.Collect(maps.Keys(keys)))
		default:
			t = keys[part]
		}
	}
	return nil
}

// names tells whether a condition or a save is at or below a path.
func (d *demands) names(path string) bool {
	return slices.ContainsFunc(d.conditions, func(c keyCondition) bool { return c.path == path || strings.HasPrefix(c.path, path+".") })
}

// replaces tells whether a condition stands in place of the value at a path.
func (d *demands) replaces(path string) bool {
	return slices.ContainsFunc(d.conditions, func(c keyCondition) bool { return c.path == path && !c.forSave })
}
