package yamlx

import (
	"cmp"
	"fmt"

	"strings"

	"github.com/smslab/smslab/internal/text/lazy"
)

// fix is a line as it was perhaps meant, and what to tell the user if so.
type fix struct {
	line    string
	advice  error
	guessed bool
}

// slip shows the corrected line, unless that is long or may hold a secret.
func slip(line, cause, remedy string) fix {
	advice := fmt.Errorf("%w: %s: %s", errSyntax, cause, remedy)
	sample := line[keyColumn(line):]
	if len(sample) <= 120 && !strings.Contains(line, "password") {
		advice = fmt.Errorf("%w, like `%s`", advice, sample)
	}
	return fix{line: line, advice: advice}
}

func (f fix) guess() fix {
	f.guessed = true
	return f
}

var (
	noSpaceAfterColon = lazy.Regexp(`^( *(?:- +)*[\pL_][\w.>\- ]*:)([^\s/].*)$`)
	noSpaceAfterDash  = lazy.Regexp(`^( *-)([\pL{].*)$`)
	noColon           = lazy.Regexp(`^( *(?:- +)*[\pL_]\w*)( [^:]*| [{\[].*|)$`)
)

// keyFixes are for a line that is valid alone, but is not read as the key or item that it seems.
func keyFixes(line string) (fixes []fix) {
	if m := noSpaceAfterDash().FindStringSubmatch(line); m != nil {
		fixes = append(fixes, fix{line: m[1] + " " + m[2], advice: fmt.Errorf("%w: a space is missing after the dash: add one", errSyntax)})
	}
	if m := noSpaceAfterColon().FindStringSubmatch(line); m != nil {
		fixes = append(fixes, slip(m[1]+" "+m[2], "a space is missing after the colon", "add one"))
	}
	if m := noColon().FindStringSubmatch(line); m != nil {
		fixes = append(fixes, slip(m[1]+":"+m[2], "the key has no colon", "add one").guess())
	}
	return fixes
}

var keyAndValue = lazy.Regexp(`^( *(?:- +)*(?:[^\s"'{\[#][^:{\[]*:[ \t]+)?)(\S.*?) *$`)

// valueFixes are for a line that is not valid even alone.
func valueFixes(line string) []fix {
	m := keyAndValue().FindStringSubmatch(line)
	if m == nil {
		return nil
	}
	key, value := m[1], m[2]
	fixes := keyFixes(line)
	if strings.Contains(line, "\u00a0") {
		fixes = append(fixes, slip(strings.ReplaceAll(line, "\u00a0", " "), "a no-break space", "type a plain one"))
	}
	switch {
	case value[0] == '{' || value[0] == '[':
		fixes = append(fixes, flowFixes(key, value)...)
		if strings.Contains(value, ": ") || unclosed(value) != "" {
			return fixes
		}
	case strings.Contains(value, " -> ") && strings.Contains(value, ": ") && !strings.HasPrefix(value, `"`):
		fixes = append(fixes, slip(key+"{"+value+"}", "two keys are on one line", "put the second on the next line after a dash, or in braces"))
	}
	fixed, cause, remedy := quote(value)
	return append(fixes, slip(key+fixed, cause, remedy))
}

