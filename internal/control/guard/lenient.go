package guard

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// maxReread bounds the bodies that are read again, since a tree is many times the size of its text.
const maxReread = 256 << 10

// reread reads a body that encoding/json has refused, as a lab or scenario file is read. So the
// API takes each value that a file takes, and words its errors alike.
func reread(body []byte, into any, refusal error) error {
	_, malformed := errors.AsType[*json.SyntaxError](refusal)
	if malformed || errors.Is(refusal, io.ErrUnexpectedEOF) {
		return fmt.Errorf("it is not JSON: %w", refusal)
	}
	var values field.Values
	if len(body) > maxReread || values.UnmarshalJSON(body) != nil {
		return plainly(refusal)
	}
	dropNulls(values.Node)
	reflect.ValueOf(into).Elem().SetZero()
	err := yamlx.Decode(values.Node, into)
	if err == nil && strings.HasPrefix(refusal.Error(), unknownField) { // its value was null
		return plainly(refusal)
	}
	return field.Unplaced(err)
}

const unknownField = "json: unknown field "

// dropNulls leaves out the keys whose value is null, as encoding/json does.
func dropNulls(n *yamlx.Node) {
	n.Pairs = slices.DeleteFunc(n.Pairs, func(p yamlx.Pair) bool { return p.Value.Kind == yamlx.Null })
	for _, p := range n.Pairs {
		dropNulls(p.Value)
	}
	for _, item := range n.Items {
		dropNulls(item)
	}
}

// plainly words an error of encoding/json without Go's types.
func plainly(err error) error {
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("%s cannot be a JSON %.80s: GET /openapi.json has the type of each key", cmp.Or(wrong.Field, "it"), wrong.Value)
	}
	if key, ok := strings.CutPrefix(err.Error(), unknownField); ok {
		return fmt.Errorf("unknown key %.80s", key)
	}
	return err
}
