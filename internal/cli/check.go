package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/text/plural"
)

// checked is what the files came to.
type checked struct {
	Scenarios   []listed            `json:"scenarios"`
	Lab         *lab.Config         `json:"lab"`
	Subscribers []checkedSubscriber `json:"subscribers"` // all but those of ranges
	Warnings    []string            `json:"warnings,omitzero"`
}

type checkedSubscriber struct {
	Name string `json:"name,omitzero"`
	lab.Subscriber
}

func checkCommand() *cobra.Command {
	var suite suiteFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check [PATH...]",
		Short: "Check scenario, lab and subscriber files without running them",
		Long: `Check scenario, lab and subscriber files without running them. Each mistake is listed with its
file and line, and the exit code is then 2. With no PATH, check uses the built-in suite.

With --json, check prints the scenarios, the whole lab and the subscribers as it has read them.`,
		Example: `  smslab check --lab lab.yaml
  smslab check my-scenarios/`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			base, all, err := suite.index(cmd, paths)
			if err != nil {
				return err
			}
			out, count := checked{Scenarios: listOf(all), Lab: node.WithoutSecrets(base), Warnings: slices.Concat(base.Warnings(), warningsOf(all))}, 0
			err = base.EachSubscriber(func(name string, s *lab.Subscriber) error {
				count++
				if asJSON {
					out.Subscribers = append(out.Subscribers, checkedSubscriber{name, *s})
				}
				return nil
			})
			if err != nil {
				return err
			}
			if asJSON {
				return writeJSON(cmd.OutOrStdout(), out)
			}
			for _, r := range base.Ranges {
				count += int(r.Count)
			}
			verdict := "ok"
			if len(out.Warnings) > 0 {
				verdict = plural.Count(len(out.Warnings), "warning")
			}
			fmt.Fprintf(cmd.OutOrStdout(), "%s: %s; the lab has %s and %s\n", verdict,
				plural.Count(len(all), "scenario"), plural.Count(len(base.Elements), "element"), plural.Count(count, "subscriber"))
			return nil
		},
	}
	suite.add(cmd)
	addJSONFlag(cmd, &asJSON)
	return cmd
}
