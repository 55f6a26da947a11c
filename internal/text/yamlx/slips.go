package yamlx

import (
	"errors"
	"maps"

	"slices"
	"strings"

	"github.com/smslab/smslab/internal/text/lazy"
)

// Bounds on the search for slips.
const (
	maxEntryLines = 100     // of one value in quotes or brackets
	maxProofread  = 2 << 20 // octets given to the library
	slipsInALine  = 4
)

// proofreader goes through a file that the library has refused. It tries each line under the lines
// that lead to it. Where that fails, it tries the usual slips, and goes on with the line corrected.
type proofreader struct {
	file    string
	lines   []string
	above   []lineRange // the entry before the present line, under those that lead to it
	anchors map[string]anchor
	spent   int
	found   Mistakes

	lastShift shift // is not reported again on the next entry
}

// lineRange is the lines of one entry, a key or an item, without those of the entries under it.
type lineRange struct{ first, end int }

var anchorName = lazy.Regexp(`&([^\s,\[\]{}]+)`)

// proofread returns the slips of a text, and its documents as they were probably meant, if it can tell.
func proofread(file, text string, refusal error) ([]*Node, error) {
	p := proofreader{file: file, lines: strings.Split(text, "\n"), anchors: map[string]anchor{}}
	for _, match := range anchorName().FindAllStringSubmatch(text, -1) {
		p.anchors[match[1]] = anchor{node: &Node{Kind: Map}}
	}
	for i := 0; i >= 0 && i < len(p.lines) && !p.found.Full(); {
		i = p.take(i)
	}
	if p.found.Err() == nil {
		return nil, refusal
	}
	docs, err := p.whole(p.lines)
	p.found.Add(err)
	return docs, p.found.Err()
}

func (p *proofreader) whole(lines []string) ([]*Node, error) {
	b := builder{file: p.file}
	return b.readAll(strings.Join(lines, "\n"), 0)
}

// take reads the entry that starts at line i. It returns the line after it, or -1 to give up.
func (p *proofreader) take(i int) (next int) {
	switch line := p.lines[i]; {
	case isBlank(line), strings.HasPrefix(line, "%"):
		return i + 1
	case strings.HasPrefix(line, "---"), strings.HasPrefix(line, "..."):
		p.above = nil
		return i + 1
	}
	for range slipsInALine {
		end, err := p.endOf(i)
		if err == nil {
			p.lookAhead(i)
			for len(p.above) > 0 && rank(p.lines[p.above[len(p.above)-1].first]) >= rank(p.lines[i]) {
				p.above = p.above[:len(p.above)-1]
			}
			p.above = append(p.above, lineRange{i, end})
			return end
		}
		if errors.Is(err, errDuplicate) || p.spent > maxProofread || !p.correct(i) {
			break
		}
	}
	return -1
}

var blockScalar = lazy.Regexp(`(^|[:-] ) *([&!]\S* +)*[|>][-+\d]*( +#.*| *)$`)

// endOf finds the end of a valid entry.
func (p *proofreader) endOf(i int) (end int, err error) {
	end = i + 1
	if blockScalar().MatchString(p.lines[i]) {
		end = p.endOfDeeper(i)
	}
	err = p.under(p.lines[i:end]...)
	if err == nil || !strings.ContainsAny(p.lines[i], `{["'`) {
		return end, err
	}
	for last := i + 1; last < min(i+maxEntryLines, len(p.lines)); last++ {
		closes := strings.ContainsAny(p.lines[last], `}]"'`)
		if closes && p.under(p.lines[i:last+1]...) == nil {
			return last + 1, nil
		}
		if indentOf(p.lines[last]) <= indentOf(p.lines[i]) && blockEntry().MatchString(p.lines[last]) {
			break
		}
	}
	return end, err
}

// endOfDeeper returns the first line after i that is not under it.
func (p *proofreader) endOfDeeper(i int) (end int) {
	for end = i + 1; end < len(p.lines); end++ {
		if !isBlank(p.lines[end]) && indentOf(p.lines[end]) <= indentOf(p.lines[i]) {
			break
		}
	}
	return end
}

// under reads lines in their place.
func (p *proofreader) under(lines ...string) error {
	var context []string
	for _, e := range p.above {
		context = append(context, p.lines[e.first:e.end]...)
	}
	return p.read(strings.Join(append(context, lines...), "\n"))
}

var errTooManySlips = errors.New("the search for slips has reached its bound")

func (p *proofreader) read(text string) error {
	p.spent += len(text) + len(p.anchors)
	if p.spent > maxProofread {
		return errTooManySlips
	}
	b := builder{file: p.file, anchors: maps.Clone(p.anchors)}
	_, err := b.readAll(text+"\n", 1)
	return err
}

// correct changes line i for the better, and reports why.
func (p *proofreader) correct(i int) bool {
	line := p.lines[i]
	if strings.Contains(line[:indentOf(line)], "\t") {
		p.replaceTabs(i)
		return true
	}
	alone := p.read(strings.TrimLeft(line, " "))
	if alone == nil {
		return p.tryFixes(i, keyFixes(line), func(fixed string) error { return p.under(fixed) }) || p.reindent(i)
	}
	fixes := valueFixes(line)
	if !errors.Is(alone, errSyntax) && !strings.Contains(line, "${") && placeOf(alone).Err != nil { // it says what to do
		for j := range fixes {
			fixes[j].advice = placeOf(alone).Err
		}
	}
	return p.tryFixes(i, fixes, func(fixed string) error { return p.read(strings.TrimLeft(fixed, " ")) })
}

// lookAhead finds a slip that makes a key read as text, so that only the next line is refused.
func (p *proofreader) lookAhead(i int) {
	fixes := keyFixes(p.lines[i])
	if len(fixes) == 0 {
		return
	}
	after := slices.IndexFunc(p.lines[i+1:], func(line string) bool { return !isBlank(line) })
	if after < 0 {
		return
	}
	next := p.lines[i+1+after]
	if indentOf(next) >= keyColumn(p.lines[i]) && !belongsToMessage().MatchString(next) && p.under(p.lines[i], next) != nil {
		p.tryFixes(i, fixes, func(fixed string) error { return p.under(fixed, next) })
	}
}

func (p *proofreader) tryFixes(i int, fixes []fix, try func(line string) error) bool {
	for _, f := range fixes {
		if f.line != p.lines[i] && try(f.line) == nil {
			p.lines[i] = f.line
			p.report(i, f.advice, f.guessed)
			return true
		}
	}
	return false
}

func (p *proofreader) report(i int, advice error, guessed bool) {
	p.found.Add(&Error{File: p.file, Line: i + 1, Err: advice, guessed: guessed})
}

func isBlank(line string) bool {
	content := strings.TrimSpace(line)
	return content == "" || content[0] == '#'
}
