package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/launch/netns"
	"github.com/smslab/smslab/internal/web/live"
)

func upCommand() *cobra.Command {
	var labs command.LabFlags
	var page pageFlag
	var output upOutput
	opts := launch.Options{StaysUp: true}
	cmd := &cobra.Command{
		Use:   "up",
		Short: "Start a lab and its live page, and run them until Ctrl-C",
		Long: `Start a lab and its live page, and run them until Ctrl-C. When the lab is ready, up prints a line
that starts with "The lab is up". Give the other commands the same --lab.

If the default port of the live page is in use, the page takes a free port. In --page,
port 0 means any free port, and an empty host means loopback.

If an element dies, up prints its last log lines, stops the lab and exits with 3.
With --restart, it starts the element again. Add --data, or that element loses its state.`,
		Example: `  smslab up
  smslab up --any-number
  smslab up --lab lab.yaml --data state/ --restart --pcap lab.pcap`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			command.AsService(cmd)
			if opts.Mode == launch.Netns && !netns.Inside() {
				port, err := page.forNamespace(cmd)
				if err != nil {
					return err
				}
				defer port.Close()
				return enterNamespace(cmd, port)
			}
			cfg, err := labs.LoadStanding(cmd)
			if err != nil {
				return err
			}
			server, err := page.listen(cmd)
			if err != nil {
				return err
			}
			if server != nil {
				defer server.Close()
			}
			output.configure(cmd, &opts)
			running, err := launch.Start(cmd.Context(), cfg, opts)
			if err != nil {
				if errors.Is(err, syscall.EADDRINUSE) {
					err = fmt.Errorf("%w\nAnother lab may be up already: check with `smslab status`", err)
				}
				return command.NoLab(fmt.Errorf("the lab could not start: %w", err))
			}
			finish, err := output.start(cmd, running.Fleet.Lab())
			if err != nil {
				return errors.Join(err, running.Stop())
			}
			ctx, cancel := running.Watch(cmd.Context())
			defer cancel()
			statuses, err := quickStatuses(ctx, running.Fleet)
			if server != nil {
				server.Serve(live.Handler(running.Fleet))
			}
			if err == nil {
				printStatuses(cmd.OutOrStdout(), statuses)
				fmt.Fprintln(cmd.OutOrStdout())
				if server != nil {
					printPage(cmd.OutOrStdout(), server)
				}
				fmt.Fprintf(cmd.OutOrStdout(), "The lab is up. Try: %s. Ctrl-C stops it.\n", firstThingToTry(cmd, cfg, opts.Mode))
			}
			if running.TokenFile != "" {
				fmt.Fprintf(cmd.OutOrStdout(), "It listens beyond loopback, so other commands need --token-file %s\n", shellWord(running.TokenFile))
			}
			<-ctx.Done()
			err = command.NoLab(running.Stop())
			return errors.Join(err, finish())
		},
	}
	labs.Add(cmd)
	page.add(cmd)
	output.add(cmd)
	command.AddDataFlag(cmd, &opts.Data)
	command.AddPprofFlag(cmd, &opts.Pprof)
	cmd.Flags().BoolVar(&opts.Restart, "restart", false, "restart an element that dies, and do not stop the lab")
	addModeFlag(cmd, &opts.Mode)
	return cmd
}

func firstThingToTry(cmd *cobra.Command, cfg *lab.Config, mode launch.Mode) string {
	file, _ := cmd.Flags().GetString("lab")
	switch {
	case mode == launch.Netns:
		return fmt.Sprintf("its control APIs, from `nsenter -n -t %d` (add -U --preserve-credentials unless you are root)", os.Getpid())
	case file != "" && !canSendHello(cfg):
		return "smslab status --lab " + shellWord(file)
	case file != "":
		return "smslab send --lab " + shellWord(file) + " a b Hello"
	}
	return "smslab send a b Hello"
}

// canSendHello reports whether the lab has a and b, and smslab plays the handset of a.
func canSendHello(cfg *lab.Config) bool {
	a, b := cfg.Subscribers["a"], cfg.Subscribers["b"]
	return a != nil && b != nil && slices.Contains(cfg.Own(), cfg.Serving(a))
}
