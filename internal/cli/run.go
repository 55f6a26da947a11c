package cli

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/scenario/suite"
	"github.com/smslab/smslab/internal/spool"
	"github.com/smslab/smslab/internal/web/htmlreport"
)

type runFlags struct {
	suite                suiteFlags
	launch               launch.Options
	pcap, junit, html    string
	asJSON, verbose      bool
	logs, failFast, slow bool
	failed, watch        bool
	jobs                 int      // 0 unless it was given
	last                 *lastRun // with --failed
}

func runCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run [PATH...]",
		Short: "Start a lab, and run scenarios or the built-in suite on it",
		Long: `Start a lab, and run scenarios on it. A PATH is a scenario file or a folder. With no PATH,
run uses the built-in suite. If you give both --tag and --name, a scenario must match both.

Each job has a lab of its own. With an external element or a fixed port, there is only one job.
With --logs, the default is one job. Reports always have the scenarios in their usual order.

--failed runs the scenarios that failed, could not be judged or were not reached in the last run
in this folder. It takes that run's paths and flags unless you give others, but not its flags for
reports. The exit code is 0 if nothing had failed, and 2 if no earlier run is known.`,
		Example: `  smslab run
  smslab run -v --tag alert
  smslab run --name 'status report' --fail-fast
  smslab run --failed
  smslab run my-scenarios/ --watch --skip-tag slow
  smslab run my-scenarios/ --html report.html --junit report.xml --pcap run.pcap`,
		PreRunE: f.recall,
		RunE:    inMode(&f.launch.Mode, f.run),
	}
	f.suite.add(cmd)
	addModeFlag(cmd, &f.launch.Mode)
	addJSONFlag(cmd, &f.asJSON)
	flags := cmd.Flags()
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "draw the call flow of every scenario")
	flags.IntVarP(&f.jobs, "jobs", "j", 0, "run `N` scenarios at the same time, up to 128 (default the number of cores)")
	flags.BoolVar(&f.failFast, "fail-fast", false, "stop after the first scenario that fails or cannot be judged")
	flags.BoolVar(&f.failed, "failed", false, "run only what did not pass in the last run in this folder")
	flags.BoolVar(&f.watch, "watch", false, "run again whenever a scenario, lab or CSV file changes, until Ctrl-C")
	flags.BoolVar(&f.logs, "logs", false, "show the elements' logs on standard error")
	flags.StringVar(&f.pcap, "pcap", "", "write the signalling to `FILE`, for Wireshark")
	flags.StringVar(&f.junit, "junit", "", "write a JUnit XML report to `FILE`")
	addHTMLFlag(cmd, &f.html)
	flags.BoolVar(&f.slow, "slow", false, "with an external node, also run the scenarios that take minutes of real time")
	addDurationFlag(cmd, &f.launch.LinkTimeout, "link-timeout", launch.DefaultLinkTimeout, "wait up to `DURATION` for the links to external nodes")
	return cmd
}

func (f *runFlags) run(cmd *cobra.Command, paths []string) error {
	command.AsJob(cmd)
	if cmd.Flags().Changed("jobs") && (f.jobs < 1 || f.jobs > suite.MaxJobs) {
		return fmt.Errorf("--jobs %d: give a number from 1 to %d, or leave it out for the number of cores", f.jobs, suite.MaxJobs)
	}
	if slices.Contains(f.suite.tags, scenario.SlowTag) {
		_ = cmd.Flags().Set("slow", "true") // as a flag, it is repeated where the tag is not
	}
	if f.last != nil && len(paths) == 0 {
		paths = f.last.Paths
	}
	if f.watch {
		return watch(cmd, paths, f.suite.lab.Files(), func() error { return f.play(cmd, paths) })
	}
	return f.play(cmd, paths)
}

func (f *runFlags) play(cmd *cobra.Command, paths []string) error {
	base, all, err := f.suite.index(cmd, paths)
	if err == nil && f.last != nil {
		all, err = f.chooseFailed(cmd, all, paths)
	}
	if err != nil {
		return err
	}
	all = scenario.Fit(all, base)
	if !f.slow {
		scenario.SkipSlow(all)
	}
	var files outputs
	defer files.close()
	pcapFile, junitFile := files.create("--pcap", f.pcap), files.create("--junit", f.junit)
	htmlFile := files.createHTML(f.html)
	if files.err != nil {
		return files.err
	}
	progress := cmd.OutOrStdout()
	if f.asJSON {
		progress = cmd.ErrOrStderr()
	}
	if f.logs {
		f.launch.Log = cmd.ErrOrStderr()
	}
	f.launch.Notes = command.Text(cmd.ErrOrStderr())
	terminal := report.NewTerminal(progress, f.verbose)
	replay := newReplayer(cmd.Flags(), paths)
	runner := suite.Runner{Launch: f.launch, Notes: progress, FailFast: f.failFast, Jobs: f.jobsFor(cmd, all)}
	runner.Ended = func(r report.Result) {
		r.Replay = replay.command(r.Name)
		terminal.Scenario(r)
	}
	if len(all) > 0 {
		base = all[0].Lab()
	}
	if pcapFile != nil {
		if runner.Pcap, err = trace.NewPcap(spool.NewResults(cmd.Context(), pcapFile), base.Directory()); err != nil {
			return err
		}
	}
	start := time.Now()
	results, runErr := runner.Run(cmd.Context(), all)
	run := &report.Run{Results: results, NotRun: len(all) - len(results), Elapsed: time.Since(start), Features: runner.Features()}
	f.remember(cmd, paths, all, results)
	for i := range results {
		results[i].Replay = replay.command(results[i].Name)
	}

	if len(results) > 0 {
		terminal.Summary(run)
	}
	if junitFile != nil {
		err = report.WriteJUnit(junitFile, run)
	}
	if htmlFile != nil {
		err = errors.Join(err, htmlreport.WriteRun(htmlFile, run, runErr))
	}
	if f.asJSON {
		err = errors.Join(err, report.WriteJSON(cmd.OutOrStdout(), run))
	}
	err = errors.Join(err, files.close())
	if runErr != nil {
		return command.NoLab(errors.Join(runErr, err))
	}
	if err != nil {
		return err
	}
	return exitOf(run.Summary())
}

// jobsFor is how many labs may play the scenarios at once.
func (f *runFlags) jobsFor(cmd *cobra.Command, all []*scenario.Scenario) int {
	if len(all) < 2 || f.jobs == 1 || f.jobs == 0 && f.logs { // the logs of one lab are easier to read
		return 1
	}
	reason := suite.OneAtATime(all)
	if reason == "" {
		return cmp.Or(f.jobs, min(runtime.GOMAXPROCS(0), suite.MaxJobs))
	}
	if f.jobs > 1 {
		tell(cmd, "warning: --jobs %d is ignored, and scenarios are played one at a time: %s", f.jobs, reason)
	}
	return 1
}

// exitOf lets a failure outrank an error, since it holds whatever could not be judged.
func exitOf(s report.Summary) error {
	switch {
	case s.Failed > 0:
		return &command.ExitError{Code: command.ExitFailed}
	case s.Errors > 0:
		return &command.ExitError{Code: command.ExitNoLab}
	}
	return nil
}
