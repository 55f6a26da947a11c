package scenario

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// condition is what a scenario asks of the fields that one path names.
type condition struct {
	text, quoted string // as typed, and with its values in quotes
	holds        func(found []*field.Node) bool
}

// beside writes c as the fields that were found are written: text in quotes.
func (c condition) beside(found []*field.Node) string {
	if c.text == "" || slices.ContainsFunc(found, func(f *field.Node) bool { return f.Kind == field.Text }) {
		return c.quoted
	}
	return c.text
}

var operators = []string{"matches", "absent", "present", "not", "any_of", "between", "within"}

// Operators lists the keys of a condition.
func Operators() []string { return slices.Clone(operators) }

// equals takes a flag that is absent for false.
func equals(typed string) condition {
	return condition{typed, `"` + typed + `"`, func(found []*field.Node) bool {
		return len(found) == 0 && strings.EqualFold(typed, "false") ||
			slices.ContainsFunc(found, func(f *field.Node) bool { return f.Matches(typed) })
	}}
}

func presence(want bool) condition {
	text := "(present)"
	if !want {
		text = field.Absent
	}
	return condition{text, text, func(found []*field.Node) bool { return len(found) > 0 == want }}
}

// parseCondition reads a value, or one operator with its operand. shapes are the fields
// that it may be put to.
func parseCondition(path string, n *yamlx.Node, shapes []*field.Node) (condition, error) {
	switch {
	case n.Kind == yamlx.Scalar || n.Text != "":
		if err := checkValue(n.Text, shapes); err != nil {
			return condition{}, n.Errorf("%s: %w", path, err)
		}
		return equals(n.Text), nil
	case len(n.Pairs) != 1:
		return condition{}, n.Errorf("%s: expected a value, or one condition like {matches: ^44}", path)
	}
	return parseOperator(path, n.Pairs[0], shapes)
}

func parseOperator(path string, p yamlx.Pair, shapes []*field.Node) (condition, error) {
	switch operand := p.Value; p.Key.Text {
	case "absent", "present":
		var yes bool
		err := yamlx.Decode(operand, &yes)
		return presence(yes == (p.Key.Text == "present")), err
	case "matches":
		_, c, err := parseMatches(path, operand)
		return c, err
	case "not":
		inner, err := parseAlternatives(path, operand, shapes)
		return condition{"not " + inner.text, "not " + inner.quoted, func(found []*field.Node) bool { return !inner.holds(found) }}, err
	case "any_of":
		return parseAlternatives(path, operand, shapes)
	case "between":
		return parseBetween(path, operand, shapes)
	case "within":
		return parseWithin(path, operand, shapes)
	}
	return condition{}, p.Key.Errorf("%s: %w", path, suggest.Unknown("condition", p.Key.Text, operators))
}

func parseMatches(path string, n *yamlx.Node) (*regexp.Regexp, condition, error) {
	re, err := regexp.Compile(n.Text)
	if n.Text == "" {
		return nil, condition{}, n.Errorf(`%s: matches takes a regular expression in quotes, like "^[0-9]+$"`, path)
	} else if err != nil {
		return nil, condition{}, n.Errorf("%s: %w", path, err)
	}
	text := "matches " + n.Text
	return re, condition{text, text, func(found []*field.Node) bool { return firstLeaf(found, re) != nil }}, nil
}

func parseAlternatives(path string, n *yamlx.Node, shapes []*field.Node) (condition, error) {
	var all []condition
	var texts, quoted []string
	for _, item := range n.AsList() {
		c, err := parseCondition(path, item, shapes)
		if err != nil {
			return c, err
		}
		all = append(all, c)
		texts = append(texts, c.text)
		quoted = append(quoted, c.quoted)
	}
	if len(all) == 0 {
		return condition{}, n.Errorf("%s: the condition has no value", path)
	}
	return condition{strings.Join(texts, " or "), strings.Join(quoted, " or "), func(found []*field.Node) bool {
		return slices.ContainsFunc(all, func(c condition) bool { return c.holds(found) })
	}}, nil
}

func parseBetween(path string, n *yamlx.Node, shapes []*field.Node) (condition, error) {
	var bounds []int64
	if yamlx.Decode(n, &bounds) != nil || len(bounds) != 2 || bounds[0] > bounds[1] {
		return condition{}, n.Errorf("%s: between takes the lowest and the highest number, like [0x40, 0x5F]", path)
	}
	if !slices.ContainsFunc(shapes, func(f *field.Node) bool { return f.Kind == field.Number || f.Kind == field.Enum }) {
		return condition{}, n.Errorf("%s: between is for a number or an enumeration: use matches for this field", path)
	}
	return onAny("between "+n.Items[0].Text+" and "+n.Items[1].Text, func(f *field.Node) bool {
		value, ok := f.Int()
		return ok && value >= bounds[0] && value <= bounds[1]
	}), nil
}

func parseWithin(path string, n *yamlx.Node, shapes []*field.Node) (condition, error) {
	var limit time.Duration
	if yamlx.Decode(n, &limit) != nil {
		return condition{}, n.Errorf("%s: within takes how far a time stamp may be from now, like 5m", path)
	}
	const someTime = "2001-02-03T04:05:06+00:00"
	if !slices.ContainsFunc(shapes, func(f *field.Node) bool { return f.Kind == field.Symbol && f.Accepts(someTime) == nil }) {
		return condition{}, n.Errorf("%s: within is for a time stamp, such as tp-scts", path)
	}
	return onAny("within "+n.Text+" of now", func(f *field.Node) bool {
		stamp, err := time.Parse(time.RFC3339, f.Value)
		return err == nil && time.Since(stamp).Abs() <= limit
	}), nil
}

// onAny is a condition that one of the fields found must meet.
func onAny(text string, holds func(*field.Node) bool) condition {
	return condition{text, text, func(found []*field.Node) bool { return slices.ContainsFunc(found, holds) }}
}

// firstLeaf finds a value that matches, at any depth.
func firstLeaf(nodes []*field.Node, re *regexp.Regexp) *field.Node {
	for _, n := range nodes {
		if n.Kind == field.Group || n.Kind == field.List {
			n = firstLeaf(n.Children, re)
		}
		if n != nil && re.MatchString(n.Value) {
			return n
		}
	}
	return nil
}

// checkValue refuses a value that none of the fields can have, which expect_none would
// otherwise pass for ever.
func checkValue(value string, fields []*field.Node) (err error) {
	if strings.EqualFold(value, "false") { // any field may be absent
		return nil
	}
	for _, f := range fields {
		refusal := f.Accepts(value)
		if refusal == nil {
			return nil
		}
		err = cmp.Or(err, refusal)
	}
	return err
}
