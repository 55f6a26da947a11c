// Package schema derives JSON Schemas for lab and scenario files from the types that read
// them. They check keys and shapes; values are left to smslab check, which knows the lab.
package schema

import (
	"bytes"
	"encoding/json"
	"fmt"
	"reflect"
	"strings"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
)

// schema is the part of draft 7, which editors know best, that is used here.
type schema struct {
	Draft       string `json:"$schema,omitzero"`
	Title       string `json:"title,omitzero"`
	Description string `json:"description,omitzero"`

	Ref     string    `json:"$ref,omitzero"`
	Type    []string  `json:"type,omitzero"`
	Enum    []string  `json:"enum,omitzero"`
	Pattern string    `json:"pattern,omitzero"`
	AnyOf   []*schema `json:"anyOf,omitzero"`
	AllOf   []*schema `json:"allOf,omitzero"`
	Items   *schema   `json:"items,omitzero"`
	// Examples are offered by an editor, and forbid nothing.
	Examples []string `json:"examples,omitzero"`

	Properties        map[string]*schema `json:"properties,omitzero"`
	PatternProperties map[string]*schema `json:"patternProperties,omitzero"`
	Others            any                `json:"additionalProperties,omitzero"` // false, or a *schema
	Required          []string           `json:"required,omitzero"`
	MinProperties     int                `json:"minProperties,omitzero"`
	MaxProperties     int                `json:"maxProperties,omitzero"`

	Definitions map[string]*schema `json:"definitions,omitzero"`
}

// Files returns the schemas by file name.
func Files() map[string][]byte {
	return map[string][]byte{"lab.schema.json": newGenerator().labFile(), "scenario.schema.json": newGenerator().scenarioFile()}
}

func (g *generator) labFile() []byte {
	return g.file("smslab lab", g.object(reflect.TypeFor[lab.Config]()))
}

func (g *generator) scenarioFile() []byte {
	g.variables = true
	root := g.object(scenario.Document())
	for key, s := range map[string]*schema{
		"lab":         g.of(reflect.TypeFor[lab.Config]()),
		"subscribers": g.of(reflect.TypeOf(lab.Config{}.Subscribers)),
		"matrix":      {Type: []string{"object", "array"}},
		"steps":       g.orVariable(&schema{Type: []string{"array"}, Items: g.orVariable(g.step())}),
	} {
		root.Properties[key] = describe(s, g.description(key, "document"))
	}
	root.Required = []string{"steps"}
	return g.file("smslab scenario", root)
}

func (g *generator) step() *schema {
	step := g.closed()
	step.Type, step.MinProperties, step.MaxProperties = []string{"object"}, 1, 1
	for _, form := range scenario.Forms() {
		s, text := &schema{}, form.Description
		switch {
		case form.Lines:
			s = g.listOf(g.define("message", g.message))
		case form.Keys != nil:
			g.conditions = form.Conditions
			s = g.object(form.Keys, form.Name)
			g.conditions = false
			s.Required = form.Required
			if form.Short != "" {
				s = &schema{AnyOf: []*schema{s, scalar()}}
			} else if form.Words != nil {
				s = &schema{AnyOf: []*schema{s, {Enum: form.Words}}}
			}
			if strings.HasPrefix(form.Example, form.Name+":") {
				text = strings.TrimSpace(text + " Example: " + form.Example)
			}
		}
		step.Properties[form.Name] = describe(g.orVariable(s), text)
	}
	return step
}

// message is an item of expect: an operation's name, or `FROM -> TO: WHAT` with its fields.
func (g *generator) message() *schema {
	s := g.closed()
	s.PatternProperties["->"] = &schema{Type: []string{"string"}}
	for _, key := range []string{"with", "save"} {
		s.Properties[key] = describe(g.orVariable(&schema{Type: []string{"object"}}), g.description(key, "message"))
	}
	s.Properties["any_of"] = describe(g.listOf(g.define("message", g.message)), g.description("any_of", "message"))
	s.Type = []string{"object", "string"}
	return s
}

// condition stands in a check for any value.
func (g *generator) condition() *schema {
	s := g.closed()
	s.Type, s.MinProperties = []string{"object"}, 1
	for _, operator := range scenario.Operators() {
		s.Properties[operator] = &schema{Description: g.description(operator, "condition")}
	}
	return s
}

func (g *generator) file(title string, root *schema) []byte {
	root.Draft, root.Title, root.Definitions = "http://json-schema.org/draft-07/schema#", title, g.definitions
	var out bytes.Buffer
	enc := json.NewEncoder(&out)
	enc.SetIndent("", " ")
	enc.SetEscapeHTML(false)
	if err := enc.Encode(root); err != nil {
		panic(fmt.Sprintf("schema: %v", err))
	}
	return out.Bytes()
}

func describe(s *schema, text string) *schema {
	if s.Ref != "" && text != "" { // draft 7 ignores what stands beside a $ref
		s = &schema{AllOf: []*schema{s}}
	}
	s.Description = text
	return s
}
