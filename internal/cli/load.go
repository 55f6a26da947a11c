package cli

import (
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/load"
)

func loadCommand() *cobra.Command {
	var labs command.LabFlags
	var report loadReportFlags
	var plan load.Plan
	var logs bool
	cmd := &cobra.Command{
		Use:   "load",
		Short: "Run a load test, and measure the rate and the latency",
		Long: `Start a lab, send traffic to it, check every answer, and measure the rate and the latency.
When --duration ends, load waits for the outstanding operations. Ctrl-C gives the results so far.

Without --rate, each answer starts the next operation. With --rate, latency counts from the time
at which an operation was due, so a stall shows in full.

By default, load adds 10000 subscribers. It uses the lab's own subscribers instead if the lab
has ranges, a CSV file or external nodes.

--search finds, to within 5%, the highest fixed rate that meets the thresholds and of which 95% is
achieved. It starts from --rate, or else from the rate of a run without one. It makes at most 20
trials of --duration on the same lab. Give it --max-p99, or any rate passes if the queue drains.

--start-at next:30s waits for the next full 30 seconds after the links are up. If a fixed time has
passed, load warns and starts at once. If it passed more than --duration ago, the exit code is 2.

The exit code is 1 if a threshold is missed or no operation completes. By default, one failed
operation fails the run. The exit code is 3 if the lab does not start or an element dies.`,
		Example: `  smslab load --flow sri --transport tcp
  smslab load --flow sri=8,mo-mt=2 --rate 5000 --duration 1m
  smslab load --lab my-hlr.yaml --subscribers sims.csv --rate 100 --ramp-to 10000
  smslab load --lab lab.yaml --shard 0/4 --rate 40000 --start-at next:30s --json > shard-0.json`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			command.AsJob(cmd)
			if plan.Lab, err = labs.Load(cmd); err != nil {
				return err
			}
			if !plan.Shard.IsZero() { // it finds the lab where smslab up puts it
				plan.Lab.UseUsualPorts()
			}
			plan.Launch.Notes = command.Text(cmd.ErrOrStderr())
			if logs {
				plan.Launch.Log = cmd.ErrOrStderr()
			}
			if err := plan.Check(); err != nil {
				return err
			}
			return report.run(cmd, plan)
		},
	}
	labs.Add(cmd)
	addModeFlag(cmd, &plan.Launch.Mode)
	flags := cmd.Flags()
	flags.TextVar(&plan.Mix, "flow", load.Mix{{Flow: load.DefaultFlow, Weight: 1}}, "the `FLOW`: "+strings.Join(load.FlowNames(), ", ")+", or a mix by weight like sri=8,mt=2")
	flags.Float64Var(&plan.Rate, "rate", 0, "start `N` operations a second (default as fast as the answers arrive)")
	flags.Float64Var(&plan.RampTo, "ramp-to", 0, "change the rate linearly from --rate to `N` during the run")
	flags.IntVar(&plan.Window, "window", 0, "keep at most `N` operations outstanding (default 256, or 10000 with a rate)")
	addDurationFlag(cmd, &plan.Duration, "duration", 10*time.Second, "send traffic for `DURATION`")
	addDurationFlag(cmd, &plan.Timeout, "timeout", load.DefaultTimeout, "count an operation as failed after `DURATION`")
	flags.Uint64Var(&plan.Count, "population", 0, "add `N` subscribers, with numbers from +999000000000 (default 10000, or the lab's own)")
	flags.BoolVar(&plan.Provisioned, "provisioned", false, "store those subscribers as single HLR records, and not as a range")
	flags.Uint64Var(&plan.Seed, "seed", 1, "the random seed `N` for the choice of subscribers and flows")
	flags.Func("shard", "run as shard `I/N` against a running lab, with I from 0; the rate, window and thresholds are for all N shards together", func(text string) (err error) {
		plan.Shard, err = load.ParseShard(text)
		return err
	})
	flags.Func("start-at", "start the traffic at `TIME`: a time in RFC 3339, Unix seconds, or a form like next:30s", func(text string) (err error) {
		plan.StartAt, err = load.ParseStartAt(text)
		return err
	})
	flags.BoolVar(&logs, "logs", false, "show the elements' logs on standard error")
	command.AddPprofFlag(cmd, &plan.Launch.Pprof)
	report.add(cmd)
	flags.BoolVar(&report.search, "search", false, "find the highest rate that meets the thresholds")
	cmd.AddCommand(loadMergeCommand())
	return cmd
}
