package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/cli/complete"
	"github.com/smslab/smslab/internal/load"
	"github.com/smslab/smslab/internal/scenario/report"
)

func loadMergeCommand() *cobra.Command {
	var flags loadReportFlags
	cmd := &cobra.Command{
		Use:   "merge [FILE...]",
		Short: "Merge the --json results of the shards of a load test",
		Long: `Merge the --json results of the shards of a load test into one verdict.

With - or no FILE, merge reads standard input. A file may hold several results among log lines.
If you leave out a threshold, merge uses the one that the shards ran with. Results of runs
without --shard can be merged with each other if they have the same flow and duration.

The exit codes are:

  0  the load test passed
  1  a threshold was missed
  2  a shard appears twice, or belongs to another load test or lab file;
     or a result is damaged, or comes from a release without histograms
  3  a shard is missing, was interrupted, or started more than a tenth of
     --duration after the first`,
		Example: `  smslab load merge shard-*.json --max-p99 5ms --html load.html
  kubectl logs -l job-name=load --tail=-1 | smslab load merge`,
		ValidArgsFunction: complete.AnyFile,
		RunE: func(cmd *cobra.Command, paths []string) error {
			command.AsJob(cmd)
			return flags.merge(cmd, paths)
		},
	}
	flags.add(cmd)
	return cmd
}

func (r *loadReportFlags) merge(cmd *cobra.Command, paths []string) error {
	if err := r.checkThresholds(); err != nil {
		return err
	}
	if slices.ContainsFunc(paths, func(path string) bool { return sameFile(path, r.csv) || sameFile(path, r.html) }) {
		return errors.New("--csv or --html would overwrite a result: give the output another name")
	}
	parts, err := readLoadParts(cmd, paths)
	if err != nil {
		return err
	}
	merged, err := load.Merge(parts)
	if err != nil {
		return err
	}
	r.thresholds, err = merged.Inherit(r.thresholds, cmd.Flags().Changed)
	if err != nil {
		return err
	}
	out, err := r.open(cmd)
	defer out.files.close()
	if err != nil {
		return err
	}
	outcome := merged.Judge(r.thresholds)
	for _, s := range outcome.Samples {
		out.printer.Record(s)
	}
	return out.finish(outcome, nil)
}

func readLoadParts(cmd *cobra.Command, paths []string) (all []load.Part, err error) {
	if len(paths) == 0 {
		if in, ok := cmd.InOrStdin().(io.Writer); ok && report.IsTerminal(in) {
			return nil, errors.New("name the files with the shards' --json results, or pipe them in")
		}
		paths = []string{"-"}
	}
	var empty string
	for _, path := range paths {
		parts, err := readLoadFile(cmd, path)
		if err != nil {
			return nil, err
		}
		all = append(all, parts...)
		// Of shards, the merge tells which is missing. Nothing else would tell of another generator.
		if len(parts) == 0 && len(paths) > 1 {
			tell(cmd, "%s has no result: its generator did not finish, or ran without --json", path)
			empty = path
		}
	}
	if empty != "" && len(all) > 0 && all[0].Shard == nil {
		return nil, fmt.Errorf("the load is incomplete without a result from %s: run it again, or leave that file out", empty)
	}
	return all, nil
}

func readLoadFile(cmd *cobra.Command, path string) ([]load.Part, error) {
	if path == "-" {
		return load.ReadParts("stdin", cmd.InOrStdin())
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return load.ReadParts(path, file)
}
