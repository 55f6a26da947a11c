// Package typename gives the names that Go types have in the published schemas.
package typename

import "reflect"

// Published is a type whose name in the schemas, like "control.Balance", is not its Go name.
// Users refer to those names, so they outlast a move or a rename.
type Published interface{ SchemaName() string }

// Of returns t's name with its package in front. A struct must not embed a Published type
// unless it is one itself, since it would take that name.
func Of(t reflect.Type) string {
	p, ok := reflect.New(t).Interface().(Published)
	if ok {
		return p.SchemaName()
	}
	return t.String()
}
