package trace

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// wrap fills lines of room columns with notes. It breaks the first note, the
// label, at its spaces, and keeps each other note whole.
func wrap(notes []string, room int) []string {
	lines := []string{""}
	for _, note := range append(strings.Fields(notes[0]), notes[1:]...) {
		last := &lines[len(lines)-1]
		switch {
		case *last == "":
			*last = clip(note, room)
		case columns(*last)+1+columns(note) <= room:
			*last += " " + note
		default:
			lines = append(lines, "  "+clip(note, room-2))
		}
	}
	return lines
}

// clip shortens s to n columns.
func clip(s string, n int) string {
	if columns(s) <= n {
		return s
	}
	used := 0
	for i, r := range s {
		used += runeColumns(r)
		if used >= n {
			return s[:i] + "…"
		}
	}
	return s
}

func columns(s string) int {
	n := 0
	for _, r := range s {
		n += runeColumns(r)
	}
	return n
}

func runeColumns(r rune) int {
	switch kind := width.LookupRune(r).Kind(); {
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return 2
	}
	return 1
}
