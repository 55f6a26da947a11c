package replay

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
)

var plain = regexp.MustCompile(`^[+\w][\w.-]*$`)

// scalar writes s so that a scenario reads it back, whatever is in it.
func scalar(s string) string {
	if plain.MatchString(s) && !strings.EqualFold(s, "null") {
		return s
	}
	return strconv.Quote(strings.ReplaceAll(s, "${", "$${"))
}

// pairs is a YAML mapping on one line.
type pairs []string

// add leaves an empty value out.
func (p *pairs) add(key, value string) {
	if value != "" {
		p.addYAML(key, scalar(value))
	}
}

func (p *pairs) addYAML(key, value string) { *p = append(*p, key+": "+value) }

func (p pairs) String() string { return "{" + strings.Join(p, ", ") + "}" }

// flow writes a tree of fields on one line.
func flow(n *field.Node) string {
	var items pairs
	switch n.Kind {
	case field.Group:
		for _, child := range n.Children {
			items.addYAML(child.Name, flow(child))
		}
		return items.String()
	case field.List:
		for _, child := range n.Children {
			items = append(items, flow(child))
		}
		return "[" + strings.Join(items, ", ") + "]"
	default:
		return scalar(n.Value)
	}
}

// step writes one item of steps, whose value fits on its line.
func step(kind, value string) string { return "  - " + kind + ": " + value + "\n" }
