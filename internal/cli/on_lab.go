package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/control"
)

const actTimeout = 2 * time.Minute // past TR1M, by when a handset has given up

// action is what a command does to a lab that is up. It returns the value for --json and
// a function that prints it for people.
type action func(ctx context.Context, fleet *control.Fleet, args []string) (value any, print func(io.Writer), err error)

func actOnLab(cmd *cobra.Command, act action) *cobra.Command {
	return onLab(cmd, func(ctx context.Context, fleet *control.Fleet, args []string, out answer) error {
		ctx, cancel := context.WithTimeout(ctx, actTimeout)
		defer cancel()
		return out.give(act(ctx, fleet, args))
	})
}

// onLab is actOnLab for a command that decides for itself how long it takes, and when it prints.
func onLab(cmd *cobra.Command, run func(ctx context.Context, fleet *control.Fleet, args []string, out answer) error) *cobra.Command {
	var labs command.LabFlags
	var asJSON bool
	labs.AddFile(cmd)
	addJSONFlag(cmd, &asJSON)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		cfg, err := labs.LoadStanding(cmd)
		if err != nil {
			return err
		}
		fleet := control.NewFleet(cfg, nil)
		defer fleet.Close()
		fleet.SetPatience(statusTimeout)
		return explainDown(run(cmd.Context(), fleet, args, answer{cmd.OutOrStdout(), asJSON}))
	}
	return cmd
}

// answer is where a command's outcome goes.
type answer struct {
	w      io.Writer
	asJSON bool
}

// give takes what an action returns.
func (a answer) give(value any, print func(io.Writer), err error) error {
	switch {
	case print != nil && a.asJSON:
		err = errors.Join(err, writeJSON(a.w, value))
	case print != nil:
		print(command.Text(a.w))
	}
	return err
}

func explainDown(err error) error {
	if errors.As(err, new(control.SilenceError)) {
		return command.NoLab(err)
	}
	if _, down := errors.AsType[*control.UnreachableError](err); down {
		return command.NoLab(fmt.Errorf("%w\nStart a lab with `smslab up`, and give both commands the same --lab", err))
	}
	return err
}
