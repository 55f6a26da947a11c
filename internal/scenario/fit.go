package scenario

import (
	"cmp"
	"errors"
	"io/fs"
	"path"
	"strings"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// LoadSuite is Index and Fit for the whole suite.
func LoadSuite(fsys fs.FS, folder string, base *lab.Config) ([]*Scenario, error) {
	all, err := Index(fsys, folder)
	return Fit(all, base), err
}

// Index reads the names, tags and clauses of the built-in suite, whose files it names as lying in
// folder. It checks no step, which takes most of the time, so the scenarios can run only after Fit.
func Index(fsys fs.FS, folder string) (all []*Scenario, err error) {
	files, err := fs.Glob(fsys, "*/*.yaml")
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		scenarios, err := indexFile(fsys, file, path.Join(folder, file))
		if err != nil {
			return nil, err
		}
		all = append(all, scenarios...)
	}
	return all, nil
}

func indexFile(fsys fs.FS, file, name string) ([]*Scenario, error) {
	data, err := fs.ReadFile(fsys, file)
	if err != nil {
		return nil, err
	}
	docs, err := yamlx.ParseBuiltIn(name, string(data))
	if err != nil {
		return nil, err
	}
	return fromDocuments(name, data, docs, func(doc *yamlx.Node, r row) (*Scenario, error) {
		var found yamlx.Mistakes
		s, _ := readHead(doc, r, &found)
		return s, found.Err()
	})
}

// Fit builds scenarios from Index, which were written for the default lab, on base. One that
// does not fit there is no fault of the user's: it will be skipped. Those from Load stay as they are.
func Fit(all []*Scenario, base *lab.Config) (fitted []*Scenario) {
	if len(all) == 0 {
		return nil
	}
	if base.AnyNumber { // the suite relies on numbers that nobody has
		base = base.Clone()
		base.AnyNumber = false
	}
	numbers := renumbering(base)
	for _, s := range all {
		if s.lab != nil {
			fitted = append(fitted, s)
			continue
		}
		s = s.buildOn(base, numbers)
		s.inSuite = true
		s.skip = cmp.Or(s.skip, s.judgesAnotherRole())
		fitted = append(fitted, s)
	}
	return fitted
}

// buildOn builds a scenario on base, with base's numbers.
func (s *Scenario) buildOn(base *lab.Config, numbers *strings.Replacer) *Scenario {
	fitted, err := build(renumber(s.doc, numbers), renumberRow(s.row, numbers), base)
	if placed, ok := errors.AsType[*yamlx.Error](err); ok {
		err = placed.Err
	}
	if err != nil {
		s.lab, s.base, s.skip = base, base, "it does not fit this lab: "+err.Error()
		return s
	}
	fitted.Name, fitted.source = s.Name, s.source
	return fitted
}

// renumbering turns the default lab's numbers into those that base has under the same names.
func renumbering(base *lab.Config) *strings.Replacer {
	var pairs []string
	usual := lab.Default()
	for name, s := range usual.Subscribers {
		if own := base.Subscribers[name]; own != nil {
			pairs = append(pairs, s.MSISDN.String(), own.MSISDN.String(), s.IMSI.String(), own.IMSI.String())
		}
	}
	for name, e := range usual.Elements {
		if own := base.Elements[name]; own != nil {
			pairs = append(pairs, e.GT.String(), own.GT.String())
		}
	}
	return strings.NewReplacer(pairs...)
}

func renumber(n *yamlx.Node, numbers *strings.Replacer) *yamlx.Node {
	out := *n
	out.Text, out.Pairs, out.Items = numbers.Replace(n.Text), renumberRow(n.Pairs, numbers), nil
	for _, item := range n.Items {
		out.Items = append(out.Items, renumber(item, numbers))
	}
	return &out
}

func renumberRow(pairs row, numbers *strings.Replacer) (out row) {
	for _, p := range pairs {
		out = append(out, yamlx.Pair{Key: p.Key, Value: renumber(p.Value, numbers)})
	}
	return out
}
