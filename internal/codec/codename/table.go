// Package codename gives the numeric codes of protocols their text form.
package codename

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Table holds the names of the codes that have one. A name is read in any letter case,
// with or without hyphens, and a number in decimal or after 0x.
type Table[T ~uint8 | ~uint16 | ~uint32] map[T]string

// Name is the name of code, or else its number.
func (t Table[T]) Name(code T) string {
	if name, ok := t[code]; ok {
		return name
	}
	return strconv.FormatUint(uint64(code), 10)
}

// Parse reads a name or a number into code.
func (t Table[T]) Parse(code *T, text []byte) error {
	if t.find(code, text) || number(code, text) {
		return nil
	}
	return fmt.Errorf("%q is neither a number up to %d nor one of %s",
		text, uint64(^T(0)), strings.Join(slices.Sorted(maps.Values(t)), ", "))
}

// ParseAs is Parse with an error that says what the code is.
func (t Table[T]) ParseAs(code *T, what string, text []byte) error {
	if t.find(code, text) || number(code, text) {
		return nil
	}
	return fmt.Errorf("%q is no %s: use a number up to %d or one of %s", text, what, uint64(^T(0)), t.list())
}

// ParseName is ParseAs for a type whose numbers are not those of a standard.
func (t Table[T]) ParseName(code *T, what string, text []byte) error {
	if t.find(code, text) {
		return nil
	}
	return fmt.Errorf("%q is no %s: use one of %s", text, what, t.list())
}

func number[T ~uint8 | ~uint16 | ~uint32](code *T, text []byte) bool {
	digits, base := strings.ToLower(string(text)), 10
	if rest, ok := strings.CutPrefix(digits, "0x"); ok {
		digits, base = rest, 16
	}
	n, err := strconv.ParseUint(digits, base, 32)
	if err != nil || uint64(T(n)) != n {
		return false
	}
	*code = T(n)
	return true
}

var separators = strings.NewReplacer("-", "", "_", "", " ", "")

func (t Table[T]) find(code *T, text []byte) bool {
	if strings.HasPrefix(string(text), "-") { // -1 is not the name 1
		return false
	}
	want := separators.Replace(string(text))
	for value, name := range t {
		if strings.EqualFold(separators.Replace(name), want) {
			*code = value
			return true
		}
	}
	return false
}

// list has the names in the order of their codes.
func (t Table[T]) list() string {
	var all []string
	for _, code := range slices.Sorted(maps.Keys(t)) {
		all = append(all, t[code])
	}
	return strings.Join(all, ", ")
}
