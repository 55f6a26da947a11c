package cli

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/load"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/spool"
	"github.com/smslab/smslab/internal/web/htmlreport"
)

// loadReportFlags runs a plan, shows its result and judges it.
type loadReportFlags struct {
	asJSON, search bool
	csv, html      string
	thresholds     load.Thresholds
}

func (r *loadReportFlags) add(cmd *cobra.Command) {
	addJSONFlag(cmd, &r.asJSON)
	addHTMLFlag(cmd, &r.html)
	flags := cmd.Flags()
	flags.StringVar(&r.csv, "csv", "", "write a row for each second to `FILE`")
	flags.Float64Var(&r.thresholds.MinRate, "min-rate", 0, "fail below `N` completed operations a second")
	addDurationFlag(cmd, &r.thresholds.MaxP99, "max-p99", 0, "fail if the 99th percentile of latency is above `DURATION`, like 5ms")
	flags.TextVar(&r.thresholds.MaxFailed, "max-failed", load.Allowance{}, "fail if more than `N` operations do, or a share like 0.1%")
	flags.BoolVar(&r.search, "search", false, "find the highest rate that meets the thresholds, with --duration for each trial")
}

func (r *loadReportFlags) check(plan *load.Plan) error {
	switch {
	case !(r.thresholds.MinRate >= 0) || r.thresholds.MaxP99 < 0:
		return errors.New("--min-rate and --max-p99 are above zero, like 1000 and 5ms")
	case r.search && plan.RampTo > 0:
		return errors.New("--search tries fixed rates: leave out --ramp-to")
	case r.search && (!plan.Shard.IsZero() || plan.StartAt != load.StartAt{}):
		return errors.New("--search chooses each rate by the last result, which shards cannot share: leave out --search, or --shard and --start-at")
	case sameFile(r.csv, plan.Lab.SubscribersCSV):
		return errors.New("--csv would overwrite the file of subscribers: give the output another name")
	}
	return nil
}

func (r *loadReportFlags) run(cmd *cobra.Command, plan load.Plan) error {
	if err := r.check(&plan); err != nil {
		return err
	}
	printer := load.Printer{Progress: cmd.ErrOrStderr(), Live: report.IsTerminal(cmd.ErrOrStderr()), Out: cmd.OutOrStdout(), JSON: r.asJSON}
	var files outputs
	defer files.close()
	htmlFile := files.createHTML(r.html)
	if file := files.create("--csv", r.csv); file != nil {
		printer.CSV = spool.NewResults(cmd.Context(), file)
	} else if files.err != nil {
		return files.err
	}
	writePage := func(outcome *load.Report, stopped error) error {
		if htmlFile == nil {
			return nil
		}
		return htmlreport.WriteLoad(htmlFile, outcome, r.thresholds, stopped)
	}
	plan.OnSample = printer.Sample
	generator, err := load.Start(cmd.Context(), plan)
	if err != nil {
		return command.NoLab(errors.Join(err, writePage(nil, err)))
	}
	defer generator.Close()

	var outcome *load.Report
	var died error
	if r.search {
		outcome, died = load.Search(cmd.Context(), generator.Run, plan.Pace, r.thresholds, printer.Trial)
	} else {
		var result load.Result
		result, died = generator.Run(cmd.Context(), plan.Pace)
		outcome = r.thresholds.Judge(result)
	}
	outcome.Passed = outcome.Passed && died == nil
	switch err := errors.Join(printer.Finish(outcome), writePage(outcome, died), files.close()); {
	case died != nil:
		return command.NoLab(errors.Join(died, err))
	case err == nil && !outcome.Passed:
		return &command.ExitError{Code: command.ExitFailed}
	default:
		return err
	}
}

func sameFile(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && os.SameFile(x, y)
}
