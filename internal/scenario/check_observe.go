package scenario

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// observation is a value of the state, for the conditions.
type observation struct {
	node *field.Node // nil if there is no value
	// same, if set, tells whether the user has written the value in another way, such as by a name.
	same func(typed *yamlx.Node) bool
}

// Observe shows a value to the check's conditions and saves. The Compare functions of this package
// do so themselves. A nil value or an empty list is absent.
func (d *Differences) Observe(path string, got any) { d.observe(path, got, nil) }

// ObserveText is Observe for a value that is absent if it is none. A condition may give a number by its name.
func (d *Differences) ObserveText(path, got string) {
	value := &got
	if got == lab.None {
		value = nil
	}
	d.observe(path, value, func(typed *yamlx.Node) bool { return d.SameAddress(typed.Text, got) })
}

// observeAddresses is Observe for numbers, which a condition may give by name.
func (d *Differences) observeAddresses(path string, got []string) {
	d.observe(path, got, func(typed *yamlx.Node) bool {
		return slices.ContainsFunc(got, func(one string) bool { return d.SameAddress(typed.Text, one) })
	})
}

func (d *Differences) observe(path string, got any, same func(*yamlx.Node) bool) {
	if !d.demands.names(path) {
		return
	}
	n := field.Of("", got)
	if n != nil && n.Kind != field.Text && len(n.Children) == 0 && n.Value == "" {
		n = nil
	}
	d.observed[path] = observation{n, same}
}

// find gives what was observed at a path, or else looks for it within what was observed above.
func (d *Differences) find(path string) observation {
	o, ok := d.observed[path]
	dot := strings.LastIndex(path, ".")
	if ok || dot < 0 {
		return o
	}
	outer, part := d.find(path[:dot]).node, path[dot+1:]
	if outer == nil || outer.Kind != field.List {
		return observation{node: outer.Child(part)}
	}
	place, _ := strconv.Atoi(part)
	if part == lastItem {
		place = len(outer.Children)
	}
	return observation{node: outer.Child(strconv.Itoa(place - 1))}
}

// judge adds the conditions that do not hold.
func (d *Differences) judge() {
	for _, c := range d.demands.conditions {
		o := d.find(c.path)
		var found, spellings []*field.Node
		if o.node != nil {
			found = append(found, o.node)
		}
		for _, operand := range c.operands {
			if o.same != nil && o.same(operand) {
				spellings = append(spellings, field.Of("", operand.Text))
			}
		}
		if !c.holds(append(spellings, found...)) {
			d.add(c.path, c.beside(found), field.Describe(found))
		}
	}
}

// exempt gives want the fields of got for which conditions stand, where a value has several.
func exempt[T comparable](d *Differences, path string, want, got T) T {
	v := reflect.ValueOf(&want).Elem()
	if v.Kind() != reflect.Struct {
		return want
	}
	for f := range v.Type().Fields() {
		key, _, _ := strings.Cut(f.Tag.Get("json"), ",")
		if d.demands.replaces(joinPath(path, key)) {
			v.FieldByIndex(f.Index).Set(reflect.ValueOf(got).FieldByIndex(f.Index))
		}
	}
	return want
}