// quote writes a text as YAML takes it, and says what was wrong with it.
func quote(text string) (fixed, cause, remedy string) {
	first, inner := text[:1], text[1:]
	if first != `"` && first != "'" {
		cause = "the text starts with " + first + ", which has a meaning in YAML"
		switch {
		case strings.ContainsAny(first, "@*%&!|>`{[#?-,]}"):
		case strings.Contains(text, " #") && !strings.Contains(text, ": "):
			cause = "a # after a space starts a comment"
		case strings.Contains(text, ":"):
			cause = "a colon in a text starts another key"
		default:
			cause = "YAML does not accept this text as it is"
		}
		return inQuotes(text), cause, "put the text in quotes"
	}
	last := strings.LastIndex(inner, first)
	switch {
	case last < 0:
		return text + first, "the quote " + first + " is not closed", "close it"
	case first == `"` && strings.Contains(inner, `\`) && strings.Count(inner, `"`) == 1 && isBlank(inner[last+1:]):
		return singleQuoted(inner[:last]), `in double quotes, a backslash starts an escape such as \n`, "use single quotes"
	case last == len(inner)-1:
		return inQuotes(inner[:last]), "a quote inside the text ends it", "use the other kind of quotes around it"
	}
	return inQuotes(text), "text follows the closing quote", "put the whole text in quotes"
}

func inQuotes(text string) string {
	if strings.ContainsAny(text, `"\`) {
		return singleQuoted(text)
	}
	return `"` + text + `"`
}

func singleQuoted(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }

const (
	quotedText = `"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'`
	plainText  = `(?:\$\{[^{}]*\}|[^\s,{}\[\]])(?:\$\{[^{}]*\}|[^,{}\[\]])*`
)

var (
	// flowValue is a value inside brackets, after what leads up to it.
	flowValue = lazy.Regexp(`((?:[{,\[] *[\w.>\- ]+: +)|[,\[] *)(` + quotedText + `|` + plainText + `)`)
	// flowKey is a value that ends in a key, whose own value is in brackets.
	flowKey      = lazy.Regexp(`^[\w.>\- ]+: *$`)
	quotedOrOpen = lazy.Regexp(quotedText + `|[{}\[\]]`)
	alias        = lazy.Regexp(`^\*\pL[\w-]*$`)
)

// flowFixes are for a value in { } or [ ].
func flowFixes(key, value string) (fixes []fix) {
	quoted, cause, remedy := quoteInFlow(value)
	if cause != "" {
		fixes = append(fixes, slip(key+quoted, cause, remedy))
		if strings.Contains(cause, "${") {
			fixes[len(fixes)-1].advice = errBareVariable
		}
	}
	last := value[len(value)-1:]
	if missing := unclosed(quoted); missing != "" && !strings.ContainsAny(last, "{[,") { // those go on in the next line
		fixes = append(fixes, slip(key+quoted+missing, "a bracket is not closed", "add "+missing))
	} else if last == "}" || last == "]" {
		shorter := value[:len(value)-1]
		fixes = append(fixes, slip(key+shorter, "the last "+last+" closes nothing", "remove it"))
		fixes = append(fixes, slip(key+shorter+unclosed(shorter), "the last bracket is of the wrong kind", "write "+unclosed(shorter)))
	}
	return fixes
}

// quoteInFlow corrects each text that cannot stand as it is inside brackets, and explains the first.
func quoteInFlow(value string) (fixed, cause, remedy string) {
	fixed = flowValue().ReplaceAllStringFunc(value, func(match string) string {
		m := flowValue().FindStringSubmatch(match)
		text := strings.TrimRight(m[2], " ")
		if flowKey().MatchString(text) && !strings.Contains(m[1], ":") || standsInFlow(text) {
			return match
		}
		quoted, why, how := quote(text)
		if strings.Contains(text, "${") && !strings.ContainsAny(text[:1], `"'`) {
			why = "${"
		}
		cause, remedy = cmp.Or(cause, why), cmp.Or(remedy, how)
		return m[1] + quoted + m[2][len(text):]
	})
	return fixed, cause, remedy
}

func standsInFlow(text string) bool {
	b := builder{anchors: map[string]anchor{}}
	_, err := b.readAll("{k: "+text+"}\n", 1)
	return err == nil || alias().MatchString(text)
}

// unclosed returns the brackets that would close those that a value leaves open.
func unclosed(value string) (closers string) {
	for _, token := range quotedOrOpen().FindAllString(value, -1) {
		switch token {
		case "{":
			closers = "}" + closers
		case "[":
			closers = "]" + closers
		case "}", "]":
			closers = strings.TrimPrefix(closers, token)
		}
	}
	return closers
}
