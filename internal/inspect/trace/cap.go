package trace

import (
	"reflect"

	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/inspect/field"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
)

// CAPOperations lists the names of the CAP operations.
func CAPOperations() (names []string) {
	for _, op := range gsmcap.Operations() {
		names = append(names, op.String())
	}
	return names
}

// CAPErrors lists the names of the CAP errors.
func CAPErrors() (names []string) {
	for _, code := range gsmcap.Errors() {
		names = append(names, code.String())
	}
	return names
}

// capShape is the cap layer of a message, or nil if it can have none.
func capShape(kind Kind, operation string) *field.Node {
	var types []reflect.Type
	for _, op := range gsmcap.Operations() {
		switch {
		case operation != "" && !field.SameName(op.String(), operation):
		case kind == Invoke:
			types = append(types, reflect.TypeOf(op.NewArg()))
		case kind == Error:
			types = append(types, reflect.TypeFor[gsmcap.ErrorParameter]())
		}
	}
	if types == nil {
		return nil
	}
	return dissect.CAPShape(types...)
}
