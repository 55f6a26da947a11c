package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/cellbroadcast"
	"github.com/smslab/smslab/sms/tpdu"
)

const actTimeout = 2 * time.Minute // past TR1M, by when a handset has given up

// action is what a command does to a lab that is up. It returns the value for --json and
// a function that prints it for people.
type action func(ctx context.Context, fleet *control.Fleet, args []string) (value any, print func(io.Writer), err error)

func actOnLab(cmd *cobra.Command, act action) *cobra.Command {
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
		ctx, cancel := context.WithTimeout(cmd.Context(), actTimeout)
		defer cancel()
		value, print, err := act(ctx, fleet, args)
		switch {
		case print != nil && asJSON:
			err = errors.Join(err, writeJSON(cmd.OutOrStdout(), value))
		case print != nil:
			print(command.Text(cmd.OutOrStdout()))
		}
		return explainDown(err)
	}
	return cmd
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
	cmd := &cobra.Command{Use: "status", Short: "Show the elements and their links", Args: cobra.NoArgs}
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
	return switchCommand("attach", "Switch a handset on", (*control.Fleet).Attach)
}

func detachCommand() *cobra.Command {
	return switchCommand("detach", "Switch a handset off", (*control.Fleet).Detach)
}

func switchCommand(verb, short string, do func(*control.Fleet, context.Context, control.Place) error) *cobra.Command {
	cmd := &cobra.Command{Use: verb + " NAME", Short: short, Args: oneSubscriber}
	return actOnLab(cmd, func(ctx context.Context, fleet *control.Fleet, args []string) (any, func(io.Writer), error) {
		if err := do(fleet, ctx, control.Place{Subscriber: args[0]}); err != nil {
			return nil, nil, err
		}
		settleBriefly(ctx, fleet)
		h, err := fleet.Handset(ctx, args[0])
		if err != nil {
			return nil, nil, err
		}
		return h, func(w io.Writer) { fmt.Fprintf(w, "%s is %sed\n", field.Escape(h.Name), verb) }, nil
	})
}

// settleBriefly lets what an action set off run its course, so that the next command of
// a script sees the outcome. A lab that is busy or partly down is no reason to fail.
func settleBriefly(ctx context.Context, fleet *control.Fleet) {
	ctx, cancel := context.WithTimeout(ctx, 300*time.Millisecond)
	defer cancel()
	_ = fleet.Settle(ctx)
}

func oneSubscriber(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return fmt.Errorf("name one subscriber, as in: %s b", cmd.CommandPath())
	}
	return nil
}

func inboxCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "inbox NAME", Short: "Print every message that a handset holds", Args: oneSubscriber}
	return actOnLab(cmd, func(ctx context.Context, fleet *control.Fleet, args []string) (any, func(io.Writer), error) {
		h, err := fleet.Handset(ctx, args[0])
		if err != nil {
			return nil, nil, err
		}
		r, err := fleet.Receiver(ctx, args[0])
		if err != nil {
			return nil, nil, err
		}
		var broadcasts []cellbroadcast.Shown
		if r != nil {
			broadcasts = r.Shown
		}
		return inboxJSON(h, broadcasts), func(w io.Writer) { printInbox(w, h, broadcasts) }, nil
	})
}

// inboxJSON lists short messages and then broadcasts, each of which is under the key "broadcast".
func inboxJSON(h control.Handset, broadcasts []cellbroadcast.Shown) []any {
	all := []any{}
	for _, m := range slices.Concat(h.Inbox, h.Displayed) {
		all = append(all, m)
	}
	for _, m := range broadcasts {
		all = append(all, map[string]cellbroadcast.Shown{"broadcast": m})
	}
	return all
}

func printInbox(w io.Writer, h control.Handset, broadcasts []cellbroadcast.Shown) {
	if len(h.Inbox)+len(h.Displayed)+len(broadcasts) == 0 {
		fmt.Fprintf(w, "%s has no messages\n", field.Escape(h.Name))
	}
	for _, m := range slices.Concat(h.Inbox, h.Displayed) {
		body := field.Escape(m.Text)
		if len(m.Data) > 0 {
			body = fmt.Sprintf("data %x", []byte(m.Data))
		}
		if m.Class == tpdu.Class0 {
			body += " (class 0: shown, not stored)"
		}
		if !m.Complete {
			body += " (parts are missing)"
		}
		fmt.Fprintf(w, "%d  %s  %s  %s\n", m.ID, m.Time.Format(time.DateTime), field.Escape(m.From), body)
	}
	for _, m := range broadcasts {
		body := field.Escape(m.Text)
		if m.Data != "" {
			body = "data " + m.Data
		}
		fmt.Fprintf(w, "-  %s  broadcast %d in %s  %s\n", m.Time.Format(time.DateTime), m.ID, m.Cell, body)
	}
}
