package scenario

import (
	"strings"

	"github.com/smslab/smslab/internal/text/yamlx"
)

// Aliases, rows and variables multiply, so what one file comes to is bounded as a whole.
const (
	maxScenarios = 10_000
	maxValues    = 2_000_000
	valueSize    = 64 // octets of text that count as one more value
)

// budget is what a file has used of those.
type budget struct{ scenarios, values int }

// spend counts the scenarios of a document before any is built.
func (b *budget) spend(doc *yamlx.Node, rows []row) error {
	b.scenarios += len(rows)
	if b.scenarios > maxScenarios {
		return doc.Errorf("the file makes more than %d scenarios: split it", maxScenarios)
	}
	for _, r := range rows {
		vars := r.variables()
		for _, p := range doc.Pairs {
			if p.Key.Text != "matrix" && !b.count(p.Value, vars) {
				return tooManyValues(doc)
			}
		}
	}
	return nil
}

func tooManyValues(doc *yamlx.Node) error {
	return doc.Errorf("with matrices, variables and aliases written out, the file has more than %d values: split it, or use fewer rows", maxValues)
}

// count adds the values of n, and stops once there are too many.
func (b *budget) count(n *yamlx.Node, vars variables) bool {
	if n == nil {
		return true
	}
	b.values += 1 + len(n.Text)/valueSize
	if b.values > maxValues {
		return false
	}
	if len(vars) > 0 && strings.Contains(n.Text, "${") {
		for _, ref := range reference().FindAllString(n.Text, -1) {
			if !b.count(vars[ref[2:len(ref)-1]], nil) {
				return false
			}
		}
	}
	for _, item := range n.Items {
		if !b.count(item, vars) {
			return false
		}
	}
	for _, p := range n.Pairs {
		if !b.count(p.Key, vars) || !b.count(p.Value, vars) {
			return false
		}
	}
	return true
}
