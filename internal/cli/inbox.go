package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"net/url"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/network/cellbroadcast"
	"github.com/smslab/smslab/sms/tpdu"
	"github.com/spf13/cobra"
)

// inboxFlags are those of `smslab inbox`.
type inboxFlags struct {
	match, from, since, after string
	wait                      time.Duration
	follow, clear, delete     bool
}

func inboxCommand() *cobra.Command {
	var f inboxFlags
	cmd := &cobra.Command{
		Use: "inbox NAME", Short: "Print the messages that a handset holds, or wait for one", Args: oneSubscriber,
		Long: `Print the messages that a handset holds. NAME is a subscriber's name, MSISDN or IMSI.

With --wait or --match, inbox prints one result: the text of the newest message that passes the
filters, or the first group of --match. The exit code is 1 if there is no such message.
A long message counts when all its parts have arrived.

The message may have arrived before the command started. To be sure that you do not read an old
message, use --clear first, or use --since or --delete.

--since takes a duration like 30s, a time in RFC 3339, or Unix seconds. It uses real time,
which "smslab advance" does not move. With --json, inbox prints the whole message.`,
		Example: `  smslab inbox b
  smslab inbox +14155550123 --clear
  code=$(smslab inbox +14155550123 --wait 5s --match 'code is (\d+)')
  smslab inbox b --follow`,
	}
	flags := cmd.Flags()
	addDurationFlag(cmd, &f.wait, "wait", 0, "wait up to `DURATION` for a message; with --follow, stop after this time")
	flags.StringVar(&f.match, "match", "", "only texts that match `REGEXP`, in Go's syntax; print its first group")
	flags.StringVar(&f.from, "from", "", "only messages from the sender `FROM`: a sender ID, a number or a subscriber's name")
	flags.StringVar(&f.since, "since", "", "only messages that arrived in the last `DURATION`, or after a given time")
	flags.StringVar(&f.after, "after", "", "only stored messages with a higher `ID`")
	flags.BoolVar(&f.follow, "follow", false, "print a line for each message, old and new, until Ctrl-C")
	flags.BoolVar(&f.delete, "delete", false, "delete the stored messages that pass the filters, after reading them")
	flags.BoolVar(&f.clear, "clear", false, "delete all messages and print nothing; it cannot be used with a filter")
	return onLab(cmd, func(ctx context.Context, fleet *control.Fleet, args []string, out answer) error {
		picks := flags.Changed("wait") || flags.Changed("match")
		q, err := control.ParseInboxQuery(url.Values{"match": {f.match}, "from": {f.from}, "since": {f.since}, "after": {f.after}}, time.Now())
		switch {
		case err != nil:
			return fmt.Errorf("--%w", err)
		case f.clear && f != inboxFlags{clear: true}:
			return errors.New("--clear cannot be combined with other flags: run it before the message is sent, or use --delete with --wait")
		case f.follow:
			return f.followInbox(ctx, fleet, args[0], q, out)
		}
		ctx, cancel := context.WithTimeout(ctx, max(f.wait+actTimeout, f.wait))
		defer cancel()
		switch {
		case f.clear:
			return out.give(clearInbox(ctx, fleet, args[0]))
		case picks:
			return out.give(f.pick(ctx, fleet, args[0], q))
		case f == inboxFlags{}:
			return out.give(listInbox(ctx, fleet, args[0]))
		}
		found, err := f.search(ctx, fleet, args[0], q, 0)
		if err != nil {
			return err
		}
		return out.give(found.Messages, func(w io.Writer) {
			for _, m := range found.Messages {
				printReceived(w, m.Received)
			}
		}, nil)
	})
}

func (f *inboxFlags) search(ctx context.Context, fleet *control.Fleet, id string, q control.InboxQuery, wait time.Duration) (control.Inbox, error) {
	found, err := fleet.SearchInbox(ctx, id, q, wait)
	if err == nil && f.delete {
		err = fleet.DeleteFound(ctx, id, found)
	}
	return found, err
}

