package cli

import (
	"context"
	"errors"
	"log/slog"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/follow"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/spool"
	"github.com/smslab/smslab/internal/text/plural"
	"github.com/spf13/cobra"
)

// upOutput is what a lab that stays up writes besides its table: its log and its capture.
type upOutput struct {
	level   slog.Level
	verbose bool
	pcap    string
	capture follow.Capture
}

func (o *upOutput) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&o.pcap, "pcap", "", "write the signalling to `FILE`, which Wireshark can open while it grows; a reset does not empty it")
	flags.BoolVarP(&o.verbose, "verbose", "v", false, "show more of the elements' logs, as --log-level info does")
	flags.TextVar(&o.level, "log-level", slog.LevelWarn, "the `LEVEL` of the elements' logs: debug, info, warn or error")
}

func (o *upOutput) configure(cmd *cobra.Command, opts *launch.Options) {
	opts.Log, opts.LogLevel = cmd.ErrOrStderr(), o.level
	if o.verbose {
		opts.LogLevel = min(o.level, slog.LevelInfo)
	}
	if o.pcap != "" {
		opts.Events = o.capture.Add
	}
}

// start is for a lab that has started, so that one which finds its ports taken does not empty the
// capture of the lab that has them. The caller calls finish once the lab has stopped.
func (o *upOutput) start(cmd *cobra.Command, cfg *lab.Config) (finish func() error, err error) {
	if o.pcap == "" {
		return func() error { return nil }, nil
	}
	file, err := command.CreateOutput("--pcap", o.pcap)
	if err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancel(context.Background())
	done := make(chan error, 1)
	go func() {
		err := o.capture.Run(ctx, spool.NewResults(ctx, file), cfg.Directory(), func(count int) {
			tell(cmd, "warning: --pcap: dropped %s, because writing the file was too slow", plural.Count(count, "event"))
		})
		if err != nil && ctx.Err() == nil {
			tell(cmd, "warning: --pcap: the capture has stopped: %v", err)
		}
		done <- err
	}()
	return func() error {
		stop()
		return errors.Join(<-done, file.Close())
	}, nil
}
