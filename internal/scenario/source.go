package scenario

import (
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/text/textfile"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// sourcesOf cuts a file that has been parsed at its document markers (YAML 1.2, 9.1).
func sourcesOf(data []byte) []report.Source {
	text, _ := textfile.Decode(data) // it has been read before
	var all []report.Source
	first, start, end, number := 1, 0, 0, 0
	for line := range strings.Lines(text) {
		number++
		rest, marker := strings.CutPrefix(line, "---")
		if marker && (rest == "" || strings.ContainsAny(rest[:1], " \t\n")) {
			all = append(all, report.Source{Line: first, Text: text[start:end]})
			first, start = number, end
		}
		if end == start && strings.TrimSpace(rest) == "" {
			first = number + 1
			start = end + len(line)
		}
		end += len(line)
	}
	return append(all, report.Source{Line: first, Text: text[start:end]})
}

// sourceAt finds the document that has a line.
func sourceAt(all []report.Source, line int) report.Source {
	after := sort.Search(len(all), func(i int) bool { return all[i].Line > line })
	return all[max(after-1, 0)]
}

// maxOutline bounds the text that stands for a step in a ladder.
const maxOutline = 160

// outlineOf writes a step on one line, with its variables filled in and no password.
func outlineOf(step *yamlx.Node) string {
	var b strings.Builder
	writePairs(&b, step.Pairs)
	text := []rune(b.String())
	if len(text) > maxOutline {
		return string(text[:maxOutline]) + "…"
	}
	return string(text)
}

func writePairs(b *strings.Builder, pairs []yamlx.Pair) {
	for i, p := range pairs {
		if i > 0 {
			b.WriteString(", ")
		}
		b.WriteString(p.Key.Text + ": ")
		if isPassword(p.Key.Text) {
			b.WriteString(hidden)
		} else {
			writeFlow(b, p.Value)
		}
	}
}

func writeFlow(b *strings.Builder, n *yamlx.Node) {
	switch {
	case b.Len() > maxOutline*utf8.UTFMax:
	case n.Kind == yamlx.Map:
		b.WriteString("{")
		writePairs(b, n.Pairs)
		b.WriteString("}")
	case n.Kind == yamlx.List:
		b.WriteString("[")
		for i, item := range n.Items {
			if i > 0 {
				b.WriteString(", ")
			}
			if len(item.Pairs) == 1 {
				writePairs(b, item.Pairs)
			} else {
				writeFlow(b, item)
			}
		}
		b.WriteString("]")
	default:
		b.WriteString(n.Text)
	}
}
