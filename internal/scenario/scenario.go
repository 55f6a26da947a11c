// Package scenario reads scenarios, checks them against their lab, and plays them.
package scenario

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

const defaultTimeout = 5 * time.Second

// Scenario is a script of actions and assertions, checked and ready to run.
type Scenario struct {
	Name string
	File string
	Line int
	Tags []string
	Spec []string // the clauses that it tests
	// Warnings are about its file, which is valid but may not say what was meant. The file's first scenario has them.
	Warnings []string

	lab     *lab.Config
	timeout time.Duration // how long an assertion waits for an external node
	steps   []step
	skip    string // why it cannot run in this lab

	base     *lab.Config // the lab that it was merged with
	needs    []need
	versions versionRule
	own      bool // it tests smslab's own choices
	provokes []ruleName
	inSuite  bool

	doc *yamlx.Node // with row, what it was built from
	row row

	source report.Source
}

// Lab is the base lab with the scenario's additions. The caller must not change it.
func (s *Scenario) Lab() *lab.Config { return s.lab }

// Base is the lab that the scenario was merged with. The caller must not change it.
func (s *Scenario) Base() *lab.Config { return s.base }

// document is a scenario as its file has it.
type document struct {
	Name        string        `json:"name"`
	Spec        []string      `json:"spec"`
	Tags        []string      `json:"tags"`
	Timeout     time.Duration `json:"timeout"`
	Needs       *yamlx.Node   `json:"needs"`
	MAPVersion  versionRule   `json:"map_version"`
	Own         bool          `json:"own"`
	Provokes    []ruleName    `json:"provokes"`
	Matrix      *yamlx.Node   `json:"matrix"`
	Lab         *yamlx.Node   `json:"lab"`
	Subscribers *yamlx.Node   `json:"subscribers"`
	Steps       *yamlx.Node   `json:"steps"`
}

// Parse returns the scenarios of one file, with each matrix written out.
func Parse(file string, data []byte, base *lab.Config) ([]*Scenario, error) {
	docs, syntaxErrs := parseFile(file, data, base)
	return fromParsed(file, data, docs, syntaxErrs, base)
}

// maker makes the scenario of one row of a document.
type maker func(doc *yamlx.Node, r row) (*Scenario, error)

// over makes scenarios that are checked against base, and ready to run.
func over(base *lab.Config) maker {
	return func(doc *yamlx.Node, r row) (*Scenario, error) { return build(doc, r, base) }
}

func fromDocuments(file string, data []byte, docs []*yamlx.Node, makeOne maker) ([]*Scenario, error) {
	if len(docs) == 0 {
		return nil, fmt.Errorf("%s: the file is empty: a scenario needs steps", file)
	}
	var all []*Scenario
	var found yamlx.Mistakes
	var used budget
	sources := sourcesOf(data)
	for _, doc := range docs {
		rows, err := matrixRows(doc.Get("matrix"))
		if err != nil || found.Full() {
			found.Add(err)
			continue
		}
		if err := used.spend(doc, rows); err != nil {
			found.Add(err)
			break
		}
		scenarios, err := expand(doc, rows, makeOne)
		source := withoutPasswords(sourceAt(sources, doc.Line), doc)
		for _, s := range scenarios {
			s.source = source
		}
		all = append(all, scenarios...)
		found.Add(err)
	}
	if err := found.Err(); err != nil {
		return nil, err
	}
	return all, nil
}

func notAScenario(doc *yamlx.Node) error {
	return doc.Errorf("a scenario has the keys name and steps, but this is %v", doc.Kind)
}

// expand builds a scenario for each row of a document's matrix.
func expand(doc *yamlx.Node, rows []row, makeOne maker) ([]*Scenario, error) {
	if doc.Kind != yamlx.Map {
		return nil, notAScenario(doc)
	}
	var found yamlx.Mistakes
	var scenarios []*Scenario
	uses, faulty := map[string]int{}, 0
	for _, r := range rows {
		s, err := makeOne(doc, r)
		found.Add(err)
		if err == nil {
			scenarios = append(scenarios, s)
			uses[s.Name]++
		} else {
			faulty++
		}
		if faulty == yamlx.MaxMistakes || found.Full() {
			break
		}
	}
	if faulty > 0 {
		return nil, found.Err()
	}
	for i, s := range scenarios {
		if uses[s.Name] > 1 {
			s.Name += " [" + rows[i].label(i) + "]"
		}
	}
	return scenarios, nil
}

// readHead reads all but the steps. They wait until the lab is known, since they may use its numbers.
// It returns nil if too little can be read.
func readHead(doc *yamlx.Node, r row, found *yamlx.Mistakes) (s *Scenario, d document) {
	head := *doc
	head.Pairs = slices.DeleteFunc(slices.Clone(doc.Pairs), func(p yamlx.Pair) bool {
		return p.Key.Text == "matrix" || p.Key.Text == "steps"
	})
	read := found.Read(&head, func(head *yamlx.Node) error {
		d = document{Timeout: defaultTimeout}
		filled, err := substitute(head, r.variables())
		if err != nil {
			return err
		}
		return yamlx.Decode(filled, &d)
	})
	if !read {
		return nil, d
	}
	if d.Name == "" {
		d.Name = strings.TrimSuffix(path.Base(doc.File), path.Ext(doc.File))
	}
	s = &Scenario{Name: d.Name, File: doc.File, Line: doc.Line, Tags: d.Tags, Spec: d.Spec, timeout: d.Timeout, doc: doc, row: r}
	s.versions, s.own, s.provokes = d.MAPVersion, d.Own, d.Provokes
	return s, d
}

func build(doc *yamlx.Node, r row, base *lab.Config) (*Scenario, error) {
	var found yamlx.Mistakes
	s, d := readHead(doc, r, &found)
	if s == nil {
		return nil, found.Err()
	}
	s.lab, s.base = base, base
	if d.Lab != nil {
		s.lab = base.With(d.Lab, &found)
	}
	if s.lab != nil && (d.Subscribers != nil || d.Lab == nil) {
		s.lab = s.lab.With(lab.UnderSubscribers(d.Subscribers), &found)
	}
	if s.lab == nil {
		return nil, found.Err()
	}
	found.Read(d.Needs, func(n *yamlx.Node) (err error) {
		s.needs, err = parseNeeds(n, s.lab)
		return err
	})
	s.steps = parseSteps(doc.Get("steps"), s.lab, withLab(r.variables(), s.lab), &found)
	if found.Err() != nil {
		return nil, found.Err()
	}
	if !slices.ContainsFunc(s.steps, func(st step) bool { return st.asserts }) {
		return nil, doc.Errorf("the scenario asserts nothing, so it could never fail: add an expect, expect_none or check step")
	}
	s.skip = s.beyondReach()
	return s, nil
}

// Select keeps the scenarios that have any of the tags, or all of them if no tag is
// given. A tag that no scenario has is an error, so that a slip does not pass as success.
func Select(all []*Scenario, tags []string) ([]*Scenario, error) {
	if len(tags) == 0 {
		return all, nil
	}
	var known []string
	for _, s := range all {
		known = append(known, s.Tags...)
	}
	slices.Sort(known)
	known = slices.Compact(known)
	for _, tag := range tags {
		if !slices.Contains(known, tag) {
			return nil, suggest.Unknown("tag", tag, known)
		}
	}
	return slices.DeleteFunc(slices.Clone(all), func(s *Scenario) bool {
		return !slices.ContainsFunc(s.Tags, func(tag string) bool { return slices.Contains(tags, tag) })
	}), nil
}
