package schemas

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/schema"
	"github.com/smslab/smslab/internal/test/manual"
	"github.com/smslab/smslab/internal/text/yamlx"
)

const (
	labPage      = "lab-keys.md"
	scenarioPage = "scenario-keys.md"
	keysSource   = "the descriptions in `internal/schema`, which your editor shows too"
)

func TestThePagesOfKeysAreCurrent(t *testing.T) {
	files := schema.Files()
	w := keyWriter{sections: map[string]*section{}, tables: map[string]*section{}}

	w.start(t, labPage, files["lab.schema.json"])
	manual.Check(t, *update, labPage, w.labKeys())
	w.start(t, scenarioPage, files["scenario.schema.json"])
	manual.Check(t, *update, scenarioPage, w.scenarioKeys())

	for _, key := range w.undescribed {
		t.Errorf("%s has no description: add one in internal/schema", key)
	}
	for _, entry := range schema.UnusedDescriptions() {
		t.Errorf("internal/schema describes %s, which no key uses: correct or remove it", entry)
	}
}

func (w *keyWriter) labKeys() string {
	page := manual.NewPage("Keys of a lab file", keysSource)
	page.Block("[The lab](../reference/lab.md) has examples, and [Files](../reference/files.md) says how to write each type of value.")
	top := w.add("lab.Config", "Top level", w.root)
	w.fill(top)
	elements := w.sections["lab.Element"]
	roles := w.splitByRole(elements)
	w.order = slices.Concat([]*section{top, elements}, roles, slices.DeleteFunc(w.order[1:], func(s *section) bool { return s == elements }))
	return w.finish(page)
}

// splitByRole leaves an element the keys that are not for certain roles, and gives those to a section for each role.
func (w *keyWriter) splitByRole(elements *section) (roles []*section) {
	all := elements.shape.Properties
	elements.shape = &shape{Properties: maps.Clone(all)}
	elements.intro = "These keys are for any role that has a use for them. The keys of each role follow."
	for _, role := range lab.Roles() {
		own := &shape{Properties: map[string]*shape{}}
		for _, key := range keysOfRole(role) {
			property := *all[key]
			property.Description = schema.RoleDescription(role, key)
			own.Properties[key] = &property
			delete(elements.shape.Properties, key)
		}
		if len(own.Properties) > 0 {
			roles = append(roles, &section{page: w.page, title: "Role " + string(role), shape: own})
		}
	}
	return roles
}

func keysOfRole(role lab.Role) (keys []string) {
	d := role.Description()
	for _, key := range d.Uses {
		keys = append(keys, string(key))
	}
	if role == lab.CBC { // the frame reads it, and checks the role itself
		keys = append(keys, "areas")
	}
	if d.NewKeys == nil {
		return keys
	}
	return slices.AppendSeq(keys, maps.Keys(yamlx.Fields(reflect.TypeOf(d.NewKeys()).Elem())))
}

func (w *keyWriter) scenarioKeys() string {
	page := manual.NewPage("Keys and steps of a scenario", keysSource)
	page.Block("[Scenarios](../reference/scenarios.md) has examples, and explains variables and conditions. [Files](../reference/files.md) says how to write each type of value.")
	top := w.add("document", "Top level", w.root)
	steps := w.root.Properties["steps"].AnyOf[0].Items.AnyOf[0]
	w.root.Properties["steps"] = &shape{Description: w.root.Properties["steps"].Description, Items: &shape{Title: "steps"}}
	for _, form := range scenario.Forms() {
		step := steps.Properties[form.Name]
		s := w.add("step "+form.Name, "Step "+form.Name, step.object())
		description, example, _ := strings.Cut(step.Description, "Example: ")
		s.intro, s.example = manual.Text(strings.TrimSpace(description)), example
		if description == "" {
			w.undescribed = append(w.undescribed, "the step "+form.Name)
		}
		if form.Short != "" {
			s.intro += fmt.Sprintf(" The short form `%s: VALUE` sets only `%s`.", form.Name, form.Short)
		}
		if form.Lines {
			s.intro += " It takes a list of [messages](" + manual.Anchor("Messages") + ")."
		}
	}
	w.add("message", "Messages", w.root.Definitions["message"]).intro = "A message is the name of an operation, or `FROM -> TO: WHAT` with these keys beside it."
	w.add("condition", "Conditions", w.root.Definitions["condition"]).intro = "A condition may stand in place of a value in `check`, and under `with` in a message."
	w.fill(top)
	return w.finish(page)
}

// finish fills the sections, also those that their keys lead to, and writes them.
func (w *keyWriter) finish(page *manual.Page) string {
	for i := 0; i < len(w.order); i++ {
		w.fill(w.order[i])
	}
	var contents []string
	for _, s := range w.order {
		contents = append(contents, s.link(s.title))
	}
	page.Block("Sections: " + strings.Join(contents, ", ") + ".")
	for _, s := range w.order {
		page.Block("## " + s.title)
		if len(s.users) > 0 {
			page.Block("This section describes " + strings.Join(s.users, ", ") + ".")
		}
		page.Block(s.intro)
		page.Code("yaml", s.example)
		page.Block(cmp.Or(s.table, manual.Names(s.shape.Examples)))
	}
	return strings.ReplaceAll(page.String(), "("+w.page+"#", "(#")
}
