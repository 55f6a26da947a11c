package openapi

import (
	"encoding"
	"encoding/json"
	"fmt"
	"path"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/typename"
)

// schema is the part of JSON Schema 2020-12 that is used here.
type schema struct {
	Ref         string             `json:"$ref,omitzero"`
	Description string             `json:"description,omitzero"`
	Type        string             `json:"type,omitzero"`
	Format      string             `json:"format,omitzero"`
	Encoding    string             `json:"contentEncoding,omitzero"`
	Pattern     string             `json:"pattern,omitzero"`
	Examples    []string           `json:"examples,omitzero"`
	Minimum     *int               `json:"minimum,omitzero"`
	Maximum     uint64             `json:"maximum,omitzero"`
	Items       *schema            `json:"items,omitzero"`
	Properties  map[string]*schema `json:"properties,omitzero"`
	Required    []string           `json:"required,omitzero"`
	Values      *schema            `json:"additionalProperties,omitzero"`
}

// use tells the two readings of a struct apart: an answer has every key that is not
// omitzero, and a request may leave out any that its route does not require. It is the suffix of the component's name.
type use string

const answer, request use = "", "Input"

// generator mirrors encoding/json.
type generator struct {
	components map[string]*schema
	owners     map[string]reflect.Type
}

func (g *generator) of(t reflect.Type, u use) *schema {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	switch reflect.New(t).Interface().(type) {
	case *time.Time:
		return &schema{Type: "string", Format: "date-time"}
	case *[]byte:
		return &schema{Type: "string", Encoding: "base64"}
	case *lab.Probability:
		if u == request {
			return &schema{Description: `A number like 0.1, or a string like "10%".`}
		}
	case *lab.Element:
		return g.component(t, u)
	case json.Marshaler:
		return &schema{Description: "Fields by the names of the standards."}
	case encoding.TextMarshaler:
		return text(t)
	}
	switch kind := t.Kind(); {
	case kind == reflect.Struct:
		return g.component(t, u)
	case kind == reflect.Map:
		return &schema{Type: "object", Values: g.of(t.Elem(), u)}
	case kind == reflect.Slice, kind == reflect.Array:
		return &schema{Type: "array", Items: g.of(t.Elem(), u)}
	case kind == reflect.Bool:
		return &schema{Type: "boolean"}
	case kind == reflect.String:
		return &schema{Type: "string"}
	case kind == reflect.Float64:
		return &schema{Type: "number"}
	case kind >= reflect.Uint8 && kind <= reflect.Uint32:
		return &schema{Type: "integer", Minimum: new(0), Maximum: 1<<t.Bits() - 1}
	case kind >= reflect.Int && kind <= reflect.Uint64:
		return &schema{Type: "integer"}
	}
	return &schema{}
}

// text describes a type that is written as a string.
func text(t reflect.Type) *schema {
	switch t.Name() {
	case "Duration":
		return &schema{Type: "string", Description: "A duration.", Examples: []string{"1m30s"}}
	case "Hex":
		return &schema{Type: "string", Description: "Octets in hex.", Pattern: `^[0-9a-fA-F\s]*$`}
	}
	return &schema{Type: "string", Examples: names(t)}
}

// names lists what the values of a one-octet enumeration are called. Others are numbers in a string.
func names(t reflect.Type) (all []string) {
	for i := uint64(0); i < 256 && t.Kind() == reflect.Uint8; i++ {
		v := reflect.New(t)
		v.Elem().SetUint(i)
		b, err := v.Interface().(encoding.TextMarshaler).MarshalText()
		name := string(b)
		if _, scanned := fmt.Sscanf(name+"\n", "%v\n", new(int)); err == nil && scanned != nil && name != "" && !strings.ContainsAny(name, "( ") && !slices.Contains(all, name) {
			all = append(all, name)
		}
	}
	return all
}

// component names a struct once, with its package in front unless that is control.
func (g *generator) component(t reflect.Type, u use) *schema {
	pkg, name, _ := strings.Cut(typename.Of(t), ".")
	name += string(u)
	if generic, _, ok := strings.Cut(name, "["); ok { // a list, named after the items in its first field
		name = path.Base(g.of(t.Field(0).Type.Elem(), u).Ref) + generic
	}
	if pkg != "control" {
		name = strings.ToUpper(pkg[:1]) + pkg[1:] + name
	}
	if owner, known := g.owners[name]; !known {
		s := &schema{Type: "object", Properties: map[string]*schema{}}
		g.owners[name], g.components[name] = t, s
		g.fields(s, t, u)
		if t == reflect.TypeFor[lab.Element]() {
			for _, keys := range lab.KeyStructs() {
				g.fields(s, keys, u)
			}
		}
	} else if owner != t {
		panic(fmt.Sprintf("openapi: %v and %v are both called %s", owner, t, name))
	}
	return &schema{Ref: "#/components/schemas/" + name}
}

func (g *generator) fields(s *schema, t reflect.Type, u use) {
	for f := range t.Fields() {
		switch name, options, _ := strings.Cut(f.Tag.Get("json"), ","); {
		case name == "" && f.Anonymous:
			g.fields(s, f.Type, u)
		case name != "-" && f.IsExported():
			if f.Tag.Get("api") == "opaque" {
				s.Properties[name] = &schema{Type: "object", Description: "Opaque: pass it on unread to the same version of smslab. Its keys may change."}
			} else {
				s.Properties[name] = g.of(f.Type, u)
			}
			if u == answer && options == "" {
				s.Required = append(s.Required, name)
			}
		}
	}
}
