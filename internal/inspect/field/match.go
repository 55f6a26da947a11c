package field

import (
	"cmp"
	"encoding"
	"encoding/hex"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/smslab/smslab/internal/text/number"
	"github.com/smslab/smslab/internal/text/suggest"
)

// Absent is what Check reports for a field that is not there.
const Absent = "(absent)"

// Check tells whether a field that path names has the value that a user typed,
// and returns what is there, ready to print. A flag that is absent is false.
func (n *Node) Check(path, typed string) (got string, ok bool) {
	found := n.Find(path)
	if len(found) == 0 {
		return Absent, strings.EqualFold(typed, "false")
	}
	if i := slices.IndexFunc(found, func(f *Node) bool { return f.Matches(typed) }); i >= 0 {
		return found[i].Inline(), true
	}
	return Describe(found), false
}

// Describe returns the different values of fields, ready to print.
func Describe(found []*Node) string {
	var values []string
	for _, f := range found {
		if v := f.Inline(); !slices.Contains(values, v) {
			values = append(values, v)
		}
	}
	return cmp.Or(strings.Join(values, ", "), Absent)
}

// Matches tells whether n has the value that a user typed: a number with or
// without its +, an enum by name or number, hex in any case and spacing. A
// CHOICE matches as its alternative does, and a list if any item does.
func (n *Node) Matches(typed string) bool {
	if n == nil {
		return false
	}
	n = n.sole()
	switch n.Kind {
	case Text:
		return n.Value == typed
	case Number:
		return sameNumber(n.Value, typed)
	case Bool:
		return boolText(typed) == n.Value
	case Bytes:
		return n.Value == hexText(typed)
	case Enum:
		return n.number != "" && sameNumber(n.number, typed) || sameNumber(n.Value, typed) ||
			!isNumber(n.Value) && SameName(n.Value, typed) || n.reads(typed) == n.Value
	case Symbol:
		return n.matchesSymbol(typed)
	case List:
		return slices.ContainsFunc(n.Children, func(c *Node) bool { return c.Matches(typed) })
	default:
		return false
	}
}

// Int returns the number that a Number or an Enum stands for.
func (n *Node) Int() (value int64, ok bool) {
	n = n.sole()
	if n.Kind != Number && n.Kind != Enum {
		return 0, false
	}
	value, err := parseNumber(cmp.Or(n.number, n.Value))
	return value, err == nil
}

func (n *Node) matchesSymbol(typed string) bool {
	return n.isSymbol(typed) || n.isSymbol(number.Plain(typed)) || n.isSymbol(number.Dialled(typed))
}

func (n *Node) isSymbol(typed string) bool {
	if n.Value == typed || isDigits(typed) && n.Value == "+"+typed {
		return true
	}
	if read := n.reads(typed); read != unreadable {
		return read == n.Value
	}
	// Plain digits, such as a global title's, have no place for a + to go.
	return isDigits(n.Value) && typed == "+"+n.Value
}

// Accepts returns an error if no value of n's type could match what a user typed,
// such as a misspelt enum or a word for a number. n is a node of a Shape.
func (n *Node) Accepts(typed string) error {
	switch n.Kind {
	case Number:
		if !isNumber(typed) {
			return fmt.Errorf("%q is not a number", typed)
		}
	case Bool:
		if boolText(typed) == "" {
			return fmt.Errorf("%q is neither true nor false", typed)
		}
	case Bytes:
		if _, err := hex.DecodeString(hexText(typed)); err != nil {
			return fmt.Errorf("%q is not hex with two digits an octet", typed)
		}
	case Enum, Symbol:
		if isNumber(typed) || isDigits(strings.TrimPrefix(number.Plain(typed), "+")) {
			return nil
		}
		if err := number.Damaged(typed); err != nil {
			return err
		}
		_, err := n.read(typed)
		if errors.Is(err, errors.ErrUnsupported) || n.Kind == Enum && n.reads(suggest.Fold(typed)) != unreadable {
			return nil
		}
		return err
	case Group, List:
		if !slices.ContainsFunc(n.Children, func(c *Node) bool { return c.Accepts(typed) == nil }) {
			return fmt.Errorf("%q fits nothing in %s", typed, n.Name)
		}
	case Text: // any text will do
	}
	return nil
}

const unreadable = "\x00"

// reads returns typed as n's own type would write it, or unreadable.
func (n *Node) reads(typed string) string {
	text, err := n.read(typed)
	if err != nil {
		return unreadable
	}
	return text
}

func (n *Node) read(typed string) (string, error) {
	if n.source == nil {
		return "", errors.ErrUnsupported
	}
	v := reflect.New(n.source)
	u, ok := v.Interface().(encoding.TextUnmarshaler)
	if !ok {
		return "", errors.ErrUnsupported
	}
	if err := u.UnmarshalText([]byte(typed)); err != nil {
		return "", err
	}
	return textOf(v.Elem()), nil
}

// parseNumber reads decimal, or hex after 0x. A leading zero does not mean octal.
func parseNumber(s string) (int64, error) {
	if digits, ok := strings.CutPrefix(strings.ToLower(s), "0x"); ok {
		return strconv.ParseInt(digits, 16, 64)
	}
	return strconv.ParseInt(s, 10, 64)
}

func isNumber(s string) bool {
	_, err := parseNumber(s)
	return err == nil
}

func sameNumber(decimal, typed string) bool {
	v, err := parseNumber(typed)
	return decimal == typed || err == nil && strconv.FormatInt(v, 10) == decimal
}

func boolText(typed string) string {
	switch strings.ToLower(typed) {
	case "true", "yes", "on", "1":
		return "true"
	case "false", "no", "off", "0":
		return "false"
	}
	return ""
}

var hexSpacing = strings.NewReplacer("0x", "", " ", "", ":", "", "\n", "", "\t", "")

func hexText(typed string) string { return hexSpacing.Replace(strings.ToLower(typed)) }
