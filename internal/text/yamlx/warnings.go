package yamlx

import (
	"fmt"
	"strings"

	"github.com/smslab/smslab/internal/text/lazy"
	"github.com/smslab/smslab/internal/text/textfile"
)

// commentedOut is a key for free text whose plain value runs into what YAML takes for a comment.
var commentedOut = lazy.Regexp(`^ *(?:- +)*(?:text|contains|matches): +([^\s"'|>#{\[&*][^#]*?) (#\S.*?) *$`)

// Warnings tells of the lines of a valid file that may not say what was meant.
func Warnings(file string, data []byte) (warnings []string) {
	text, _ := textfile.Decode(data) // it has been read before
	number := 0
	for line := range strings.Lines(text) {
		number++
		if len(warnings) == MaxMistakes || !strings.Contains(line, " #") {
			continue
		}
		if m := commentedOut().FindStringSubmatch(strings.TrimSuffix(line, "\n")); m != nil {
			warnings = append(warnings, fmt.Sprintf("%s:%d: the text ends before %.40q, since a # after a space starts a comment: "+
				"put the text in quotes, or a space after the # of a comment", file, number, m[2]))
		}
	}
	return warnings
}
