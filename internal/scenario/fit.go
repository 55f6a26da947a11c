package scenario

import (
	"errors"
	"io/fs"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/yamlx"
)

// LoadSuite reads scenarios that were written for the default lab, and lays them over
// base. One that does not fit there is no fault of the user's: it will be skipped.
func LoadSuite(fsys fs.FS, folder string, base *lab.Config) ([]*Scenario, error) {
	all, err := LoadFS(fsys, folder, lab.Default())
	for i, s := range all {
		fitted, err := build(s.doc, s.row, base)
		if placed, ok := errors.AsType[*yamlx.Error](err); ok {
			err = placed.Err
		}
		if err != nil {
			s.lab, s.skip = base, "it does not fit this lab: "+err.Error()
		} else {
			fitted.Name, all[i] = s.Name, fitted
		}
	}
	return all, err
}

// Skipped tells whether Run will skip the scenario without touching its fleet.
func (s *Scenario) Skipped() bool { return s.skip != "" }
