package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/follow"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/text/number"
	"github.com/smslab/smslab/internal/text/plural"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/web/assets"
	"github.com/spf13/cobra"
)

type tailFlags struct {
	lab         command.LabFlags
	filter      follow.Filter
	subscribers []string
	since       time.Duration
	asJSON      bool
}

func tailCommand() *cobra.Command {
	var f tailFlags
	cmd := &cobra.Command{
		Use:   "tail [SUBSCRIBER...]",
		Short: "Draw the live call flow of a lab, until Ctrl-C",
		Long: `Draw the call flow of a running lab as the messages pass, until Ctrl-C.

A message is shown if it passes every filter that you give. A filter may have several values,
with commas. A message that has not arrived after 2 s is drawn as lost.

tail continues when the lab is reset or restarted, and says so on standard error.
It also says when it has lost events, which happens under load.`,
		Example: `  smslab tail
  smslab tail +447700900102 --since 5m
  smslab tail --element hlr --errors
  smslab tail --protocol smpp --json`,
		RunE: f.run,
	}
	f.lab.AddFile(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&f.subscribers, "subscriber", nil, "only messages about this `SUBSCRIBER`: a name, an MSISDN or an IMSI")
	flags.StringSliceVar(&f.filter.Elements, "element", nil, "only messages from, to or through the element with this `NAME`")
	flags.StringSliceVar(&f.filter.Operations, "operation", nil, "only this `OPERATION` and its answers, like mt-ForwardSM or submit_sm")
	flags.StringSliceVar(&f.filter.Protocols, "protocol", nil, "only this `PROTOCOL`: "+strings.Join(follow.Protocols, ", "))
	flags.BoolVar(&f.filter.Errors, "errors", false, "only errors, rejects, aborts, and messages that were lost or malformed")
	addDurationFlag(cmd, &f.since, "since", 0, "start with the messages of the last `DURATION` that the lab still keeps")
	flags.BoolVar(&f.asJSON, "json", false, "write each message as a line of JSON, with all its fields")
	return cmd
}

func (f *tailFlags) run(cmd *cobra.Command, subscribers []string) error {
	from := time.Now().Add(-f.since)
	ctx, stop := command.AsFeed(cmd)
	defer stop()
	cfg, err := f.lab.LoadStanding(cmd)
	if err != nil {
		return err
	}
	err = errors.Join(
		spell("element", f.filter.Elements, append(cfg.Names(), trace.SME)),
		spell("operation", f.filter.Operations, follow.Operations()),
		spell("protocol", f.filter.Protocols, follow.Protocols))
	if err != nil {
		return err
	}
	fleet := control.NewFleet(cfg, nil)
	defer fleet.Close()
	fleet.SetPatience(statusTimeout)
	statuses, err := quickStatuses(ctx, fleet)
	if len(statuses) == 0 {
		return explainDown(err)
	}
	for _, id := range append(subscribers, f.subscribers...) {
		who, err := identify(ctx, fleet, id)
		if err != nil {
			return err
		}
		f.filter.Subscribers = append(f.filter.Subscribers, who)
	}

	var failed error
	write := f.writer(cmd.OutOrStdout(), cfg)
	var feed follow.Feed
	feed.Note = func(text string) { tell(cmd, "%s", text) }
	feed.Show = func(s *follow.Sighting) {
		if failed == nil && f.filter.Keeps(s) {
			failed = write(s)
		}
		if failed != nil {
			stop()
		}
	}
	if !cfg.Traced() {
		feed.Note("the lab has `trace: false`, so it reports no messages")
	}
	feed.Note("following " + plural.Count(len(cfg.Own()), "element") + ". Ctrl-C stops.")
	feed.Run(ctx, fleet, from)
	if errors.Is(failed, syscall.EPIPE) || cmd.Context().Err() != nil {
		return nil
	}
	return failed
}

func (f *tailFlags) writer(out io.Writer, cfg *lab.Config) func(*follow.Sighting) error {
	if f.asJSON {
		lines := json.NewEncoder(out)
		lines.SetEscapeHTML(false)
		return func(s *follow.Sighting) error { return lines.Encode(s) }
	}
	lanes := []string{trace.HandsetLane}
	for _, role := range assets.Lanes() {
		lanes = append(lanes, cfg.Names(lab.Role(role))...)
		if role == trace.SME {
			lanes = append(lanes, role)
		}
	}
	ladder := trace.NewLiveLadder(lanes)
	return func(s *follow.Sighting) error {
		_, err := io.WriteString(out, ladder.Row(&s.Message))
		return err
	}
}

// spell replaces each of a flag's values by the valid name that it stands for.
func spell(flag string, values, valid []string) error {
	for i, typed := range values {
		if slices.Contains(valid, typed) {
			continue
		}
		values[i] = scenario.Spelling(typed, valid)
		if values[i] == "" {
			return fmt.Errorf("--%s: %w", flag, suggest.Unknown(flag, typed, valid))
		}
	}
	return nil
}

// identify finds a subscriber's other numbers. A number that the lab does not know stands for itself.
func identify(ctx context.Context, fleet *control.Fleet, id string) (follow.Subscriber, error) {
	name, s := fleet.Lab().FindSubscriber(id)
	if s != nil {
		return follow.Subscriber{Name: name, MSISDN: s.MSISDN.String(), IMSI: s.IMSI.String()}, nil
	}
	h, err := fleet.HandsetWithLatest(ctx, id, 0)
	if err == nil {
		return follow.Subscriber{Name: h.Name, MSISDN: strings.TrimPrefix(h.MSISDN, "+"), IMSI: h.IMSI}, nil
	}
	readings := number.Readings(id)
	if len(readings) == 0 {
		return follow.Subscriber{}, fleet.Lab().UnknownSubscriber(id)
	}
	return follow.Subscriber{Name: readings[len(readings)-1].String(), MSISDN: readings[0].String()}, nil
}
