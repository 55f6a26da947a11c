package cli

import (
	"context"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
)

func statusCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "status",
		Short: "Show the elements and their links",
		Long: `Show the elements of a running lab and their links. For a link that is down, status shows
the layer at which it stopped and what the peer answered.

status asks once, with a 3 s limit. It names the elements that did not answer on standard error,
and then exits with 3.`,
		Args: cobra.NoArgs,
	}
	return actOnLab(cmd, func(ctx context.Context, fleet *control.Fleet, _ []string) (any, func(io.Writer), error) {
		statuses, err := quickStatuses(ctx, fleet)
		if len(statuses) == 0 {
			return nil, nil, err
		}
		return statuses, func(w io.Writer) { printStatuses(w, statuses) }, err
	})
}

// statusTimeout is long for a request that only reads counters.
const statusTimeout = 3 * time.Second

// quickStatuses does not let an element that hangs hold up what the others have to say.
func quickStatuses(ctx context.Context, fleet *control.Fleet) ([]control.Status, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, statusTimeout, control.SilenceError{Patience: statusTimeout})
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
			fmt.Fprintf(w, "%s listens for SMPP at %s\n", s.Name, field.Escape(s.SMPP))
		}
		if s.CBSP != "" {
			fmt.Fprintf(w, "%s listens for CBSP at %s\n", s.Name, field.Escape(s.CBSP))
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
