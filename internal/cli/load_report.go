package cli

import (
	"errors"
	"math"
	"os"
	"runtime"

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
	flags.StringVar(&r.csv, "csv", "", "write a CSV row for each second to `FILE`")
	flags.Float64Var(&r.thresholds.MinRate, "min-rate", 0, "fail if fewer than `N` operations complete each second")
	addDurationFlag(cmd, &r.thresholds.MaxP99, "max-p99", 0, "fail if the 99th percentile of latency is above `DURATION`, like 5ms")
	flags.TextVar(&r.thresholds.MaxFailed, "max-failed", load.Allowance{}, "fail if more than `N` operations fail; N may be a percentage like 0.1%")
}

func (r *loadReportFlags) checkThresholds() error {
	if !(r.thresholds.MinRate >= 0 && r.thresholds.MinRate <= math.MaxFloat64) || r.thresholds.MaxP99 < 0 {
		return errors.New("--min-rate and --max-p99 must be above zero, like 1000 and 5ms")
	}
	return nil
}

func (r *loadReportFlags) check(plan *load.Plan) error {
	switch {
	case r.search && plan.RampTo > 0:
		return errors.New("--search tries fixed rates: leave out --ramp-to")
	case r.search && (!plan.Shard.IsZero() || plan.StartAt != load.StartAt{}):
		return errors.New("--search chooses each rate by the last result, which shards cannot share: leave out --search, or --shard and --start-at")
	case sameFile(r.csv, plan.Lab.SubscribersCSV):
		return errors.New("--csv would overwrite the file of subscribers: give the output another name")
	}
	return r.checkThresholds()
}

func (r *loadReportFlags) run(cmd *cobra.Command, plan load.Plan) error {
	if err := r.check(&plan); err != nil {
		return err
	}
	out, err := r.open(cmd)
	defer out.files.close()
	if err != nil {
		return err
	}
	plan.OnSample, plan.Histograms = out.printer.Sample, r.asJSON
	generator, err := load.Start(cmd.Context(), plan)
	if err != nil {
		return command.NoLab(errors.Join(err, out.writePage(nil, err)))
	}
	defer generator.Close()
	if generator.Crowded() && os.Getenv("GOMAXPROCS") == "" {
		runtime.GOMAXPROCS(1) // as for the elements
	}

	var outcome *load.Report
	var died error
	if r.search {
		outcome, died = load.Search(cmd.Context(), generator.Run, plan.Pace, r.thresholds, out.printer.Trial)
	} else {
		var result load.Result
		result, died = generator.Run(cmd.Context(), plan.Pace)
		outcome = r.thresholds.Judge(result)
	}
	outcome.Passed = outcome.Passed && died == nil
	return out.finish(outcome, died)
}

// loadOutputs are where the results of a load go.
type loadOutputs struct {
	printer    load.Printer
	files      outputs
	page       *os.File // nil without --html
	thresholds load.Thresholds
}

// open gives files to close even with an error.
func (r *loadReportFlags) open(cmd *cobra.Command) (*loadOutputs, error) {
	out := &loadOutputs{thresholds: r.thresholds}
	out.printer = load.Printer{Progress: cmd.ErrOrStderr(), Live: report.IsTerminal(cmd.ErrOrStderr()), Out: cmd.OutOrStdout(), JSON: r.asJSON}
	out.page = out.files.createHTML(r.html)
	if file := out.files.create("--csv", r.csv); file != nil {
		out.printer.CSV = spool.NewResults(cmd.Context(), file)
	}
	return out, out.files.err
}

func (o *loadOutputs) writePage(outcome *load.Report, stopped error) error {
	if o.page == nil {
		return nil
	}
	return htmlreport.WriteLoad(o.page, outcome, o.thresholds, stopped)
}

// finish writes the outcome, and gives its exit code.
func (o *loadOutputs) finish(outcome *load.Report, died error) error {
	switch err := errors.Join(o.printer.Finish(outcome), o.writePage(outcome, died), o.files.close()); {
	case died != nil:
		return command.NoLab(errors.Join(died, err))
	case err != nil, outcome.Passed:
		return err
	case outcome.Missed == nil && outcome.Unjudged != nil:
		return &command.ExitError{Code: command.ExitNoLab}
	default:
		return &command.ExitError{Code: command.ExitFailed}
	}
}

func sameFile(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && os.SameFile(x, y)
}
