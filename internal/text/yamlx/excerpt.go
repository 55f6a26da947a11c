package yamlx

import (
	"errors"
	"slices"
	"strings"
)

var errSyntax = errors.New("not valid YAML")

// contextLines stand on each side of a fault in an excerpt.
const contextLines = 20

// acceptedInContext tells whether the library takes the lines around a fault that the reader found.
// It forgives some slips, and a file that it takes must go on working.
func acceptedInContext(text string, fault error) bool {
	placed, ok := errors.AsType[*Error](fault)
	if !ok {
		return false
	}
	part := excerpt(text, placed.Line)
	if len(part) > smallFile {
		return false
	}
	var b builder
	_, err := b.readAll(part, 0)
	return !errors.Is(err, errSyntax)
}

// excerpt has the lines around one, under the keys and dashes that lead to them.
func excerpt(text string, line int) string {
	var above, around []string
	number := 0
	for row := range strings.Lines(text) {
		number++
		switch content := strings.TrimSpace(row); {
		case number > line+contextLines:
			return strings.Join(slices.Concat(above, around), "")
		case number >= line-contextLines:
			around = append(around, row)
		case content != "" && content[0] != '#':
			for len(above) > 0 && rank(above[len(above)-1]) >= rank(row) {
				above = above[:len(above)-1]
			}
			above = append(above, row)
		}
	}
	return strings.Join(slices.Concat(above, around), "")
}

// rank orders lines by depth. A dash may stand in the column of its key.
func rank(row string) int {
	content := strings.TrimLeft(row, " ")
	depth := 2 * (len(row) - len(content))
	if strings.HasPrefix(content, "-") {
		depth++
	}
	return depth
}
