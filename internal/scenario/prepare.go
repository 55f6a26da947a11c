package scenario

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
	gsmmap "github.com/smslab/smslab/map"
)

// maxPrimed keeps a large lab's scenarios from each starting with a flood.
const maxPrimed = 10

// prepare gives the lab the scenario's starting state.
func (r *Runner) prepare(ctx context.Context) error {
	err := r.bounded(ctx, r.session.LinkTimeout, func(ctx context.Context) error {
		if !r.lab.HasExternal() {
			return r.startOwn(ctx)
		}
		if err := r.fleet.Start(ctx, r.lab); err != nil {
			return err
		}
		if err := r.awaitLinks(ctx); err != nil {
			return err
		}
		return r.prime(ctx)
	})
	if err != nil && !isLabError(err) {
		return unjudged{err}
	}
	return err
}

func (r *Runner) startOwn(ctx context.Context) error {
	if err := r.fleet.Quiesce(ctx); err != nil {
		return err
	}
	if err := r.fleet.Start(ctx, r.lab); err != nil {
		return err
	}
	return r.settle(ctx)
}

func (r *Runner) awaitLinks(ctx context.Context) error {
	start := time.Now()
	var down []control.DownLink
	err := r.fleet.WatchLinks(ctx, func(now []control.DownLink) (bool, error) {
		down = now
		return len(down) == 0 || r.session.linkDown || time.Since(start) > r.session.LinkTimeout, nil
	})
	r.session.linkDown = len(down) > 0
	if err == nil && len(down) > 0 {
		return CannotJudge("the link %v", down[0])
	}
	return err
}

// Preparer is a role's module that knows how to bring an external node to a known state.
type Preparer interface {
	// Primers returns nothing unless the subscriber's element in that role is external.
	Primers(subscriber string, cfg *lab.Config) []Primer
}

// Primer is one MAP operation that undoes, for a subscriber, what earlier scenarios may have left in an external node.
type Primer struct {
	From, To  string
	Operation *gsmmap.Operation
	Send      func(ctx context.Context, fleet *control.Fleet) error
	// Remedy tells the user what to do about a refusal. Without one, any answer will do:
	// a node may lawfully refuse what it has no use for.
	Remedy string
}

type sentPrimer struct {
	Primer
	subscriber string
}

// prime sends the primers and checks their answers. Then our elements start anew.
func (r *Runner) prime(ctx context.Context) error {
	steps := r.Scenario
	preparation := *steps
	preparation.versions = anyVersion
	preparation.timeout = max(r.timeout, defaultTimeout)
	r.Scenario = &preparation
	defer func() { r.Scenario = steps }()

	primers, err := r.sendPrimers(ctx)
	if err != nil || primers == nil {
		return err
	}
	if err := r.awaitAnswers(ctx, r.quiet()); err != nil {
		return err
	}
	for _, p := range primers {
		if err := r.checkPrimer(p); err != nil && r.mentions(p.subscriber) {
			return err
		}
	}
	r.session.keepViolations(r)
	r.evidence = newEvidence(r.lab)
	return r.fleet.Start(ctx, r.lab)
}

func (r *Runner) sendPrimers(ctx context.Context) (sent []sentPrimer, err error) {
	names := r.lab.SubscriberNames()
	for _, name := range names[:min(len(names), maxPrimed)] {
		for _, preparer := range lab.Providers[Preparer]() {
			for _, p := range preparer.Primers(name, r.lab) {
				sent = append(sent, sentPrimer{p, name})
				err = errors.Join(err, p.Send(ctx, r.fleet))
			}
		}
	}
	r.moved = time.Now()
	return sent, err
}

// checkPrimer demands that the node was reached and answered.
func (r *Runner) checkPrimer(p sentPrimer) error {
	s, about := r.lab.Subscribers[p.subscriber], fmt.Sprintf("the %s that prepares subscriber %s", p.Operation.Name, p.subscriber)
	request, line := -1, &pattern{operation: p.Operation.Name}
	for i := range r.messages {
		m := r.asNamedBy(line, i)
		concerns := m.Fields.Child("map").First("imsi").Matches(s.IMSI.String()) || m.Fields.Child("map").First("msisdn").Matches(s.MSISDN.String())
		if m.Kind == trace.Invoke && m.From == p.From && m.Operation == p.Operation.Name && concerns {
			request = i
		}
	}
	if request < 0 || r.messages[request].Lost {
		hint := "check the lab's links and routes"
		if i := slices.IndexFunc(r.lab.NoWays(), func(gap lab.NoWay) bool { return gap.From == p.From && gap.To == p.To }); i >= 0 {
			hint = r.lab.NoWays()[i].String()
		}
		return CannotJudge("%s did not reach %s: %s", about, p.To, hint)
	}
	i, answered := r.dialogues.Answers[request]
	op, _ := gsmmap.OperationByName(r.messages[request].Operation)
	switch answer := &r.messages[i]; {
	case !answered && op.Unconfirmed:
	case !answered:
		return CannotJudge("%s did not answer %s: check that it routes %s's global title and point code back", p.To, about, p.From)
	case answer.Kind == trace.Returned:
		return CannotJudge("%s was returned with %s: check %s's gt and point_code in the lab file", about, answer.Error, p.To)
	case answer.Kind != trace.Result && p.Remedy != "":
		return CannotJudge("%s answered %s with %s: %s", p.To, about, strings.TrimSpace(string(answer.Kind)+" "+answer.Error), p.Remedy)
	}
	return nil
}

// mentions tells whether the steps name a subscriber, or one of their numbers.
func (s *Scenario) mentions(name string) bool {
	subscriber := s.lab.Subscribers[name]
	var in func(n *yamlx.Node) bool
	in = func(n *yamlx.Node) bool {
		return n.Text == name || strings.Contains(n.Text, "${"+name+".") ||
			strings.Contains(n.Text, subscriber.MSISDN.String()) || strings.Contains(n.Text, subscriber.IMSI.String()) ||
			slices.ContainsFunc(n.Items, in) || slices.ContainsFunc(n.Pairs, func(p yamlx.Pair) bool { return in(p.Value) })
	}
	return in(s.doc.Get("steps")) || in(&yamlx.Node{Pairs: s.row})
}
