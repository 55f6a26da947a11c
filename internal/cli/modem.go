package cli

import (
	"errors"
	"fmt"
	"log/slog"
	"net"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/modem"
	"github.com/smslab/smslab/internal/spool"
)

func modemCommand() *cobra.Command {
	var labs command.LabFlags
	var listen, link string
	cmd := &cobra.Command{
		Use:   "modem NAME",
		Short: "Use a handset as an AT modem, on a pseudo-terminal or a TCP port",
		Long: `Use a handset of a running lab as an AT modem. NAME is a subscriber's name, MSISDN or IMSI.
By default, modem opens a pseudo-terminal and prints its path. It runs until Ctrl-C.`,
		Example: `  smslab modem a --link /tmp/modem-a
  smslab modem b --listen :5000`,
		Args: oneSubscriber,
	}
	labs.AddFile(cmd)
	cmd.Flags().StringVar(&listen, "listen", "", "listen on TCP at `HOST:PORT`; an empty host means loopback")
	cmd.Flags().StringVar(&link, "link", "", "make `PATH` a symbolic link to the pseudo-terminal")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if listen != "" && link != "" {
			return errors.New("--link is for a pseudo-terminal, and --listen is for TCP: give only one of them")
		}
		command.AsService(cmd)
		cfg, err := labs.LoadStanding(cmd)
		if err != nil {
			return err
		}
		lines := spool.NewLog(cmd.ErrOrStderr())
		defer lines.Finish()
		ctx, log := cmd.Context(), slog.New(slog.NewTextHandler(lines, nil))
		handset, err := modem.Open(ctx, cfg, args[0], log)
		if err != nil {
			return explainDown(err)
		}
		announce := func(place string) {
			fmt.Fprintf(command.Text(cmd.OutOrStdout()), "The modem of %s is at %s\n", args[0], place)
		}
		if listen != "" {
			if i := strings.LastIndex(listen, ":"); i <= 0 {
				listen = "127.0.0.1:" + listen[i+1:]
			}
			listener, err := net.Listen("tcp", listen)
			if err != nil {
				return command.NoLab(fmt.Errorf("%w; choose another address with --listen", err))
			}
			announce(listener.Addr().String())
			return command.NoLab(modem.ServeTCP(ctx, handset, listener, log))
		}
		terminal, err := modem.OpenTerminal()
		if err != nil {
			return command.NoLab(fmt.Errorf("no pseudo-terminal: %w; use --listen for TCP", err))
		}
		defer terminal.Close()
		if link != "" {
			unlink, err := linkTerminal(terminal.Path(), link)
			if err != nil {
				return err
			}
			defer unlink()
		}
		announce(terminal.Path())
		return command.NoLab(terminal.Serve(ctx, handset, log))
	}
	return cmd
}

// linkTerminal replaces nothing but the link that a killed modem left behind.
func linkTerminal(device, link string) (unlink func(), err error) {
	if old, err := os.Readlink(link); err == nil && strings.TrimRight(old, "0123456789") == strings.TrimRight(device, "0123456789") {
		if _, err := os.Stat(old); old == device || errors.Is(err, os.ErrNotExist) {
			_ = os.Remove(link) // if this fails, so does the next step
		}
	}
	if err := os.Symlink(device, link); err != nil {
		return nil, fmt.Errorf("--link: %w; choose another path", err)
	}
	return func() {
		if now, _ := os.Readlink(link); now == device {
			_ = os.Remove(link) // the next modem takes over what is left
		}
	}, nil
}
