package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
)

// suiteFlags are the flags that choose scenarios, and the lab that they are merged with.
type suiteFlags struct {
	lab            command.LabFlags
	tags, skipTags []string
	name           string
}

func (f *suiteFlags) add(cmd *cobra.Command) {
	f.lab.Add(cmd)
	cmd.Flags().StringSliceVar(&f.tags, "tag", nil, "only scenarios with this `TAG`; may be repeated")
	cmd.Flags().StringSliceVar(&f.skipTags, "skip-tag", nil, "leave out scenarios with this `TAG`; may be repeated")
	cmd.Flags().StringVar(&f.name, "name", "", "only scenarios with a match of `REGEXP` in their name, in Go's syntax")
}

// index reads the scenarios at paths, or else the embedded suite. Embedded ones can be played only
// after scenario.Fit, which takes most of the time.
func (f *suiteFlags) index(cmd *cobra.Command, paths []string) (base *lab.Config, chosen []*scenario.Scenario, err error) {
	base, err = f.lab.Load(cmd)
	if err != nil {
		return nil, nil, err
	}
	all, err := gather(paths, base)
	if err != nil {
		return nil, nil, err
	}
	for _, warning := range warningsOf(all) {
		tell(cmd, "warning: %s", warning)
	}
	chosen, err = f.choose(all)
	return base, chosen, err
}

// gather reads each path from the disk, or indexes it in the embedded suite.
func gather(paths []string, base *lab.Config) (all []*scenario.Scenario, err error) {
	if allInSuite(paths) {
		return embeddedAt(paths)
	}
	var errs []error
	var embedded []string
	for _, p := range paths {
		var found []*scenario.Scenario
		if inSuite(p) {
			found, err = embeddedAt([]string{p})
			found = slices.DeleteFunc(found, func(s *scenario.Scenario) bool { return liesIn(s, embedded) })
			embedded = append(embedded, p)
		} else {
			found, err = scenario.Load([]string{p}, base)
		}
		if errors.Is(err, fs.ErrNotExist) && !exists(p) {
			err = fmt.Errorf("%w%s", err, otherMeaning(p))
		}
		all = append(all, found...)
		errs = append(errs, err)
	}
	return all, errors.Join(errs...)
}

func warningsOf(all []*scenario.Scenario) (warnings []string) {
	for _, s := range all {
		warnings = append(warnings, s.Warnings...)
	}
	return warnings
}

type listed struct {
	Name string   `json:"name"`
	File string   `json:"file"`
	Tags []string `json:"tags"`
	Spec []string `json:"spec"`
}

func listOf(all []*scenario.Scenario) []listed {
	rows := make([]listed, len(all))
	for i, s := range all {
		rows[i] = listed{s.Name, s.File, append([]string{}, s.Tags...), append([]string{}, s.Spec...)}
	}
	return rows
}

func listCommand() *cobra.Command {
	var suite suiteFlags
	var asJSON, asYAML bool
	cmd := &cobra.Command{
		Use:   "list [PATH...]",
		Short: "List scenarios, or the built-in suite",
		Long:  `List scenarios with their files and tags. With no PATH, list shows the built-in suite.`,
		Example: `  smslab list --tag alert
  smslab list --yaml scenarios/alert/absent.yaml`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			_, all, err := suite.index(cmd, paths)
			if err != nil {
				return err
			}
			if asYAML {
				return printFiles(cmd.OutOrStdout(), all, allInSuite(paths))
			}
			rows := listOf(all)
			if asJSON {
				return writeJSON(cmd.OutOrStdout(), rows)
			}
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			for _, row := range rows {
				fmt.Fprintf(table, "%s\t%s [%s]\n", field.Escape(row.File), field.Escape(row.Name), field.Escape(strings.Join(row.Tags, " ")))
			}
			return table.Flush()
		},
	}
	suite.add(cmd)
	addJSONFlag(cmd, &asJSON)
	cmd.Flags().BoolVar(&asYAML, "yaml", false, "print the files of the built-in suite, to read or to copy")
	cmd.MarkFlagsMutuallyExclusive("json", "yaml")
	return cmd
}
