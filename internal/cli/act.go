package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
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

func statusCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "status",
		Short: "Show the elements and their links",
		Long: `Show the elements of a running lab and their links. For a link that is down, status shows
the layer at which it stopped and what the peer answered.

status waits 3 s for the elements. It names those that did not answer on standard error,
and then exits with 3.`,
		Args: cobra.NoArgs,
	}
	return actOnLab(cmd, func(ctx context.Context, fleet *control.Fleet, _ []string) (any, func(io.Writer), error) {
		statuses, err := promptStatuses(ctx, fleet)
		if len(statuses) == 0 {
			return nil, nil, err
		}
		return statuses, func(w io.Writer) { printStatuses(w, statuses) }, err
	})
}

// statusTimeout is long for a request that only reads counters.
const statusTimeout = 3 * time.Second

var errHangs = control.SilenceError{Patience: statusTimeout}

// promptStatuses does not let an element that hangs hold up what the others have to say.
func promptStatuses(ctx context.Context, fleet *control.Fleet) ([]control.Status, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, statusTimeout, errHangs)
	defer cancel()
	return fleet.Statuses(ctx)
}

func printStatuses(w io.Writer, statuses []control.Status) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "ELEMENT\tROLE\tM3UA\tCONTROL\tSENT\tRECEIVED\tLINKS")
	for _, s := range statuses {
		var links []string
		for _, l := range s.Links {
			state := "up"
			if !l.Up {
				state = strings.TrimSuffix(l.State+": "+l.Error, ": ")
			}
			links = append(links, field.Escape(l.Name+" "+state))
		}
		m3ua := "-"
		if s.Listen != "" {
			m3ua = s.Transport + " " + s.Listen
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%d\t%d\t%s\n", s.Name, s.Role, m3ua, s.Control, s.Sent, s.Received, strings.Join(links, ", "))
	}
	table.Flush()
	for _, s := range statuses {
		if s.SMPP != "" && s.SMPP != lab.None {
			fmt.Fprintf(w, "%s takes SMPP at %s\n", s.Name, field.Escape(s.SMPP))
		}
		if s.CBSP != "" {
			fmt.Fprintf(w, "%s takes CBSP at %s\n", s.Name, field.Escape(s.CBSP))
		}
	}
}

func attachCommand() *cobra.Command {
	return switchCommand("attach", "Switch a handset on (IMSI attach)", (*control.Fleet).Attach)
}

func detachCommand() *cobra.Command {
	return switchCommand("detach", "Switch a handset off (IMSI detach)", (*control.Fleet).Detach)
}

func switchCommand(verb, short string, do func(*control.Fleet, context.Context, control.Place) error) *cobra.Command {
	cmd := &cobra.Command{
		Use:   verb + " NAME",
		Short: short,
		Long:  short + ". NAME is a subscriber's name, MSISDN or IMSI.",
		Args:  oneSubscriber,
	}
	return actOnLab(cmd, func(ctx context.Context, fleet *control.Fleet, args []string) (any, func(io.Writer), error) {
		if err := do(fleet, ctx, control.Place{Subscriber: args[0]}); err != nil {
			return nil, nil, err
		}
		fleet.SettleBriefly(ctx)
		h, err := fleet.Handset(ctx, args[0])
		if err != nil {
			return nil, nil, err
		}
		return h, func(w io.Writer) { fmt.Fprintf(w, "%s is %sed\n", field.Escape(h.Name), verb) }, nil
	})
}

func oneSubscriber(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return fmt.Errorf("name one subscriber, as in: %s b", cmd.CommandPath())
	}
	return nil
}
