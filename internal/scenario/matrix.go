package scenario

import (
	"fmt"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/text/yamlx"
)

const (
	maxRows  = 1000
	maxLabel = 60 // octets of a row's values in a scenario's name
)

var errTooManyRows = fmt.Errorf("the matrix has more than %d rows: use fewer values, or split the scenario", maxRows)

// row is one choice of values from a matrix.
type row []yamlx.Pair

// matrixRows reads a list of rows, or names with lists of values of which it makes every
// combination. With no matrix there is one empty row.
func matrixRows(n *yamlx.Node) ([]row, error) {
	if n == nil {
		return []row{nil}, nil
	}
	var rows []row
	for _, item := range n.Items {
		if item.Kind != yamlx.Map {
			return nil, item.Errorf("a row of a matrix needs names and values, like {to: b, text: Hello}")
		}
		rows = append(rows, item.Pairs)
	}
	for i, p := range n.Pairs {
		values := p.Value.AsList()
		if len(values) == 0 {
			return nil, p.Key.Errorf("matrix: %q has no values, so the scenario would never run", p.Key.Text)
		}
		if i == 0 {
			rows = []row{nil}
		}
		if len(rows)*len(values) > maxRows {
			return nil, n.Errorf("%w", errTooManyRows)
		}
		var longer []row
		for _, r := range rows {
			for _, v := range values {
				longer = append(longer, append(slices.Clip(r), yamlx.Pair{Key: p.Key, Value: v}))
			}
		}
		rows = longer
	}
	switch {
	case len(rows) == 0:
		return nil, n.Errorf("a matrix needs names with lists of values, like {to: [b, c]}, or a list of rows")
	case len(rows) > maxRows:
		return nil, n.Errorf("%w", errTooManyRows)
	}
	return rows, nil
}

// label tells a row from the others: by its values if they are short, else by its place.
func (r row) label(index int) string {
	var words []string
	for _, p := range r {
		words = append(words, p.Key.Text+"="+p.Value.Text)
	}
	label := strings.Join(words, ", ")
	if len(label) > maxLabel || slices.ContainsFunc(r, func(p yamlx.Pair) bool { return p.Value.Kind > yamlx.Scalar }) {
		return fmt.Sprint("row ", index+1)
	}
	return label
}
