package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/smslab/smslab/internal/codec/duration"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/spf13/cobra"
)

// workTimeout is how long an element may be too busy to answer while it resets or fires timers.
const workTimeout = time.Minute

var errStillBusy = errors.New("the lab was still busy after a minute: pause the traffic to it, and then advance by the remaining time")

// labClock is what advance and reset leave.
type labClock struct {
	Offset lab.Duration `json:"clock_offset"`
}

func advanceCommand() *cobra.Command {
	var by time.Duration
	cmd := &cobra.Command{
		Use:   "advance DURATION",
		Short: "Move the lab's clock forward, and fire the timers that expire",
		Long: `Move the clock of a running lab forward, and fire the timers that expire.
The clocks of external nodes do not move. Nothing changes unless every element answers.`,
		Example: "  smslab advance 1h\n  smslab advance 2d12h",
		Args: func(_ *cobra.Command, args []string) (err error) {
			if len(args) != 1 {
				return errors.New("give one duration, as in: smslab advance 1h")
			}
			by, err = duration.Parse(args[0])
			return err
		},
	}
	return actOnLab(cmd, func(ctx context.Context, fleet *control.Fleet, _ []string) (any, func(io.Writer), error) {
		ctx, cancel := context.WithTimeoutCause(ctx, workTimeout, errStillBusy)
		defer cancel()
		clock, err := changeWholeLab(ctx, fleet, func() error { return fleet.Advance(ctx, by) })
		if err != nil {
			return nil, nil, err
		}
		return clock, func(w io.Writer) {
			ahead := time.Duration(clock.Offset)
			fmt.Fprintf(w, "the lab's clock reads %s, which is %v ahead\n", time.Now().Add(ahead).Format(time.DateTime), ahead.Round(time.Millisecond))
			if fleet.Lab().HasExternal() {
				fmt.Fprintln(w, "the clocks of external nodes have not moved")
			}
		}, nil
	})
}

func resetCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "reset",
		Short: "Return the lab to its starting state",
		Long: `Return a running lab to its starting state. Nothing changes unless every element answers.

reset deletes the messages, and the subscribers and faults that were added, also from the folder
of --data. The clock returns to real time, and links that were cut are restored.`,
		Args: cobra.NoArgs,
	}
	return actOnLab(cmd, func(ctx context.Context, fleet *control.Fleet, _ []string) (any, func(io.Writer), error) {
		clock, err := changeWholeLab(ctx, fleet, func() error { return fleet.StartOver(ctx) })
		if err != nil {
			return nil, nil, err
		}
		if !fleet.Lab().HasExternal() {
			links, cancel := context.WithTimeout(ctx, statusTimeout)
			defer cancel()
			_ = fleet.AwaitLinks(links) // status tells of one that stays down
		}
		return clock, func(w io.Writer) { fmt.Fprintln(w, "the lab is reset") }, nil
	})
}

// changeWholeLab changes nothing unless every element answers.
func changeWholeLab(ctx context.Context, fleet *control.Fleet, change func() error) (clock labClock, err error) {
	_, err = quickStatuses(ctx, fleet)
	if err != nil {
		return clock, err
	}
	fleet.SetPatience(workTimeout)
	err = change()
	if err != nil {
		return clock, err
	}
	statuses, err := fleet.Statuses(ctx)
	for _, s := range statuses {
		clock.Offset = max(clock.Offset, s.ClockOffset)
	}
	return clock, err
}
