package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/scenario/replay"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// writeScenario is decode --scenario.
func writeScenario(cmd *cobra.Command, args []string, variant mtp3.Variant, anonymize bool) error {
	if len(args) > 1 {
		return fmt.Errorf("--scenario reads one capture and writes to standard output: write %s > FILE.yaml", args[0])
	}
	opts := replay.Options{Name: "A captured exchange", Variant: variant, Anonymize: anonymize, Notes: cmd.ErrOrStderr()}
	in, source := cmd.InOrStdin(), "standard input"
	if len(args) == 1 && args[0] != "-" {
		file, err := os.Open(args[0])
		if err != nil {
			return fmt.Errorf("--scenario needs a capture file: %w", err)
		}
		defer file.Close()
		in, source = file, args[0]
		if !anonymize { // a trace is often named after a subscriber
			opts.Name = "The exchange in " + filepath.Base(source)
		}
	}
	switch err := replay.Write(cmd.Context(), cmd.OutOrStdout(), in, opts); {
	case errors.Is(err, replay.ErrNoLab):
		return command.NoLab(err)
	case err != nil:
		return fmt.Errorf("%s: %w", source, err)
	}
	return nil
}