// pick gives the newest message that fits.
func (f *inboxFlags) pick(ctx context.Context, fleet *control.Fleet, id string, q control.InboxQuery) (any, func(io.Writer), error) {
	start := time.Now()
	fleet.SettleBriefly(ctx) // a message that is on its way is newer than those that are there
	found, err := f.search(ctx, fleet, id, q, f.wait-time.Since(start))
	switch {
	case errors.Is(err, context.Canceled): // Ctrl-C
		return nil, nil, &command.ExitError{Code: command.ExitFailed}
	case err == nil && len(found.Messages) == 0:
		return nil, nil, f.noMessageError(id, found)
	case err != nil:
		return nil, nil, err
	}
	m := found.Newest()
	return m, func(w io.Writer) {
		if len(m.Data) > 0 {
			fmt.Fprintf(w, "%x\n", []byte(m.Data))
			return
		}
		fmt.Fprintln(w, m.Match)
	}, nil
}

func (f *inboxFlags) noMessageError(id string, found control.Inbox) error {
	text := id + " has no message"
	if f.from != "" {
		text += " from " + f.from
	}
	if f.match != "" {
		text += " that matches '" + f.match + "'"
	}
	if f.since != "" || f.after != "" {
		text += " among the new ones"
	}
	if f.wait > 0 {
		text += fmt.Sprint(" after ", f.wait)
	}
	return &command.ExitError{Code: command.ExitFailed, Cause: errors.New(text + found.Obstacle())}
}

// followInbox writes one line for each message.
func (f *inboxFlags) followInbox(ctx context.Context, fleet *control.Fleet, id string, q control.InboxQuery, out answer) error {
	start, came := time.Now(), false
	for {
		left := cmp.Or(f.wait, math.MaxInt64) - time.Since(start)
		found, err := f.search(ctx, fleet, id, q, left)
		if ctx.Err() != nil { // Ctrl-C
			return nil
		}
		for _, m := range found.Messages {
			q.Since, came = m.Arrived, true
			err = cmp.Or(err, f.printLine(out, m))
		}
		switch {
		case err != nil:
			return err
		case !came:
			return f.noMessageError(id, found)
		case left <= 0:
			return nil
		}
	}
}

func (f *inboxFlags) printLine(out answer, m control.InboxMessage) error {
	switch {
	case out.asJSON:
		encoder := json.NewEncoder(out.w)
		encoder.SetEscapeHTML(false)
		return encoder.Encode(m)
	case f.match != "":
		fmt.Fprintln(out.w, field.Escape(m.Match))
	default:
		printReceived(out.w, m.Received)
	}
	return nil
}

func clearInbox(ctx context.Context, fleet *control.Fleet, id string) (any, func(io.Writer), error) {
	err := fleet.Delete(ctx, control.Place{Subscriber: id}, 0)
	if err != nil {
		return nil, nil, err
	}
	return []control.Received{}, func(io.Writer) {}, nil
}

func listInbox(ctx context.Context, fleet *control.Fleet, id string) (any, func(io.Writer), error) {
	_, err := fleet.Storage(ctx, id) // a use of the number, which any_number makes a subscriber
	if err != nil {
		return nil, nil, err
	}
	h, err := fleet.Handset(ctx, id)
	if err != nil {
		return nil, nil, err
	}
	r, err := fleet.Receiver(ctx, id)
	if err != nil {
		return nil, nil, err
	}
	var broadcasts []cellbroadcast.Shown
	if r != nil {
		broadcasts = r.Shown
	}
	return inboxJSON(h, broadcasts), func(w io.Writer) { printInbox(w, h, broadcasts) }, nil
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
		printReceived(w, m)
	}
	for _, m := range broadcasts {
		body := field.Escape(m.Text)
		if m.Data != "" {
			body = "data " + m.Data
		}
		fmt.Fprintf(w, "-  %s  broadcast %d in %s  %s\n", m.Time.Format(time.DateTime), m.ID, m.Cell, body)
	}
}

func printReceived(w io.Writer, m control.Received) {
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
