package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
)

func sendCommand() *cobra.Command {
	var m control.Message
	cmd := &cobra.Command{
		Use:   "send FROM TO TEXT",
		Short: "Send a short message",
		Long: `Send a short message, and wait until the SMSC has accepted or refused it.
The exit code is 1 if it was refused.

If FROM is a subscriber's name, their handset sends the message (MO). The same holds for the number
of a subscriber who has no name. If FROM is any other number, or a sender ID such as MyBank,
the message starts at the SMSC. TO is a subscriber's name or a number.`,
		Example: "  smslab send a b 'Hello, b'\n  smslab send --from MyBank --to +447700900102 --text 'Your code is 1234'",
	}
	flags := cmd.Flags()
	flags.StringVar(&m.From, "from", "", "the sender, in place of the argument `FROM`")
	flags.StringVar(&m.To, "to", "", "the recipient, in place of the argument `TO`")
	flags.StringVar(&m.Text, "text", "", "the text, in place of the argument `TEXT`")
	flags.TextVar(&m.Data, "hex", field.Hex(nil), "send this 8-bit data, in `HEX`, in place of a text")
	flags.TextVar(&m.Alphabet, "alphabet", m.Alphabet, "the `ALPHABET`: gsm7, 8bit or ucs2; auto chooses the smallest that can encode the text")
	flags.TextVar(&m.Class, "class", m.Class, "the message `CLASS`, from 0 (flash) to 3")
	flags.TextVar(&m.Validity, "validity", m.Validity, "the validity period: a `DURATION`, or the time at which it ends")
	flags.BoolVar(&m.StatusReport, "status-report", false, "request a status report")
	return actOnLab(cmd, func(ctx context.Context, fleet *control.Fleet, args []string) (any, func(io.Writer), error) {
		for _, missing := range []*string{&m.From, &m.To} {
			if *missing == "" && len(args) > 0 {
				*missing, args = args[0], args[1:]
			}
		}
		hasBody := flags.Changed("text") || flags.Changed("hex")
		if m.From == "" || m.To == "" || hasBody == (len(args) > 0) {
			return nil, nil, errors.New("give a sender, a recipient and one text, as in: smslab send a b Hello")
		}
		if !hasBody {
			m.Text = strings.Join(args, " ")
		}
		s, err := send(ctx, fleet, m)
		if err != nil {
			return nil, nil, err
		}
		if s.State == control.Failed {
			err = &command.ExitError{Code: command.ExitFailed}
		}
		return s, func(w io.Writer) { printSubmission(w, s) }, err
	})
}

func send(ctx context.Context, fleet *control.Fleet, m control.Message) (control.Submission, error) {
	s, err := fleet.Send(ctx, m)
	for err == nil && s.State == control.Pending {
		var h control.Handset
		h, err = fleet.HandsetWithLatest(ctx, m.From, 0)
		if err != nil {
			break
		}
		if i := slices.IndexFunc(h.Sent, func(sent control.Submission) bool { return sent.ID == s.ID }); i >= 0 {
			s = h.Sent[i]
		}
		err = control.Sleep(ctx, 10*time.Millisecond)
	}
	fleet.SettleBriefly(ctx)
	return s, err
}

func printSubmission(w io.Writer, s control.Submission) {
	switch {
	case s.State == control.Failed:
		fmt.Fprintf(w, "not sent to %s: %s\n", field.Escape(s.To), field.Escape(s.Error))
	case s.Parts > 1:
		fmt.Fprintf(w, "accepted for %s, in %d parts\n", field.Escape(s.To), s.Parts)
	default:
		fmt.Fprintf(w, "accepted for %s\n", field.Escape(s.To))
	}
}
