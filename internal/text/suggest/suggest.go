// Package suggest finds the valid name that a mistyped one was meant to be.
package suggest

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	maxListed   = 40 // names that a hint spells out
	maxCompared = 64 // runes of a name that count towards its distance
)

// Fold drops what people get wrong without meaning another name: letter case,
// hyphens and underscores.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == '_' {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

// SameFold tells whether two names have the same Fold, without making either.
func SameFold(a, b string) bool {
	for {
		a, b = trimSeparators(a), trimSeparators(b)
		if a == "" || b == "" {
			return a == b
		}
		x, sizeX := utf8.DecodeRuneInString(a)
		y, sizeY := utf8.DecodeRuneInString(b)
		if x != y && unicode.ToLower(x) != unicode.ToLower(y) {
			return false
		}
		a, b = a[sizeX:], b[sizeY:]
	}
}

func trimSeparators(name string) string {
	for name != "" && (name[0] == '-' || name[0] == '_') {
		name = name[1:]
	}
	return name
}

// Nearest returns the valid name most like name, and whether the two are alike enough
// for one to be a slip for the other.
func Nearest(name string, valid []string) (nearest string, alike bool) {
	typed := clip(name)
	best := 0
	for i, v := range slices.Sorted(slices.Values(valid)) {
		want := clip(v)
		d := distance(typed, want)
		longer, shorter := max(len(typed), len(want)), min(len(typed), len(want))
		near := d <= max(1, longer/3) && d < longer
		if !near && shorter >= 3 {
			near = strings.Contains(string(want), string(typed)) || strings.Contains(string(typed), string(want))
		}
		if i == 0 || near && !alike || near == alike && d < best {
			nearest, alike, best = v, near, d
		}
	}
	return nearest, alike
}

// Hint says what to write in place of name: the nearest valid name or, when none is
// alike and they are few, all of them.
func Hint(name string, valid []string) string {
	nearest, alike := synonym(name, valid)
	if !alike {
		nearest, alike = Nearest(name, valid)
	}
	switch {
	case len(valid) == 0:
		return "none is valid here"
	case alike:
		return fmt.Sprintf("did you mean %q?", nearest)
	case len(valid) > maxListed:
		return fmt.Sprintf("the nearest is %q", nearest)
	}
	return "use one of " + strings.Join(slices.Compact(slices.Sorted(slices.Values(valid))), ", ")
}

// Unknown is the error for a name that is not among the valid ones, such as
// `unknown step "expcet": did you mean "expect"?`.
func Unknown(kind, name string, valid []string) error {
	return fmt.Errorf("unknown %s %.80q: %s", kind, name, Hint(name, valid))
}

func clip(name string) []rune {
	r := []rune(Fold(name))
	return r[:min(len(r), maxCompared)]
}

// distance counts insertions, deletions, substitutions and swaps of neighbours.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := old[j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			row[j] = min(old[j]+1, row[j-1]+1, change)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
