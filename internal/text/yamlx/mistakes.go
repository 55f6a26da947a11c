package yamlx

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"slices"
	"strings"

	"github.com/smslab/smslab/internal/text/lazy"
)

// MaxMistakes is how many are told of one file.
const MaxMistakes = 30

// Mistakes gathers what is wrong with one file, each thing once.
type Mistakes struct {
	errs    []error
	partial bool            // the search has stopped at a bound
	unread  map[string]bool // names that a part with a mistake may define
}

// Add takes nil, an error, or what Err returned. It drops what only follows from an earlier mistake.
func (m *Mistakes) Add(err error) {
	if all, ok := err.(*mistakeList); ok { //nolint:errorlint // a wrapped list is one error
		m.partial = m.partial || all.partial
	}
	for _, e := range Each(err) {
		switch {
		case m.follows(e):
		case len(m.errs) == MaxMistakes:
			m.partial = true
		default:
			m.errs = append(m.errs, e)
		}
	}
}

var unknownName = lazy.Regexp(`unknown ([a-z ]+) "([^"]+)"`)

func (m *Mistakes) follows(err error) bool {
	text, at := err.Error(), placeOf(err)
	for _, earlier := range m.errs {
		was := placeOf(earlier)
		if earlier.Error() == text || was.guessed && was.File == at.File && was.Line == at.Line {
			return true
		}
	}
	match := unknownName().FindStringSubmatch(text)
	if match == nil || slices.Contains([]string{"key", "field", "step"}, match[1]) { // no file defines those
		return false
	}
	owner, _, _ := strings.Cut(match[2], ".")
	return m.unread[match[2]] || m.unread[owner]
}

// placeOf is zero for an error that has no place.
func placeOf(err error) Error {
	placed, ok := errors.AsType[*Error](err)
	if !ok {
		return Error{}
	}
	return *placed
}

// Skip is for a part that has a mistake. Its keys will not be reported as unknown names.
func (m *Mistakes) Skip(n *Node) {
	if m.unread == nil {
		m.unread = map[string]bool{}
	}
	for _, item := range n.Items {
		m.Skip(item)
	}
	for _, p := range n.Pairs {
		m.unread[p.Key.Text] = true
		m.Skip(p.Value)
	}
}

// Full tells that it is of no use to look further.
func (m *Mistakes) Full() bool { return m.partial && len(m.errs) == MaxMistakes }

// Err is nil if there is no mistake. Its text has a line for each, in the order of the file.
func (m *Mistakes) Err() error {
	if len(m.errs) == 0 {
		return nil
	}
	return &mistakeList{slices.Clone(m.errs), m.partial}
}

// Each lists the mistakes in an error, in the order in which they were found.
func Each(err error) []error {
	if all, ok := err.(*mistakeList); ok { //nolint:errorlint // as in Add
		return all.errs
	}
	if err == nil {
		return nil
	}
	return []error{err}
}

type mistakeList struct {
	errs    []error
	partial bool
}

func (l *mistakeList) Unwrap() []error { return l.errs }

func (l *mistakeList) Error() string {
	file := placeOf(l.errs[0]).File
	line := func(err error) int {
		if placeOf(err).File != file { // a table that the file names
			return math.MaxInt
		}
		return placeOf(err).Line
	}
	sorted := slices.SortedStableFunc(slices.Values(l.errs), func(a, b error) int { return cmp.Compare(line(a), line(b)) })
	if l.partial {
		sorted = append(sorted, fmt.Errorf("%s: there may be more mistakes: fix these, and check it again", file))
	}
	return errors.Join(sorted...).Error()
}
