package tcap

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// An enumeration whose number 0 has a meaning keeps the wire's number in its low
// octet and a non-zero group (the alternative of its CHOICE) in the high one, so
// that the Go zero value is free to mean "absent".
const group = 1 << 8

// names gives an enumeration its text. A value with no name is shown as a number,
// after its group's prefix.
type names[T ~uint8 | ~uint16] struct {
	what     string
	of       map[T]string
	prefixes map[T]string // by group
}

func (n *names[T]) text(v T) string {
	if name, ok := n.of[v]; ok || v == 0 {
		return name
	}
	return n.prefixes[v&^0xff] + strconv.Itoa(int(v&0xff))
}

func (n *names[T]) parse(v *T, text []byte) error {
	s := string(text)
	if s == "" {
		*v = 0
		return nil
	}
	var valid []string
	for value, name := range n.of {
		if strings.EqualFold(name, s) {
			*v = value
			return nil
		}
		valid = append(valid, name)
	}
	for base, prefix := range n.prefixes {
		digits, ok := strings.CutPrefix(s, prefix)
		if number, err := strconv.ParseUint(digits, 10, 8); ok && err == nil {
			*v = base | T(number)
			return nil
		}
	}
	slices.Sort(valid)
	return fmt.Errorf("%q is not %s: use one of %s", s, n.what, strings.Join(valid, ", "))
}
