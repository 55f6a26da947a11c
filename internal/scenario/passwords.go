package scenario

import (
	"regexp"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/text/lazy"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// hidden stands for a password in a report.
const hidden = "********"

// maxPasswords bounds the work of hiding them. A scenario with more has no source in its result.
const maxPasswords = 200

func isPassword(key string) bool { return strings.EqualFold(key, "password") }

var (
	passwordKey = lazy.Regexp(`(?i)password["']?\s*:\s*`)
	// passwordInComment is in a line that was commented out, which the tree does not have.
	passwordInComment = lazy.Regexp(`(?i)(#.*?password["']?\s*:\s*)\S.*`)
)

// withoutPasswords hides every password of doc in its source, and keeps the numbers of the lines.
func withoutPasswords(source report.Source, doc *yamlx.Node) report.Source {
	if !passwordKey().MatchString(source.Text) {
		return source
	}
	secrets := passwordsOf(doc)
	if len(secrets) > maxPasswords {
		return report.Source{}
	}
	lines := strings.Split(source.Text, "\n")
	starts := map[int]bool{} // the lines on which a key or a value begins
	walk(doc, func(n *yamlx.Node) { starts[n.Line] = true })
	for _, secret := range secrets {
		i := secret.Line - source.Line
		if i < 0 || i >= len(lines) {
			continue
		}
		var found bool
		lines[i], found = hideIn(lines[i], secret.Text)
		for i++; !found && i < len(lines) && !starts[source.Line+i]; i++ {
			lines[i] = hideFrom(lines[i], 0)
		}
	}
	source.Text = passwordInComment().ReplaceAllString(strings.Join(lines, "\n"), "${1}"+hidden)
	return source
}

// hideIn hides a password in a line. If it is not written there plainly, because it has escapes
// or takes several lines, all that may be a part of it goes.
func hideIn(line, password string) (_ string, found bool) {
	start := 0
	if key := passwordKey().FindStringIndex(line); key != nil {
		start = key[1]
	}
	value, err := regexp.Compile(`(^|[\s\[,"'])` + regexp.QuoteMeta(password) + `($|[\s\]},"'])`)
	before, after := line[:start], line[start:]
	if err != nil || !value.MatchString(after) {
		return hideFrom(line, start), false
	}
	for range 2 { // two in a row share the comma between them
		after = value.ReplaceAllString(after, "${1}"+hidden+"${2}")
	}
	return before + after, true
}

func hideFrom(line string, start int) string {
	rest := strings.TrimLeft(line[start:], " ")
	if rest == "" {
		return line
	}
	return line[:len(line)-len(rest)] + hidden
}

// passwordsOf finds the values of the key password, and those that a matrix gives to the variables in them.
func passwordsOf(doc *yamlx.Node) (secrets []*yamlx.Node) {
	var names []string
	take := func(n *yamlx.Node) {
		if len(secrets) > maxPasswords {
			return
		}
		for _, ref := range reference().FindAllString(n.Text, -1) {
			names = append(names, ref[strings.LastIndexAny(ref, "{.")+1:len(ref)-1])
		}
		same := func(other *yamlx.Node) bool { return other.Line == n.Line && other.Text == n.Text }
		if n.Kind == yamlx.Scalar && n.Text != reference().FindString(n.Text) && !slices.ContainsFunc(secrets, same) {
			secrets = append(secrets, n)
		}
	}
	under := func(root *yamlx.Node, fits func(key string) bool) {
		walk(root, func(n *yamlx.Node) {
			for _, p := range n.Pairs {
				if fits(p.Key.Text) {
					walk(p.Value, take)
				}
			}
		})
	}
	under(doc, isPassword)
	under(doc.Get("matrix"), func(key string) bool { return slices.Contains(names, key) })
	return secrets
}

// walk visits n and all the keys and values under it.
func walk(n *yamlx.Node, visit func(*yamlx.Node)) {
	if n == nil {
		return
	}
	visit(n)
	for _, item := range n.Items {
		walk(item, visit)
	}
	for _, p := range n.Pairs {
		visit(p.Key)
		walk(p.Value, visit)
	}
}
