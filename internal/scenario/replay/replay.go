// Package replay turns a captured exchange into scenarios. It plays each step as it writes
// it, and keeps the most natural one that gives the captured messages.
package replay

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/report"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/transport"
)

// Options say how to read a capture and what to keep of it.
type Options struct {
	Name      string // of the scenario
	Variant   mtp3.Variant
	Anonymize bool
	Notes     io.Writer // is told what was left out
}

// ErrNoLab is wrapped by an error that is not the capture's fault.
var ErrNoLab = errors.New("the lab that tries the scenario out failed")

// lookBack is how many of the latest actions are tried as the cause of a request.
const lookBack = 4

// Write writes the scenarios for a capture as one YAML file.
func Write(ctx context.Context, out io.Writer, in io.Reader, opts Options) error {
	r := reader{variant: opts.Variant}
	if opts.Anonymize {
		r.anonymizer = newAnonymizer()
	}
	if err := r.read(in); err != nil {
		return err
	}
	var documents []string
	omissions, parts := r.omissions(), cut(r.exchanges, r.apps.calls)
	for _, part := range parts {
		name := opts.Name
		if len(parts) > 1 {
			name += fmt.Sprintf(", from frame %d", part[0].frame)
		}
		w := writer{network: newNetwork(part.exchanges(), part.calls())}
		w.head = "name: " + scalar(name) + "\n" + w.network.yaml() + "steps:\n"
		left, err := w.write(ctx, part)
		if err != nil {
			return err
		}
		for _, x := range left {
			omissions = append(omissions, fmt.Sprintf("frame %d, %s: no step reproduces it", x.frame, x.name))
		}
		if len(left) < len(part) {
			documents = append(documents, w.yaml(w.scenes))
		}
	}
	var comments string
	for _, line := range omissions {
		comments += "# Left out: " + line + "\n"
		fmt.Fprintln(opts.Notes, "left out:", line)
	}
	if len(documents) == 0 {
		return errors.New("the capture has no MAP request and no SMPP request that smslab plays: " + cmp.Or(r.advice, "smslab decode shows what it has"))
	}
	_, err := io.WriteString(out, comments+strings.Join(documents, "---\n"))
	return err
}

// writer makes one scenario.
type writer struct {
	network *network
	head    string
	scenes  []scene
	binder  binder
	running *launch.Lab
}

// write returns the requests that it had to leave out.
func (w *writer) write(ctx context.Context, requests part) (left []request, err error) {
	defer func() {
		if w.running != nil {
			err = errors.Join(err, w.running.Stop())
		}
	}()
	for _, c := range requests.calls() {
		if bind := c.session.bind; bind == nil || bind.order < requests[0].order {
			w.prepare(w.binder.ensure(c.session))
		}
	}
	for i, r := range requests {
		var kept bool
		if r.call != nil {
			kept, err = w.writeCall(ctx, r.call)
		} else {
			kept, err = w.keepFirst(ctx, w.candidates(r.exchange, requests[i+1:].exchanges()))
		}
		if err != nil {
			return nil, err
		}
		if !kept {
			left = append(left, r)
		}
	}
	return left, nil
}

// prepare adds steps that no captured message stands for.
func (w *writer) prepare(steps string) {
	if steps != "" {
		w.scenes = append(w.scenes, scene{action: steps, prepares: true})
	}
}

func (w *writer) writeCall(ctx context.Context, c *call) (kept bool, err error) {
	w.prepare(w.binder.before(c))
	if c.request.Command == smpp.Unbind && !w.binder.closes(c.session) {
		return true, nil // it ends with the last session
	}
	kept, err = w.keepFirst(ctx, w.callCandidates(c))
	if kept && c.request.Command.IsBind() && (c.accepted() || c.response == nil && !c.ignored) {
		w.binder.opened(c.session)
	}
	return kept, err
}

// keepFirst goes on with the first candidate that passes, and tells whether one did.
func (w *writer) keepFirst(ctx context.Context, candidates [][]scene) (bool, error) {
	for _, scenes := range candidates {
		passed, err := w.passes(ctx, scenes)
		if passed {
			w.scenes = scenes
		}
		if passed || err != nil {
			return passed, err
		}
	}
	return false, nil
}

// candidates lists the ways to go on with x, the most natural first: it follows from an earlier
// action, a user causes it, or it is invoked; and it ends as it did by itself, through the
// subscriber's state, or through a fault.
func (w *writer) candidates(x *exchange, later []*exchange) (all [][]scene) {
	setups := []string{""}
	if x.outcome == ignored {
		setups = nil // an answer would pass unnoticed
	}
	for _, setup := range []string{x.state(w.network.subscriber(x)), x.fault()} {
		if setup != "" {
			setups = append(setups, setup)
		}
	}
	submissions := w.submissionsFor(x)
	causes := slices.Clone(submissions)
	for i := len(w.scenes) - 1; i >= max(0, len(w.scenes)-lookBack); i-- {
		if w.network.leadsTo(w.scenes[i], x) && !slices.Contains(causes, i) {
			causes = append(causes, i)
		}
	}
	for _, setup := range setups {
		for _, i := range causes {
			s := w.scenes[i]
			s.setup += setup
			s.exchanges = append(slices.Clone(s.exchanges), x)
			all = append(all, replaced(w.scenes, i, s))
		}
	}
	if x.op == gsmmap.InformServiceCentre.Operation {
		return all // it means nothing outside its dialogue
	}
	actions := []string{w.network.userAction(x, later), x.invoke()}
	if len(submissions) > 0 && x.op == gsmmap.SendRoutingInfoForSM.Operation { // the SMSC tries again, after one of its default pauses
		actions = slices.Insert(actions, 0, advance(5*time.Minute), advance(15*time.Minute), advance(time.Hour))
	}
	for _, action := range actions {
		for _, setup := range setups {
			if action != "" {
				all = append(all, then(w.scenes, scene{setup: setup, action: action, exchanges: []*exchange{x}}))
			}
		}
	}
	return all
}

func (w *writer) yaml(scenes []scene) string {
	var out strings.Builder
	out.WriteString(w.head)
	for _, s := range scenes {
		out.WriteString(s.yaml())
	}
	return out.String()
}

// passes plays scenes on a lab inside this process, on free ports of loopback.
func (w *writer) passes(ctx context.Context, scenes []scene) (bool, error) {
	base := lab.Default()
	base.Transport = transport.TCP
	parsed, err := scenario.Parse("capture", []byte(w.yaml(scenes)), base)
	if err != nil {
		return false, nil //nolint:nilerr // a step that cannot take the captured values is one that does not pass
	}
	if w.running == nil {
		if w.running, err = launch.Start(ctx, parsed[0].Lab(), launch.Options{Mode: launch.InProc}); err != nil {
			return false, fmt.Errorf("%w: %w", ErrNoLab, err)
		}
	}
	result, _ := scenario.Run(ctx, parsed[0], w.running.Fleet)
	if ctx.Err() != nil {
		return false, errors.New("interrupted")
	}
	return result.Status == report.Passed, nil
}
