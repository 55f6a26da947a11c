package schemas

import (
	"encoding/json"
	"fmt"
	"maps"
	"path"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/manual"
)

// shape is what the pages read of a JSON Schema.
type shape struct {
	Ref                      string `json:"$ref"`
	Title, Description       string
	Type                     []string
	Enum, Examples, Required []string
	AnyOf, AllOf             []*shape
	Items                    *shape
	Properties, Definitions  map[string]*shape
	Others                   json.RawMessage `json:"additionalProperties"` // false, or a shape
}

// object finds the alternative that has keys. It has none if there is no such alternative.
func (s *shape) object() *shape {
	for _, alternative := range s.AnyOf {
		if alternative.object().Properties != nil {
			return alternative.object()
		}
	}
	return s
}

// section is a structure or a long list of names. It is written once, however many keys take it.
type section struct {
	page, title    string
	intro, example string
	shape          *shape
	users          []string // the keys that take it
	table          string
}

func (s *section) link(text string) string {
	return fmt.Sprintf("[%s](%s%s)", text, s.page, manual.Anchor(s.title))
}

// keyWriter makes the tables of one page after another. A later page links to an earlier one.
type keyWriter struct {
	page        string
	root        *shape
	order       []*section          // of this page
	sections    map[string]*section // by the name of their definition
	tables      map[string]*section // by their table
	undescribed []string
}

func (w *keyWriter) start(t *testing.T, page string, schema []byte) {
	w.page, w.root, w.order = page, new(shape), nil
	err := json.Unmarshal(schema, w.root)
	if err != nil {
		t.Fatal(err)
	}
}

func (w *keyWriter) add(name, title string, s *shape) *section {
	w.sections[name] = &section{page: w.page, title: title, shape: s}
	w.order = append(w.order, w.sections[name])
	return w.sections[name]
}

func (w *keyWriter) fill(s *section) {
	if s.table != "" {
		return
	}
	var rows [][]string
	for _, key := range slices.Sorted(maps.Keys(s.shape.Properties)) {
		property := s.shape.Properties[key]
		if key == "save" && len(s.users) > 0 { // it may stand at any depth of check, and is listed there
			continue
		}
		if property.Description == "" {
			w.undescribed = append(w.undescribed, fmt.Sprintf("%s: %s: %s", w.page, s.title, key))
		}
		name := "`" + key + "`"
		if slices.Contains(s.shape.Required, key) {
			name += " (required)"
		}
		rows = append(rows, []string{name, w.value(property, s, key), manual.Text(property.Description)})
	}
	s.table = manual.Table([]string{"Key", "Value", "Meaning"}, rows)
	same := w.tables[s.table]
	if same == nil || s.table == "" {
		w.tables[s.table] = s
		return
	}
	s.table = "The keys are those of " + same.link(same.title) + "."
}

// plainValues name the definitions that need no section.
var plainValues = map[string]string{"boolean": "`true` or `false`", "integer": "integer", "duration": "duration", "value": "text"}

// maxInCell is how many names a table's cell lists.
const maxInCell = 8

// value says what the key of a section takes. It is empty if only the description can say it.
func (w *keyWriter) value(s *shape, in *section, key string) string {
	var others shape
	switch {
	case s.Ref != "":
		return w.defined(path.Base(s.Ref), in, key)
	case len(s.AllOf)+len(s.AnyOf) > 0: // the further alternatives are variables, conditions and short forms
		return w.value(slices.Concat(s.AllOf, s.AnyOf)[0], in, key)
	case s.Items != nil:
		return "list of " + plural(w.value(s.Items, in, key))
	case s.Properties != nil:
		return w.sectionFor(in.title+" "+key, s, in, key).link("keys")
	case json.Unmarshal(s.Others, &others) == nil:
		return "map of names to " + plural(w.value(&others, in, key))
	case s.Enum != nil:
		return manual.Names(s.Enum)
	case s.Examples != nil:
		return "like " + manual.Names(s.Examples)
	case slices.Contains(s.Type, "object"):
		return "map"
	case slices.Contains(s.Type, "string"): // other text has the definition "value"
		return "hex"
	}
	return s.Title
}

func plural(value string) string {
	switch value {
	case "text", "integer", "duration":
		return value + "s"
	case "hex":
		return "hex values"
	}
	return strings.Replace(value, "list of", "lists of", 1)
}

func (w *keyWriter) defined(name string, in *section, key string) string {
	s := w.root.Definitions[name].object()
	switch {
	case plainValues[name] != "":
		return plainValues[name]
	case s.Properties != nil:
		return w.sectionFor(name, s, in, key).link("keys")
	case len(s.Examples) > maxInCell:
		return w.sectionFor(name, s, in, key).link("names")
	case len(s.Examples) > 1:
		return manual.Names(s.Examples)
	}
	return "text"
}

// keysLike lists the keys that take the same values as key does.
func (s *shape) keysLike(key string) []string {
	values := func(key string) shape {
		property := *s.Properties[key]
		property.Description = ""
		return property
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(s.Properties)), func(other string) bool { return !reflect.DeepEqual(values(other), values(key)) })
}

// sectionFor names a new section after the first keys that take it.
func (w *keyWriter) sectionFor(name string, s *shape, in *section, key string) *section {
	found := w.sections[name]
	if found == nil {
		title := strings.Join(in.shape.keysLike(key), " and ")
		if slices.ContainsFunc(w.order, func(other *section) bool { return other.title == title }) {
			title += " in " + in.title
		}
		found = w.add(name, title, s)
	}
	if found.page == w.page && found != in {
		found.users = append(found.users, fmt.Sprintf("`%s` in %s", key, in.link(in.title)))
	}
	return found
}
