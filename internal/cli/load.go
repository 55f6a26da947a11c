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
		Short: "Start a lab, offer it traffic, and measure the answers",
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
	flags.TextVar(&plan.Mix, "flow", load.Mix{{Flow: load.DefaultFlow, Weight: 1}}, "`FLOW` is one of "+strings.Join(load.FlowNames(), ", ")+", or a mix like sri=8,mt=2")
	flags.Float64Var(&plan.Rate, "rate", 0, "start `N` operations a second (default as fast as answers come)")
	flags.Float64Var(&plan.RampTo, "ramp-to", 0, "go from --rate to `N` a second over the run")
	flags.IntVar(&plan.Window, "window", 0, "at most `N` operations outstanding (default 256, or 10000 with a rate)")
	addDurationFlag(cmd, &plan.Duration, "duration", 10*time.Second, "offer traffic for `DURATION`")
	addDurationFlag(cmd, &plan.Timeout, "timeout", load.DefaultTimeout, "fail an operation that takes longer than `DURATION`")
	flags.Uint64Var(&plan.Count, "population", 0, "add `N` subscribers from +999000000000 (default 10000, unless the lab has many or is external)")
	flags.BoolVar(&plan.Provisioned, "provisioned", false, "make the population single records in the HLR, not a range")
	flags.Uint64Var(&plan.Seed, "seed", 1, "`N` decides the choice of subscribers and flows")
	flags.Func("shard", "be shard `I/N` of a load on a lab that is up, I from 0; --rate, --window and the thresholds are for all N together", func(text string) (err error) {
		plan.Shard, err = load.ParseShard(text)
		return err
	})
	flags.Func("start-at", "start the traffic at `TIME`: RFC 3339, Unix seconds, or next:30s for the next full 30 seconds", func(text string) (err error) {
		plan.StartAt, err = load.ParseStartAt(text)
		return err
	})
	flags.BoolVar(&logs, "logs", false, "show the elements' logs on standard error")
	command.AddPprofFlag(cmd, &plan.Launch.Pprof)
	report.add(cmd)
	flags.BoolVar(&report.search, "search", false, "find the highest rate that meets the thresholds, with --duration for each trial")
	cmd.AddCommand(loadMergeCommand())
	return cmd
}
