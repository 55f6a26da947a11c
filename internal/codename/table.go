// Package codename gives the numeric codes of M3UA and SCCP their text form.
package codename

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Table holds the names of the codes that have one.
type Table[T ~uint8 | ~uint16 | ~uint32] map[T]string

// Name is the name of code, or else its number.
func (t Table[T]) Name(code T) string {
	if name, ok := t[code]; ok {
		return name
	}
	return strconv.FormatUint(uint64(code), 10)
}

// Parse reads a name in any letter case, or a number, into code.
func (t Table[T]) Parse(code *T, text []byte) error {
	for value, name := range t {
		if strings.EqualFold(name, string(text)) {
			*code = value
			return nil
		}
	}
	n, err := strconv.ParseUint(string(text), 10, 32)
	if err != nil || uint64(T(n)) != n {
		return fmt.Errorf("%q is neither a number up to %d nor one of %s",
			text, uint64(^T(0)), strings.Join(slices.Sorted(maps.Values(t)), ", "))
	}
	*code = T(n)
	return nil
}
