package gsmmap

import (
	"fmt"
	"strconv"
	"strings"
)

// sameName compares ASN.1 names in any letter case, with or without hyphens.
func sameName(a, b string) bool {
	return strings.EqualFold(strings.ReplaceAll(a, "-", ""), strings.ReplaceAll(b, "-", ""))
}

// names gives the values of an enumeration their text form: the name where there
// is one, else the number, since a later release may add values.
type names []string

func (n names) name(v uint8) string {
	if int(v) < len(n) {
		return n[v]
	}
	return ""
}

func (n names) text(v uint8) string {
	if name := n.name(v); name != "" {
		return name
	}
	return strconv.Itoa(int(v))
}

func (n names) value(text string) (uint8, bool) {
	for v, name := range n {
		if name != "" && sameName(name, text) {
			return uint8(v), true
		}
	}
	v, err := strconv.ParseUint(text, 10, 8)
	return uint8(v), err == nil
}

func (n names) unmarshal(v *uint8, text []byte) error {
	value, ok := n.value(string(text))
	if !ok {
		known := strings.Fields(strings.Join(n, " "))
		return fmt.Errorf("unknown value %q: use %s or a number up to 255", text, strings.Join(known, ", "))
	}
	*v = value
	return nil
}
