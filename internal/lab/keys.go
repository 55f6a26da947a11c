package lab

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// Keys is a pointer to a struct with the lab keys of one role, named by their json tags.
type Keys interface {
	// Check returns what is wrong with the keys of the element called name, and the key to blame.
	Check(c *Config, name string) (key string, err error)
}

// KeysOf returns the keys of e's role. They are all zero if it was given none.
func KeysOf[T any](e *Element) *T {
	if keys, ok := any(e.Keys).(*T); ok {
		return keys
	}
	return new(T)
}

// keyTypes gives the type under each of a role's own keys.
func (r Role) keyTypes() map[string]reflect.Type {
	if r.Description().NewKeys == nil {
		return nil
	}
	return yamlx.Fields(reflect.TypeOf(r.Description().NewKeys()).Elem())
}

// KeyStructs lists the structs whose keys an element can have besides those of Element.
func KeyStructs() (types []reflect.Type) {
	for _, r := range registry {
		if r.NewKeys != nil {
			types = append(types, reflect.TypeOf(r.NewKeys()).Elem())
		}
	}
	return types
}

// commonKeys is an Element without its methods for reading and writing.
type commonKeys Element

var commonKeyTypes = sync.OnceValue(func() map[string]reflect.Type { return yamlx.Fields(reflect.TypeFor[commonKeys]()) })

// UnmarshalNode reads the frame's keys, and then those of the role that they name.
func (e *Element) UnmarshalNode(n *yamlx.Node) error {
	frame, own := *n, *n
	frame.Pairs, own.Pairs = nil, nil
	for _, p := range n.Pairs {
		if commonKeyTypes()[p.Key.Text] != nil || p.Value.Kind == yamlx.Null && ownersOf(p.Key.Text) == nil {
			frame.Pairs = append(frame.Pairs, p)
		} else {
			own.Pairs = append(own.Pairs, p)
		}
	}
	before := e.Role
	if err := yamlx.Decode(&frame, (*commonKeys)(e)); err != nil {
		return err
	}
	if e.Role != before {
		e.Keys = nil
	}
	given := own.Pairs
	own.Pairs = nil
	for _, p := range given {
		switch err := e.Role.checkKey(p.Key.Text); {
		case err == nil:
			own.Pairs = append(own.Pairs, p)
		case hasZeroValue(p):
			e.emptyKeys = append(slices.Clip(e.emptyKeys), p.Key.Text)
		default:
			return p.Key.Errorf("%w", err)
		}
	}
	if own.Pairs == nil || e.Role == "" { // the missing role is the mistake to name
		return nil
	}
	keys := e.Role.Description().NewKeys()
	if e.Keys != nil {
		reflect.ValueOf(keys).Elem().Set(reflect.ValueOf(e.Keys).Elem())
	}
	e.Keys = keys
	return yamlx.Decode(&own, keys)
}

// hasZeroValue tells whether another role's key has the value that leaving it out would give.
// Releases have accepted that on any role.
func hasZeroValue(p yamlx.Pair) bool {
	owners := ownersOf(p.Key.Text)
	if owners == nil {
		return false
	}
	value := reflect.New(owners[0].keyTypes()[p.Key.Text])
	return yamlx.Decode(p.Value, value.Interface()) == nil && value.Elem().IsZero()
}

func ownersOf(key string) []Role {
	return RolesThat(func(d *Description) bool { return d.Role.keyTypes()[key] != nil })
}

// checkKey is for a key that is not the frame's.
func (r Role) checkKey(key string) error {
	switch owners := ownersOf(key); {
	case owners == nil:
		known := slices.Concat(slices.Collect(maps.Keys(commonKeyTypes())), slices.Collect(maps.Keys(r.keyTypes())))
		return yamlx.ShapeError{Err: suggest.Unknown("key", key, known)}
	case r != "" && !slices.Contains(owners, r):
		return fmt.Errorf("%s: %w", key, misplaced(key, owners))
	}
	return nil
}

func misplaced(key string, owners []Role) error {
	return fmt.Errorf("only the role %s has %q: move it there", joinRoles(owners), key)
}

func joinRoles(roles []Role) string {
	var names []string
	for _, role := range roles {
		names = append(names, string(role))
	}
	return strings.Join(names, " or ")
}

// MarshalJSON writes the role's keys beside the frame's.
func (e Element) MarshalJSON() ([]byte, error) {
	frame, err := json.Marshal(commonKeys(e))
	if err != nil || e.Keys == nil {
		return frame, err
	}
	own, err := json.Marshal(e.Keys)
	if err != nil || string(own) == "{}" {
		return frame, err
	}
	return slices.Concat(frame[:len(frame)-1], []byte{','}, own[1:]), nil
}

// UnmarshalJSON refuses a key that neither the frame nor the role has.
func (e *Element) UnmarshalJSON(data []byte) error {
	// Each element reads all the others, and most have only the frame's keys.
	if decodeStrictJSON(data, (*commonKeys)(e)) == nil {
		return nil
	}
	var frame map[string]json.RawMessage
	if err := json.Unmarshal(data, &frame); err != nil {
		return err
	}
	own := maps.Clone(frame)
	maps.DeleteFunc(own, func(key string, _ json.RawMessage) bool { return commonKeyTypes()[key] != nil })
	maps.DeleteFunc(frame, func(key string, _ json.RawMessage) bool { return commonKeyTypes()[key] == nil })
	if err := decodeStrictKeys(frame, (*commonKeys)(e)); err != nil {
		return err
	}
	for key := range own {
		if err := e.Role.checkKey(key); err != nil {
			return err
		}
	}
	if len(own) == 0 || e.Role == "" {
		return nil
	}
	e.Keys = e.Role.Description().NewKeys()
	return decodeStrictKeys(own, e.Keys)
}

func decodeStrictKeys(keys map[string]json.RawMessage, into any) error {
	data, err := json.Marshal(keys)
	if err != nil {
		return err
	}
	return decodeStrictJSON(data, into)
}

func decodeStrictJSON(data []byte, into any) error {
	in := json.NewDecoder(bytes.NewReader(data))
	in.DisallowUnknownFields()
	return in.Decode(into)
}
