package cli

import (
	"cmp"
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
	"github.com/smslab/smslab/internal/text/yamlx"
)

// broadcastFlags are the keys of a broadcast step, with their help.
var broadcastFlags = [][2]string{
	{"period", "repeat the message after `DURATION`, rounded to units of 1.883 s (default 28s)"},
	{"count", "broadcast the message `N` times (default until it is killed)"},
	{"expires", "kill the message after `DURATION` (default never)"},
	{"category", "the `CATEGORY`: normal, high or background (default normal)"},
	{"scope", "the geographical `SCOPE`: plmn, location-area, cell or cell-immediate (default plmn)"},
	{"channel", "the `CHANNEL`: basic or extended (default basic)"},
	{"code", "the message code `N`, from 0 to 1023 (default the next free code)"},
	{"update", "the update number `N`, from 0 to 15 (default the next number)"},
	{"language", "the `LANGUAGE`, as two letters of ISO 639"},
	{"dcs", "the data coding scheme `N` (default GSM 7-bit if the text allows it, or else UCS2)"},
	{"hex", "send this 8-bit data, in `HEX`, in place of a text"},
	{"cbc", "the `NAME` of the CBC (default the first CBC)"},
}

func broadcastCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "broadcast [ID TEXT | replace ID [TEXT] | kill ID | status ID | load | reset]",
		Short: "Send, replace, kill or list cell broadcast messages",
		Long: `Send a cell broadcast message through the CBC. ID is the message identifier, from 0 to 65535.
The lab needs a CBC and a BSC. With no arguments, broadcast lists the messages and the cells.

  replace  sends the next update of a message
  kill     withdraws a message
  status   asks how often each cell has broadcast a message
  load     asks how full the broadcast channel of each cell is
  reset    deletes all messages in the cells

The command waits for the BSCs, and prints the outcome in each cell.
The exit code is 1 if the request failed in every cell.`,
		Example: `  smslab broadcast 4370 "Flood warning" --area north --period 10s
  smslab broadcast replace 4370 "The water is falling"
  smslab broadcast kill 4370`,
	}
	area := cmd.Flags().StringSlice("area", nil, "the `NAMES` of areas, BSCs or cells, with commas (default all cells)")
	for _, f := range broadcastFlags {
		cmd.Flags().String(f[0], "", f[1])
	}
	return actOnLab(cmd, func(ctx context.Context, fleet *control.Fleet, args []string) (any, func(io.Writer), error) {
		r, err := broadcastRequest(cmd, args)
		if err != nil {
			return nil, nil, field.Unplaced(err)
		}
		if cfg := fleet.Lab().Clone(); cfg.First(lab.CBC) == "" { // cbc-sim may have been started alone
			cfg.AddDefault(lab.CBC)
			fleet = control.NewFleet(cfg, nil)
			fleet.SetPatience(statusTimeout)
			defer fleet.Close()
		}
		var s control.BroadcastState
		r.Area = *area
		if len(args) == 0 {
			s, err = fleet.BroadcastState(ctx, r.CBC)
		} else {
			s, err = fleet.Broadcast(ctx, r)
		}
		if _, down := errors.AsType[*control.UnreachableError](err); down {
			err = fmt.Errorf("%w\nThe lab needs `cbc: {role: cbc}` and `bsc: {role: bsc}` under elements", err)
		}
		if err != nil {
			return nil, nil, err
		}
		if len(args) > 0 && failedEverywhere(s) {
			err = &command.ExitError{Code: command.ExitFailed}
		}
		return s, func(w io.Writer) { printBroadcasts(w, s, len(args) == 0) }, err
	})
}

func failedEverywhere(s control.BroadcastState) bool {
	if len(s.Messages) > 0 {
		return !slices.ContainsFunc(s.Messages[0].Cells, func(c control.CellOutcome) bool { return c.State != cellbroadcast.Failed })
	}
	return !slices.ContainsFunc(s.Cells, func(c control.CellState) bool { return c.Cause == "" })
}

// broadcastRequest reads the command line as a scenario's step is read.
func broadcastRequest(cmd *cobra.Command, args []string) (r control.BroadcastRequest, err error) {
	keys := &yamlx.Node{Kind: yamlx.Map}
	places := []string{"action", "id", "text"}
	if len(args) > 0 && strings.IndexAny(args[0], "0123456789") == 0 {
		places = places[1:]
	}
	if len(args) > len(places) {
		return r, errors.New(`put the text in quotes, as in: smslab broadcast 50 "Hello there"`)
	}
	for i, arg := range args {
		addKey(keys, places[i], arg)
	}
	for _, f := range append(slices.Clone(broadcastFlags), [2]string{"area"}) {
		switch flag := cmd.Flags().Lookup(f[0]); {
		case !flag.Changed:
		case len(args) == 0 && flag.Name != "cbc":
			return r, fmt.Errorf("--%s needs a message, as in: smslab broadcast 50 Hello", flag.Name)
		case flag.Name == "hex": // as in send, since --data is a folder
			addKey(keys, "data", flag.Value.String())
		case flag.Name != "area":
			addKey(keys, flag.Name, flag.Value.String())
		}
	}
	err = yamlx.Decode(keys, &r)
	return r, err
}

func printBroadcasts(w io.Writer, s control.BroadcastState, listing bool) {
	if listing && len(s.Messages) == 0 {
		fmt.Fprintln(w, "no messages")
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, m := range s.Messages {
		body := field.Escape(m.Text)
		if len(m.Data) > 0 {
			body = fmt.Sprintf("data %x", []byte(m.Data))
		}
		fmt.Fprintf(table, "%d (code %d, update %d, every %v) is %s: %s\n", m.ID, m.Code, m.Update, time.Duration(m.Period), m.State, body)
		for _, c := range m.Cells {
			note := string(c.State)
			if c.Cause != "" {
				note += ": " + string(c.Cause)
			}
			if c.Completed != nil {
				note += fmt.Sprintf(" (broadcasts reported: %d)", *c.Completed)
			}
			fmt.Fprintf(table, "  %s\t%s\n", c.Cell, note)
		}
	}
	if len(s.Cells) > 0 {
		fmt.Fprintln(table, "CELL\tBSC\tLOAD\tSTATE")
	}
	for _, c := range s.Cells {
		load := "-"
		if c.Load != nil && c.Background != nil {
			load = fmt.Sprintf("%d%% + %d%% background", *c.Load, *c.Background)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", c.Cell, c.BSC, load, cmp.Or(c.Cause, "up"))
	}
	table.Flush()
}
