package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strconv"
	"strings"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/spf13/cobra"
)

func subscriberCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "subscriber",
		Short: "Add, change, show or remove a subscriber and their handset",
		Long: `Add, change, show or remove a subscriber and their handset in a running lab.
NAME is a subscriber's name, MSISDN or IMSI.`,
		Example: `  smslab subscriber add +14155550123
  smslab subscriber set +14155550123 --barred mt
  smslab subscriber show +14155550123
  smslab subscriber remove +14155550123`,
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return cmd.Help()
		}
		return suggest.Unknown("action", args[0], []string{"add", "set", "show", "remove"})
	}
	cmd.AddCommand(addSubscriberCommand(), setSubscriberCommand(), showSubscriberCommand(), removeSubscriberCommand())
	return cmd
}

func addSubscriberCommand() *cobra.Command {
	var n control.NewSubscriber
	cmd := &cobra.Command{
		Use:   "add NUMBER",
		Short: "Add a subscriber with an attached handset",
		Long: `Add a subscriber's HLR record and handset, and wait until the handset has registered.
If this fails, neither remains.`,
		Args: oneNumber,
	}
	cmd.Flags().TextVar(&n.IMSI, "imsi", lab.IMSI{}, "the `IMSI` (default a free one, which the HLR chooses)")
	addSubscriberFlags(cmd, &n.SubscriberChange)
	return actOnLab(cmd, func(ctx context.Context, fleet *control.Fleet, args []string) (any, func(io.Writer), error) {
		n.MSISDN = args[0]
		return shown(fleet.AddSubscriber(ctx, n))
	})
}

func oneNumber(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return fmt.Errorf("give one number, as in: %s +14155550123", cmd.CommandPath())
	}
	return nil
}

func setSubscriberCommand() *cobra.Command {
	var change control.SubscriberChange
	cmd := &cobra.Command{Use: "set NAME", Short: "Change a subscription or its handset", Args: oneSubscriber}
	addSubscriberFlags(cmd, &change)
	return actOnLab(cmd, func(ctx context.Context, fleet *control.Fleet, args []string) (any, func(io.Writer), error) {
		if reflect.ValueOf(change).IsZero() {
			return nil, nil, errors.New("say what to change, as in: smslab subscriber set b --barred mt")
		}
		s, err := fleet.SetSubscriber(ctx, args[0], change)
		if err != nil {
			return nil, nil, err
		}
		fleet.SettleBriefly(ctx)
		return shown(fleet.Subscriber(ctx, s.IMSI))
	})
}

func showSubscriberCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "show NAME", Short: "Show a subscription and its handset", Args: oneSubscriber}
	return actOnLab(cmd, func(ctx context.Context, fleet *control.Fleet, args []string) (any, func(io.Writer), error) {
		return shown(fleet.Subscriber(ctx, args[0]))
	})
}

func removeSubscriberCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "remove NAME", Short: "Remove a subscription and its handset", Args: oneSubscriber}
	return actOnLab(cmd, func(ctx context.Context, fleet *control.Fleet, args []string) (any, func(io.Writer), error) {
		err := fleet.RemoveSubscriber(ctx, args[0])
		if err != nil {
			return nil, nil, err
		}
		fleet.SettleBriefly(ctx)
		removed := struct {
			Removed string `json:"removed"`
		}{args[0]}
		return removed, func(w io.Writer) { fmt.Fprintf(w, "%s is removed\n", field.Escape(args[0])) }, nil
	})
}

func addSubscriberFlags(cmd *cobra.Command, c *control.SubscriberChange) {
	flags := cmd.Flags()
	directions := func(list *lab.Directions) func(string) error {
		return func(text string) (err error) {
			*list, err = lab.ParseDirections(text)
			return err
		}
	}
	attached := func(want bool) func(string) error {
		return func(text string) error {
			yes, err := strconv.ParseBool(text)
			if err != nil {
				return errors.New("write true or false")
			}
			c.Attached = new(yes == want)
			return nil
		}
	}
	flags.BoolFunc("detached", "switch the handset off", attached(false))
	flags.BoolFunc("attached", "switch the handset on", attached(true))
	flags.Func("teleservices", "the subscribed teleservices, as a `LIST` like mo,mt; or none", directions(&c.Teleservices))
	flags.Func("barred", "what call barring stops, as a `LIST` like mo,mt; or none", directions(&c.Barred))
	flags.Func("operator-barred", "what operator determined barring (ODB) stops: a `LIST` of mo, mt and roaming, or none", directions(&c.OperatorBarred))
	flags.Func("memory", "how many message `PARTS` the handset can store, or none for no limit", func(text string) error {
		limit, err := strconv.Atoi(text)
		if text == lab.None {
			limit = mobile.NoLimit
		} else if err != nil || limit < 0 {
			return errors.New("write a number from 0, or none")
		}
		c.Memory = &limit
		return nil
	})
	flags.Func("radio", "the radio `CONDITION`, which decides how paging ends, such as normal, no-coverage or busy", func(text string) error {
		c.Radio = new(mobile.Radio)
		return c.Radio.UnmarshalText([]byte(text))
	})
	flags.StringVar(&c.At, "at", "", "the serving `NODE` (VMSC or SGSN) of the handset")
	cmd.MarkFlagsMutuallyExclusive("attached", "detached")
}

// shown is the outcome of an action that gives a subscriber.
func shown(s control.Subscriber, err error) (any, func(io.Writer), error) {
	if err != nil {
		return nil, nil, err
	}
	return s, func(w io.Writer) { printSubscriber(w, s) }, nil
}

func printSubscriber(w io.Writer, s control.Subscriber) {
	line := func(key, value string) {
		if value != "" {
			fmt.Fprintf(w, "%-16s %s\n", key, field.Escape(value))
		}
	}
	line("name", s.Name)
	line("msisdn", s.MSISDN)
	line("imsi", s.IMSI)
	line("teleservices", s.Teleservices.Text())
	line("barred", s.Barred.Text())
	line("operator barred", s.OperatorBarred.Text())
	line("waiting SMSCs", strings.Join(s.WaitingSCs, ", "))
	if len(s.At) == 0 {
		line("handset", lab.None)
		return
	}
	state, limit := "detached", "no limit"
	if s.Attached {
		state = "attached"
	}
	if s.Memory != nil {
		limit = fmt.Sprint("limit ", *s.Memory)
	}
	line("handset", state+" at "+strings.Join(s.At, " and "))
	line("radio", s.Radio.String())
	line("memory", fmt.Sprintf("%d stored, %s", s.Stored, limit))
}
