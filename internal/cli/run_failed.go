package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/text/plural"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// recall gives --failed the last run's flags, unless they are given anew. Without its --lab,
// a scenario that failed against the user's node would pass against ours.
func (f *runFlags) recall(cmd *cobra.Command, _ []string) (err error) {
	if !f.failed {
		return nil
	}
	f.last, err = readLastRun()
	if err != nil {
		return fmt.Errorf("--failed: %w", err)
	}
	for _, flag := range f.last.Flags {
		if cmd.Flags().Changed(flag.Name) {
			continue
		}
		err = cmd.Flags().Set(flag.Name, flag.Value)
		if err != nil {
			return fmt.Errorf("--failed: the last run's --%s: %w", flag.Name, err)
		}
	}
	return nil
}

// chooseFailed keeps the open scenarios. With --watch, it keeps all once none is open.
func (f *runFlags) chooseFailed(cmd *cobra.Command, all []*scenario.Scenario, paths []string) ([]*scenario.Scenario, error) {
	open, found := setOf(f.last.Open), map[scenarioID]bool{}
	var chosen []*scenario.Scenario
	for _, s := range all {
		id := idOf(s)
		if open[id] {
			chosen = append(chosen, s)
			found[id] = true
		}
	}
	missing := slices.DeleteFunc(slices.Clone(f.last.Open), func(id scenarioID) bool { return found[id] })
	switch {
	case len(chosen) == 0 && f.watch:
		return all, nil
	case len(open) == 0:
		tell(cmd, "nothing failed in the last run, so there is nothing to play")
		return nil, nil
	case len(chosen) == 0:
		return nil, fmt.Errorf("--failed has nothing to play, because %q of %s was renamed, removed or not selected: run without --failed",
			missing[0].Name, missing[0].File)
	case len(missing) > 0:
		tell(cmd, "warning: --failed cannot find %s, such as %q. It was renamed, removed or not selected", plural.Count(len(missing), "scenario"), missing[0].Name)
	}
	replay := newReplayer(cmd.Flags(), paths)
	tell(cmd, "playing %s again from: %s", plural.Count(len(chosen), "scenario"), strings.Join(slices.Concat([]string{"smslab run"}, replay.flags, replay.paths), " "))
	return chosen, nil
}

func setOf(ids []scenarioID) map[scenarioID]bool {
	set := map[scenarioID]bool{}
	for _, id := range ids {
		set[id] = true
	}
	return set
}

// remember records a run, which has a result for each of the first scenarios of all.
// What --failed has left out stays open.
func (f *runFlags) remember(cmd *cobra.Command, paths []string, all []*scenario.Scenario, results []report.Result) {
	run := &lastRun{Paths: paths}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if !slices.Contains(notReplayed, flag.Name) {
			run.Flags = append(run.Flags, flagValue{flag.Name, flag.Value.String()})
		}
	})
	chosen := map[scenarioID]bool{}
	for i, s := range all {
		chosen[idOf(s)] = true
		if i >= len(results) || results[i].Status == report.Failed || results[i].Status == report.Errored {
			run.Open = append(run.Open, idOf(s))
		}
	}
	if f.last != nil {
		left := slices.DeleteFunc(f.last.Open, func(id scenarioID) bool { return chosen[id] })
		if len(left) > 0 {
			run.Paths = f.last.Paths
			run.Open = append(run.Open, left...)
		}
		f.last = run
	}
	err := run.write()
	if err != nil && len(run.Open) > 0 {
		tell(cmd, "warning: this run could not be saved for --failed: %v", err)
	}
}
