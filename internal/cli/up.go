package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/launch"
)

func upCommand() *cobra.Command {
	var labs labFlags
	opts := launch.Options{KeepPorts: true}
	cmd := &cobra.Command{
		Use:   "up",
		Short: "Start a lab and keep it up until Ctrl-C",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			cfg, err := labs.load(cmd)
			if err != nil {
				return err
			}
			opts.Log = cmd.ErrOrStderr()
			running, err := launch.Start(cmd.Context(), cfg, opts)
			if err != nil {
				return noLab(fmt.Errorf("the lab could not start: %w", err))
			}
			ctx, cancel := running.Watch(cmd.Context())
			defer cancel()
			if statuses, err := running.Fleet.Statuses(ctx); err == nil {
				printStatuses(cmd.OutOrStdout(), statuses)
				fmt.Fprintln(cmd.OutOrStdout(), "\nThe lab is up. Try: smslab send a b Hello. Ctrl-C stops it.")
			}
			<-ctx.Done()
			return noLab(running.Stop())
		},
	}
	labs.add(cmd)
	addModeFlag(cmd, &opts.Mode)
	return cmd
}
