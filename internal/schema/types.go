package schema

import (
	"encoding"
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/typename"
	"github.com/smslab/smslab/internal/text/yamlx"
	"github.com/smslab/smslab/sms/tpdu"
)

// generator mirrors yamlx.Decode: what that takes, these schemas take.
type generator struct {
	definitions map[string]*schema
	variables   bool            // ${name} may stand for any key or value
	conditions  bool            // as in scenario.Form
	used        map[string]bool // entries of descriptions
}

func newGenerator() *generator {
	return &generator{definitions: map[string]*schema{}, used: map[string]bool{}}
}

const variable = `\$\{`

// scalar takes any single value, since an editor reads as a number what smslab keeps as text.
func scalar() *schema { return &schema{Type: []string{"string", "number", "boolean", "null"}} }

func (g *generator) of(t reflect.Type) *schema {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	switch reflect.New(t).Interface().(type) {
	case *lab.Element:
		return g.define(t.String(), func() *schema { return g.orVariable(g.element()) })
	case *yamlx.Node, yamlx.Unmarshaler:
		return &schema{}
	case *[]byte, *field.Hex:
		return scalar()
	case *time.Duration, *lab.Duration:
		return g.define("duration", func() *schema {
			return g.orVariable(&schema{Type: []string{"string", "integer"}, Pattern: `^(0|([0-9.]+(ns|us|µs|ms|s|m|h|d))+)$`, Examples: []string{"500ms", "30s", "5m", "2h", "3d"}})
		})
	case *lab.Probability:
		return g.orVariable(&schema{Type: []string{"number", "string"}, Pattern: `^\s*\+?[0-9.]+([eE][-+]?[0-9]+)?\s*%?\s*$`, Examples: []string{"10%", "0.1"}})
	case *lab.Role:
		roles := &schema{}
		for _, role := range lab.Roles() {
			roles.Enum = append(roles.Enum, string(role))
		}
		return g.orVariable(roles)
	case encoding.TextUnmarshaler:
		return g.text(t)
	}
	switch kind := t.Kind(); {
	case kind == reflect.Struct && (t.Name() == "" || g.conditions && t == reflect.TypeFor[tpdu.Ports]()): // the sms step has plain ports
		return g.orVariable(g.object(t))
	case kind == reflect.Struct:
		return g.define(typename.Of(t), func() *schema { return g.orVariable(g.object(t)) })
	case kind == reflect.Map:
		value := g.of(t.Elem())
		if t.Elem() == reflect.TypeFor[*lab.Element]() || t.Elem() == reflect.TypeFor[*lab.Subscriber]() {
			value = &schema{AnyOf: []*schema{value, {Enum: []string{lab.None}}}}
		}
		return g.orVariable(&schema{Type: []string{"object", "null"}, Others: value})
	case kind == reflect.Slice:
		return g.listOf(g.of(t.Elem()))
	case kind == reflect.Bool:
		return g.define("boolean", func() *schema {
			return g.orVariable(&schema{Type: []string{"boolean", "string"}, Pattern: `^(true|True|TRUE|false|False|FALSE|[Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF)$`})
		})
	case kind >= reflect.Int && kind <= reflect.Uint64:
		return g.define("integer", func() *schema {
			return g.orVariable(&schema{Type: []string{"integer", "string"}, Pattern: `^([-+]?[0-9]+|0[xX][0-9a-fA-F]+)$`})
		})
	}
	return g.define("value", scalar)
}

// text describes a type that reads itself from a single value, and perhaps from keys too.
func (g *generator) text(t reflect.Type) *schema {
	s := scalar()
	if t.Kind() == reflect.Struct && len(yamlx.Fields(t)) > 0 {
		return g.define(typename.Of(t), func() *schema { return &schema{AnyOf: []*schema{s, g.object(t)}} })
	}
	s.Examples = names(t)
	if s.Examples == nil {
		return g.define("value", scalar)
	}
	return g.define(typename.Of(t), func() *schema { return s })
}

var word = regexp.MustCompile(`^[0-9]?[A-Za-z][A-Za-z0-9_-]*$`)

// names lists what the values of a one-octet enumeration are called.
func names(t reflect.Type) (all []string) {
	if t.Kind() != reflect.Uint8 {
		return nil
	}
	for i := range uint64(256) {
		v := reflect.New(t)
		v.Elem().SetUint(i)
		m, ok := v.Interface().(encoding.TextMarshaler)
		if !ok {
			return nil
		}
		name, err := m.MarshalText()
		if err == nil && word.Match(name) && !slices.Contains(all, string(name)) && name[0] != '0' &&
			v.Interface().(encoding.TextUnmarshaler).UnmarshalText(name) == nil {
			all = append(all, string(name))
		}
	}
	return all
}

// element has the keys of every role. The role decides which of them a file may use.
func (g *generator) element() *schema {
	s := g.object(reflect.TypeFor[lab.Element]())
	for _, keys := range lab.KeyStructs() {
		maps.Copy(s.Properties, g.object(keys, "Element").Properties)
	}
	for key, property := range s.Properties {
		text := property.Description
		for _, role := range lab.Roles() {
			if descriptions[string(role)+"."+key] != "" {
				text += fmt.Sprintf(" Role %s: %s", role, g.description(key, string(role)))
			}
		}
		s.Properties[key] = describe(property, strings.TrimSpace(text))
	}
	return s
}

// object takes the descriptions of the owners before those of its type.
func (g *generator) object(t reflect.Type, owners ...string) *schema {
	s := g.closed()
	for key, typ := range yamlx.Fields(t) {
		value := g.of(typ)
		if g.conditions {
			value = &schema{AnyOf: []*schema{value, g.define("condition", g.condition)}}
		}
		s.Properties[key] = describe(value, g.description(key, slices.Concat(owners, ownersOf(t, key))...))
	}
	if g.conditions {
		s.Properties["save"] = describe(g.orVariable(&schema{Type: []string{"object"}}), g.description("save", "check"))
	}
	return s
}

// closed is keys and values with no key allowed yet.
func (g *generator) closed() *schema {
	s := &schema{Type: []string{"object", "null"}, Properties: map[string]*schema{}, Others: false}
	if g.variables {
		s.PatternProperties = map[string]*schema{variable: {}}
	}
	return s
}

// listOf takes a lone value as a list of one.
func (g *generator) listOf(item *schema) *schema {
	return &schema{AnyOf: []*schema{{Type: []string{"array", "null"}, Items: item}, item}}
}

func (g *generator) orVariable(s *schema) *schema {
	if !g.variables {
		return s
	}
	return &schema{AnyOf: []*schema{s, g.define("variable", func() *schema { return &schema{Type: []string{"string"}, Pattern: variable} })}}
}

// define builds a schema once, and refers to it.
func (g *generator) define(name string, build func() *schema) *schema {
	if _, ok := g.definitions[name]; !ok {
		g.definitions[name] = nil // for a type that contains itself
		g.definitions[name] = build()
	}
	return &schema{Ref: "#/definitions/" + name}
}
