package yamlx

import (
	"fmt"

	"slices"
	"strings"

	"github.com/smslab/smslab/internal/text/lazy"
)

var (
	dashes     = lazy.Regexp(`^[ \t]*(- +)*`)
	blockEntry = lazy.Regexp(`^ *(- |[\w-]+:$)`)
	// The keys that stand under a scenario's message, whose own key has an arrow.
	belongsToMessage = lazy.Regexp(`^ *(with|save):`)
)

func indentOf(line string) int  { return len(line) - len(strings.TrimLeft(line, " \t")) }
func keyColumn(line string) int { return len(dashes().FindString(line)) }
func isItem(line string) bool   { return keyColumn(line) > indentOf(line) }

func keyOf(line string) string {
	key, _, _ := strings.Cut(line[keyColumn(line):], ":")
	return key
}

// replaceTabs takes all the tabs that indent lines, from i on, as one slip.
func (p *proofreader) replaceTabs(i int) {
	lines, count := withoutTabs(p.lines, i, 2)
	for _, width := range []int{2, 4, 8} {
		trial, _ := withoutTabs(p.lines, i, width)
		_, err := p.whole(trial)
		if err == nil {
			lines = trial
			break
		}
	}
	advice := errTabs
	if count > 1 {
		advice = fmt.Errorf("%w, on all %d lines that have tabs", errTabs, count)
	}
	p.lines = lines
	p.report(i, advice, false)
}

func withoutTabs(lines []string, first, width int) (out []string, changed int) {
	out = slices.Clone(lines)
	for i := first; i < len(out); i++ {
		indent := out[i][:indentOf(out[i])]
		if strings.Contains(indent, "\t") {
			out[i] = strings.ReplaceAll(indent, "\t", strings.Repeat(" ", width)) + out[i][len(indent):]
			changed++
		}
	}
	return out, changed
}

// shift moves a line from one indentation to another.
type shift struct{ from, to, nextLine int }

// reindent puts line i in line with the nearest of the entries above that lets it be read.
func (p *proofreader) reindent(i int) bool {
	line := p.lines[i]
	from, content := indentOf(line), strings.TrimLeft(line, " ")
	for _, model := range p.models(line) {
		to, what := keyColumn(p.lines[model]), fmt.Sprintf("%.40q", keyOf(p.lines[model]))
		if isItem(line) {
			to, what = indentOf(p.lines[model]), "the dash"
		}
		if p.under(strings.Repeat(" ", to)+content) != nil {
			continue
		}
		advice := fmt.Errorf("%w: %.40q has %d spaces before it: give it %d, so that it starts under %s of line %d", errSyntax, keyOf(line), from, to, what, model+1)
		if isItem(line) {
			advice = fmt.Errorf("%w: the dash has %d spaces before it: give it %d, so that it stands under %s of line %d", errSyntax, from, to, what, model+1)
		} else if !belongsToMessage().MatchString(line) && p.under(line[:from]+"- "+content) == nil {
			p.lines[i] = line[:from] + "- " + content
			p.report(i, fmt.Errorf("%w: %.40q stands among the items of a list: start it with a dash and a space, or indent it under its item", errSyntax, keyOf(line)), true)
			return true
		}
		if p.lastShift != (shift{from, to, i}) {
			p.report(i, advice, !belongsToMessage().MatchString(line))
		}
		p.lastShift = shift{from, to, p.move(i, to)}
		return true
	}
	return false
}

// models lists the lines above with which line could be in line, the likeliest first.
func (p *proofreader) models(line string) (models []int) {
	for _, e := range slices.Backward(p.above) {
		if !isItem(line) || isItem(p.lines[e.first]) {
			models = append(models, e.first)
		}
	}
	distance := func(model int) int {
		column := keyColumn(p.lines[model])
		if isItem(line) {
			column = indentOf(p.lines[model])
		} else if belongsToMessage().MatchString(line) && strings.Contains(keyOf(p.lines[model]), "->") {
			return -1
		}
		return max(column-indentOf(line), indentOf(line)-column)
	}
	slices.SortStableFunc(models, func(a, b int) int { return distance(a) - distance(b) })
	return models
}

// move indents line i, and the lines under it unless they are under its new place already. It returns the line after those.
func (p *proofreader) move(i, to int) (end int) {
	by, end := to-indentOf(p.lines[i]), p.endOfDeeper(i)
	opens := isItem(p.lines[i]) || strings.HasSuffix(strings.TrimSpace(p.lines[i]), ":")
	if !opens || by > 0 && end > i+1 && !isItem(p.lines[i]) && indentOf(p.lines[i+1]) > to {
		end = i + 1
	}
	for j := i; j < end; j++ {
		p.lines[j] = strings.Repeat(" ", max(indentOf(p.lines[j])+by, 0)) + strings.TrimLeft(p.lines[j], " ")
	}
	return end
}
