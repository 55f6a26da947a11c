// Package names gives one-octet codes their text form.
package names

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Table names some values of a code. The others are written as numbers.
type Table[T ~uint8] map[T]string

// Name is the name of v, or else its number.
func (t Table[T]) Name(v T) string {
	if name, ok := t[v]; ok {
		return name
	}
	return strconv.Itoa(int(v))
}

// Set reads a name, or a number in decimal or with 0x, into v.
func (t Table[T]) Set(v *T, what string, text []byte) error {
	digits, base := string(text), 10
	if rest, ok := strings.CutPrefix(strings.ToLower(digits), "0x"); ok {
		digits, base = rest, 16
	}
	if n, err := strconv.ParseUint(digits, base, 8); err == nil {
		*v = T(n)
		return nil
	}
	if t.find(v, text) {
		return nil
	}
	return fmt.Errorf("%q is no %s: use a number up to 255 or one of %s", text, what, t.list())
}

// SetName is Set for types whose numbers are not those of a standard.
func (t Table[T]) SetName(v *T, what string, text []byte) error {
	if t.find(v, text) {
		return nil
	}
	return fmt.Errorf("%q is no %s: use one of %s", text, what, t.list())
}

var separators = strings.NewReplacer("-", "", "_", "", " ", "")

func (t Table[T]) find(v *T, text []byte) bool {
	want := separators.Replace(string(text))
	for code, name := range t {
		if strings.EqualFold(separators.Replace(name), want) {
			*v = code
			return true
		}
	}
	return false
}

func (t Table[T]) list() string {
	var all []string
	for _, code := range slices.Sorted(maps.Keys(t)) {
		all = append(all, t[code])
	}
	return strings.Join(all, ", ")
}
