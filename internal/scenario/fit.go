package scenario

import (
	"cmp"
	"errors"
	"io/fs"
	"reflect"
	"strings"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// LoadSuite reads scenarios that were written for the default lab, and lays them over
// base. One that does not fit there is no fault of the user's: it will be skipped.
func LoadSuite(fsys fs.FS, folder string, base *lab.Config) ([]*Scenario, error) {
	all, err := LoadFS(fsys, folder, lab.Default())
	return Fit(all, base), err
}

// Fit is the second half of LoadSuite, for a caller that first chooses among the scenarios.
func Fit(all []*Scenario, base *lab.Config) (fitted []*Scenario) {
	isDefault, numbers := reflect.DeepEqual(base, lab.Default()), renumbering(base)
	for _, s := range all {
		if isDefault {
			s.base = base
		} else {
			s = s.layOver(base, numbers)
		}
		s.inSuite = true
		s.skip = cmp.Or(s.skip, s.judgesAnotherRole())
		fitted = append(fitted, s)
	}
	return fitted
}

// layOver builds a scenario of the default lab again on base, with base's numbers.
func (s *Scenario) layOver(base *lab.Config, numbers *strings.Replacer) *Scenario {
	fitted, err := build(renumber(s.doc, numbers), renumberRow(s.row, numbers), base)
	if placed, ok := errors.AsType[*yamlx.Error](err); ok {
		err = placed.Err
	}
	if err != nil {
		s.lab, s.base, s.skip = base, base, "it does not fit this lab: "+err.Error()
		return s
	}
	fitted.Name = s.Name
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
