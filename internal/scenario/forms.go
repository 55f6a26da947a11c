package scenario

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// Form is what a step takes.
type Form struct {
	Keys     reflect.Type // a struct; nil if the step has no fixed keys
	Required []string
	Example  string
	Short    bool // a single value can stand in place of the keys
}

// keysError is a step's answer to a value that has no keys. It says which it wants.
type keysError struct {
	keys     reflect.Type
	example  string
	required []string
}

func (e *keysError) Error() string {
	return fmt.Sprintf("expected keys and values, like `%s`", e.example)
}

// Forms describes every step. It asks the steps' own parsers, so the two cannot differ.
func Forms() map[string]Form {
	forms, cfg := map[string]Form{}, lab.Default()
	for name, kind := range stepKinds {
		wants := func(given yamlx.Kind) (*keysError, bool) {
			_, err := kind.parse(&yamlx.Node{Kind: given}, cfg)
			return errors.AsType[*keysError](err)
		}
		forms[name] = Form{}
		if e, ok := wants(yamlx.List); ok {
			_, onlyKeys := wants(yamlx.Scalar)
			forms[name] = Form{Keys: e.keys, Required: e.required, Example: e.example, Short: !onlyKeys}
		}
	}
	return forms
}

// Document is the struct that has the top-level keys of a scenario.
func Document() reflect.Type { return reflect.TypeFor[document]() }
