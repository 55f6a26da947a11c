// Package links checks the links between Markdown pages, in a clone or in a release archive.
package links

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
)

const front = "README.md"

var (
	fenced      = regexp.MustCompile("(?ms)^ *```.*?^ *```$")
	codeSpan    = regexp.MustCompile("`[^`\n]*`")
	inlineLink  = regexp.MustCompile(`\]\(([^)\s]+)[^)]*\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN_ -]`)
)

type page struct {
	links   []string
	anchors map[string]bool
}

// Check lists each link to a file or a heading that is not there, and each page of the
// manual to which no links lead from the README. It does not follow links to other sites.
func Check(root fs.FS) (problems []error) {
	pages, err := readPages(root)
	if err != nil {
		return []error{err}
	}
	reached := map[string]bool{}
	reach(front, pages, reached)
	for _, name := range slices.Sorted(maps.Keys(pages)) {
		inManual := path.Dir(name) == "." || strings.HasPrefix(name, "docs/")
		if inManual && !reached[name] {
			problems = append(problems, fmt.Errorf("%s: no links lead here from %s", name, front))
		}
		for _, link := range pages[name].links {
			file, anchor := resolve(name, link)
			_, err := fs.Stat(root, file)
			switch {
			case err != nil:
				problems = append(problems, fmt.Errorf("%s: %s leads to no file", name, link))
			case anchor != "" && !pages[file].anchors[anchor]:
				problems = append(problems, fmt.Errorf("%s: %s leads to no heading", name, link))
			}
		}
	}
	return problems
}

func readPages(root fs.FS) (map[string]page, error) {
	pages := map[string]page{}
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (name == ".git" || name == "dist"):
			return fs.SkipDir
		case path.Ext(name) != ".md":
			return nil
		}
		text, err := fs.ReadFile(root, name)
		pages[name] = parse(string(text))
		return err
	})
	return pages, err
}

func parse(text string) page {
	p := page{anchors: map[string]bool{}}
	text = fenced.ReplaceAllString(text, "")
	for _, found := range inlineLink.FindAllStringSubmatch(codeSpan.ReplaceAllString(text, ""), -1) {
		if !strings.Contains(found[1], ":") {
			p.links = append(p.links, found[1])
		}
	}
	// These are GitHub's anchors: a heading that comes again gets a number.
	for _, found := range heading.FindAllStringSubmatch(text, -1) {
		words := punctuation.ReplaceAllString(inlineLink.ReplaceAllString(found[1], ""), "")
		first := strings.ReplaceAll(strings.ToLower(words), " ", "-")
		anchor := first
		for n := 1; p.anchors[anchor]; n++ {
			anchor = fmt.Sprintf("%s-%d", first, n)
		}
		p.anchors[anchor] = true
	}
	return p
}

func resolve(from, link string) (file, anchor string) {
	file, anchor, _ = strings.Cut(link, "#")
	if file == "" {
		return from, anchor
	}
	return path.Join(path.Dir(from), file), anchor
}

func reach(name string, pages map[string]page, reached map[string]bool) {
	if reached[name] {
		return
	}
	reached[name] = true
	for _, link := range pages[name].links {
		file, _ := resolve(name, link)
		reach(file, pages, reached)
	}
}
