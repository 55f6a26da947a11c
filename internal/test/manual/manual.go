// Package manual writes the pages of docs/generated for the tests that keep them current.
package manual

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Page is Markdown under construction.
type Page struct{ strings.Builder }

// NewPage starts a page with the line that names its source, and its title.
func NewPage(title, source string) *Page {
	p := new(Page)
	fmt.Fprintf(p, "*This page is generated from %s. Do not edit it.*\n", source)
	p.Block("# " + title)
	return p
}

// Block adds a heading, a paragraph or a table, unless text is empty.
func (p *Page) Block(text string) {
	if text != "" {
		fmt.Fprintf(p, "\n%s\n", strings.TrimRight(text, "\n"))
	}
}

// Code adds a fenced block, unless text is empty.
func (p *Page) Code(language, text string) {
	if text != "" {
		p.Block("```" + language + "\n" + text + "\n```")
	}
}

// Table is empty if there are no rows. The cells are Markdown.
func Table(head []string, rows [][]string) string {
	if len(rows) == 0 {
		return ""
	}
	cell := strings.NewReplacer("|", `\|`, "\n", " ")
	line := func(cells []string) (text string) {
		for _, c := range cells {
			text += "| " + cell.Replace(c) + " "
		}
		return text + "|\n"
	}
	table := line(head) + strings.Repeat("|---", len(head)) + "|\n"
	for _, row := range rows {
		table += line(row)
	}
	return table
}

var (
	flagName = regexp.MustCompile(`(^|[\s(])(--[a-z][a-z0-9-]*)`)
	markup   = strings.NewReplacer(`\`, `\\`, "*", `\*`, "<", `\<`, "$", `\$`)
)

// Text makes Markdown of plain text. What stands between backquotes is code, and so are flags.
func Text(plain string) string {
	parts := strings.Split(plain, "`")
	for i := 0; i < len(parts); i += 2 {
		parts[i] = flagName.ReplaceAllString(markup.Replace(parts[i]), "$1`$2`")
	}
	return strings.Join(parts, "`")
}

// Names lists names as code.
func Names(names []string) string {
	if len(names) == 0 {
		return ""
	}
	return "`" + strings.Join(names, "`, `") + "`"
}

var notInAnchors = regexp.MustCompile(`[^\w -]`)

// Anchor is the fragment that leads to a heading.
func Anchor(heading string) string {
	return "#" + strings.ReplaceAll(notInAnchors.ReplaceAllString(strings.ToLower(heading), ""), " ", "-")
}

// Check fails unless the file of docs/generated has the text. With update, it writes the file.
func Check(t testing.TB, update bool, file, text string) {
	t.Helper()
	path := filepath.Join(root(t), "docs", "generated", file)
	if update {
		err := os.WriteFile(path, []byte(text), 0o644)
		if err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(path)
	if err != nil || string(got) != text {
		t.Errorf("docs/generated/%s is out of date: run this package's tests with -update", file)
	}
}

func root(t testing.TB) string {
	for dir := "."; len(dir) < 30; dir = filepath.Join(dir, "..") {
		_, err := os.Stat(filepath.Join(dir, "go.mod"))
		if err == nil {
			return dir
		}
	}
	t.Fatal("no folder above the test's has go.mod")
	return ""
}
