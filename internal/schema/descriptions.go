package schema

import (
	"maps"
	"reflect"
	"slices"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// descriptions are what an editor and the manual show for a key. The first of these entries counts:
//
//   - STEP.KEY for a step's key, or ROLE.KEY and then Element.KEY for an element's
//   - TYPE.KEY, for the key's type and then for the types that it embeds
//   - KEY, in any type
//
// A step has its own, in its scenario.Form.
var descriptions = func() map[string]string {
	all := maps.Clone(labKeys)
	maps.Copy(all, roleKeys)
	maps.Copy(all, firewallKeys)
	maps.Copy(all, scenarioKeys)
	return all
}()

// RoleDescription says what a key means in an element of one role.
func RoleDescription(role lab.Role, key string) string {
	return newGenerator().description(key, string(role), "Element")
}

// UnusedDescriptions lists the entries that no key of the schemas takes.
func UnusedDescriptions() []string {
	labs, scenarios := newGenerator(), newGenerator()
	labs.labFile()
	scenarios.scenarioFile()
	return slices.DeleteFunc(slices.Sorted(maps.Keys(descriptions)), func(entry string) bool { return labs.used[entry] || scenarios.used[entry] })
}

// description is that of the first owner which has one.
func (g *generator) description(key string, owners ...string) string {
	entry := key
	for _, owner := range owners {
		if descriptions[owner+"."+key] != "" {
			entry = owner + "." + key
			break
		}
	}
	g.used[entry] = true
	return descriptions[entry]
}

// ownersOf names a struct, and then the embedded ones from which it has the key.
func ownersOf(t reflect.Type, key string) []string {
	owners := []string{t.Name()}
	for f := range t.Fields() {
		if f.Anonymous && f.Type.Kind() == reflect.Struct && yamlx.Fields(f.Type)[key] != nil {
			owners = append(owners, ownersOf(f.Type, key)...)
		}
	}
	return owners
}
