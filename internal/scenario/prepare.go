package scenario

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/lab/feature"
	"github.com/smslab/smslab/internal/script/invoke"
	"github.com/smslab/smslab/internal/text/yamlx"
	gsmmap "github.com/smslab/smslab/map"
)

const (
	// maxPrimed keeps a large lab's scenarios from each starting with a flood.
	maxPrimed = 10
)

// prepare gives the lab the scenario's starting state.
func (r *runner) prepare(ctx context.Context) error {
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
	if err != nil && !isLabs(err) {
		return unjudged{err}
	}
	return err
}

func (r *runner) startOwn(ctx context.Context) error {
	if err := r.fleet.Quiesce(ctx); err != nil {
		return err
	}
	if err := r.fleet.Start(ctx, r.lab); err != nil {
		return err
	}
	return r.settle(ctx)
}

func (r *runner) awaitLinks(ctx context.Context) error {
	start := time.Now()
	var down []control.DownLink
	err := r.fleet.WatchLinks(ctx, func(now []control.DownLink) (bool, error) {
		down = now
		return len(down) == 0 || r.session.linkDown || time.Since(start) > r.session.LinkTimeout, nil
	})
	r.session.linkDown = len(down) > 0
	if err == nil && len(down) > 0 {
		return cannotJudge("the link %v", down[0])
	}
	return err
}

// primer is one message that undoes, for a subscriber, what earlier scenarios may have left in an external node.
type primer struct {
	subscriber, from, to, operation string
}

// prime registers the subscribers at an external HLR and clears their waiting data, and has
// an external SMSC deliver what it holds. Then our elements start anew.
func (r *runner) prime(ctx context.Context) error {
	steps := r.Scenario
	preparation := *steps
	preparation.versions, preparation.timeout = anyVersion, max(r.timeout, defaultTimeout)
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

func (r *runner) sendPrimers(ctx context.Context) (sent []primer, err error) {
	cfg := r.lab
	external := func(name string) bool { return cfg.Elements[name] != nil && cfg.Elements[name].External }
	// A success clears MNRF, MCEF and the list (GSM 09.02 20.4.3). readyForSM would too, but with
	// no flag set it starts the HLR's timer for a late report, which the scenario's own would meet.
	var success field.Values
	if err := success.UnmarshalJSON([]byte(`{"sm-DeliveryOutcome": "successfulTransfer"}`)); err != nil {
		return nil, err
	}
	names := cfg.SubscriberNames()
	for _, name := range names[:min(len(names), maxPrimed)] {
		s := cfg.Subscribers[name]
		hlr, at, gmsc, iwmsc := cfg.Home(s), cfg.Serving(s), cfg.First(lab.GMSC), cfg.First(lab.IWMSC)
		offered, stated := cfg.Offers(hlr, feature.Mobility)
		if external(hlr) && own(cfg, at) && (offered || !stated) {
			sent = append(sent, primer{name, at, hlr, gsmmap.UpdateLocation.Name})
			err = errors.Join(err, r.fleet.Move(ctx, name, at))
		}
		if external(hlr) && own(cfg, gmsc) {
			sent = append(sent, primer{name, gmsc, hlr, gsmmap.ReportSMDeliveryStatus.Name})
			err = errors.Join(err, r.fleet.Invoke(ctx, gmsc, invoke.Request{To: hlr, Operation: gsmmap.ReportSMDeliveryStatus.Name, Subscriber: name, With: success}))
		}
		if external(cfg.First(lab.SMSC)) && external(iwmsc) && own(cfg, hlr) {
			sent = append(sent, primer{name, hlr, iwmsc, gsmmap.AlertServiceCentre.Name})
			err = errors.Join(err, r.fleet.Invoke(ctx, hlr, invoke.Request{To: iwmsc, Operation: gsmmap.AlertServiceCentre.Name, Subscriber: name}))
		}
	}
	r.moved = time.Now()
	return sent, err
}

// checkPrimer demands that the node was reached and answered. Only a location update must
// succeed: a node may lawfully refuse a report or an alert that it has no use for.
func (r *runner) checkPrimer(p primer) error {
	s, about := r.lab.Subscribers[p.subscriber], fmt.Sprintf("the %s that prepares subscriber %s", p.operation, p.subscriber)
	request, line := -1, &pattern{operation: p.operation}
	for i := range r.messages {
		m := r.asNamedBy(line, i)
		concerns := m.Fields.Child("map").First("imsi").Matches(s.IMSI.String()) || m.Fields.Child("map").First("msisdn").Matches(s.MSISDN.String())
		if m.Kind == trace.Invoke && m.From == p.from && m.Operation == p.operation && concerns {
			request = i
		}
	}
	if request < 0 || r.messages[request].Lost {
		hint := "check the lab's links and routes"
		if i := slices.IndexFunc(r.lab.NoWays(), func(gap lab.NoWay) bool { return gap.From == p.from && gap.To == p.to }); i >= 0 {
			hint = r.lab.NoWays()[i].String()
		}
		return cannotJudge("%s did not reach %s: %s", about, p.to, hint)
	}
	i, answered := r.dialogues.Answers[request]
	op, _ := gsmmap.OperationByName(r.messages[request].Operation)
	switch answer := &r.messages[i]; {
	case !answered && op.Unconfirmed:
	case !answered:
		return cannotJudge("%s did not answer %s: check that it routes %s's global title and point code back", p.to, about, p.from)
	case answer.Kind == trace.Returned:
		return cannotJudge("%s was returned with %s: check %s's gt and point_code in the lab file", about, answer.Error, p.to)
	case answer.Kind != trace.Result && op == gsmmap.UpdateLocation.Operation:
		return cannotJudge("%s answered %s with %s: provision IMSI %s there, or give the lab file your numbers; for an HLR that takes no location updates, declare `features: {%s: false}`",
			p.to, about, strings.TrimSpace(string(answer.Kind)+" "+answer.Error), s.IMSI, feature.Mobility)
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
