package scenario

import (
	"context"
	"errors"
	"fmt"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/lab/feature"
	"github.com/smslab/smslab/internal/scenario/report"
)

func (n *Session) probe(ctx context.Context, want need, base *lab.Config, fleet *control.Fleet) finding {
	if found, known := n.findings[want]; known {
		return found
	}
	if n.findings == nil {
		n.findings = map[need]finding{}
	}
	n.findings[want] = finding{err: errors.New("the probe needs its own feature")}
	found, lasting := n.playProbe(ctx, want, base, fleet)
	if lasting {
		n.findings[want] = found
	} else {
		delete(n.findings, want)
	}
	return found
}

// playProbe also tells whether what it found will hold for the rest of the run.
func (n *Session) playProbe(ctx context.Context, want need, base *lab.Config, fleet *control.Fleet) (found finding, lasting bool) {
	role := base.Elements[want.element].Role
	if want.element != string(role) {
		return finding{unprobed: fmt.Sprintf("probes work only for the element named %s, so declare the features in the lab file", role)}, true
	}
	s, err := loadProbe(role, want.feature, base)
	if err != nil {
		return finding{err: err}, true
	}
	if s.Skipped() {
		return finding{unprobed: s.skip}, true
	}
	found.Feature = report.Feature{Element: want.element, Name: string(want.feature), Description: s.Name}
	if lacking, err := n.unmet(ctx, s, fleet); err != nil || lacking != "" {
		found.err = err
		return found, err == nil
	}
	r := n.newRunner(s, fleet)
	defer r.close(ctx)
	found.Offered, found.err = r.playProbe(ctx)
	n.keepViolations(r)
	_, refuted := errors.AsType[*failure](found.err)
	return found, found.err == nil || refuted
}

func loadProbe(role lab.Role, name feature.Name, base *lab.Config) (*Scenario, error) {
	file, text := feature.Probe(string(role), name)
	all, err := Parse(file, text, lab.Default())
	if err != nil {
		return nil, err
	}
	return all[0].buildOn(base, renumbering(base)), nil
}

// playProbe lets the last assertion decide. The actions after it clean up, whatever it found.
func (r *Runner) playProbe(ctx context.Context) (offered bool, err error) {
	last := len(r.steps) - 1
	for !r.steps[last].asserts {
		last--
	}
	if err := r.prepare(ctx); err != nil {
		return false, err
	}
	if at, err := r.playSteps(ctx, r.steps[:last]); err != nil {
		return false, fmt.Errorf("%s:%d: %w", r.File, at.line, err)
	}
	_, err = r.playSteps(ctx, r.steps[last:last+1])
	if _, refuted := errors.AsType[*failure](err); err != nil && !refuted {
		return false, err
	}
	offered = err == nil
	if _, err := r.playSteps(ctx, r.steps[last+1:]); err != nil {
		return false, err
	}
	return offered, r.finish(ctx)
}
