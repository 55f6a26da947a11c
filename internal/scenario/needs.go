package scenario

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/lab/feature"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// need is an optional feature of one element.
type need struct {
	element string
	feature feature.Name
}

// parseNeeds reads names like status-reports, which is asked of each role that has that
// feature, and like gmsc.map-v3.
func parseNeeds(n *yamlx.Node, cfg *lab.Config) (needs []need, err error) {
	for _, item := range n.AsList() {
		dot := strings.LastIndexByte(item.Text, '.')
		element, name := item.Text[:max(dot, 0)], feature.Name(item.Text[dot+1:])
		if dot < 0 {
			roles := feature.Roles(name)
			if roles == nil {
				return nil, item.Errorf("needs: %w", suggest.Unknown("feature", string(name), feature.Names()))
			}
			for _, role := range roles {
				if first := cfg.First(lab.Role(role)); first != "" {
					needs = append(needs, need{first, name})
				}
			}
			continue
		}
		if cfg.Elements[element] == nil {
			return nil, item.Errorf("needs: %w", suggest.Unknown("element", element, cfg.Names()))
		}
		if known := feature.Names(string(cfg.Elements[element].Role)); !slices.Contains(known, string(name)) {
			return nil, item.Errorf("needs: %s: %w", element, suggest.Unknown("feature", string(name), known))
		}
		needs = append(needs, need{element, name})
	}
	return needs, nil
}

// Needs tells whether the scenario needs a feature of an element in a role.
func (s *Scenario) Needs(role lab.Role, name feature.Name) bool {
	return slices.ContainsFunc(s.needs, func(n need) bool { return n.feature == name && s.lab.Elements[n.element].Role == role })
}

// finding is what a session knows of a need.
type finding struct {
	report.Feature
	unprobed string // why its probe cannot be played in this lab
	err      error  // why its probe gave no answer
}

// unmet tells why a scenario must be skipped for a feature. What the lab does not say is probed, once.
func (n *Session) unmet(ctx context.Context, s *Scenario, fleet *control.Fleet) (reason string, err error) {
	for _, want := range s.needs {
		e := s.base.Elements[want.element]
		if e == nil { // the scenario's own
			continue
		}
		offered, stated := s.base.Offers(want.element, want.feature)
		switch {
		case stated && offered:
			continue
		case stated:
			return fmt.Sprintf("%s does not offer %s, as the lab says", want.element, want.feature), nil
		}
		found := n.probe(ctx, want, s.base, fleet)
		switch {
		case found.err != nil:
			return "", CannotJudge("the probe of %s for %s gave no answer: %w", want.element, want.feature, found.err)
		case found.unprobed != "":
			return fmt.Sprintf("%s cannot be probed for %s: %s", want.element, want.feature, found.unprobed), nil
		case !found.Offered:
			return fmt.Sprintf("%s does not offer %s", want.element, want.feature), nil
		}
	}
	return "", nil
}

func (n *Session) probe(ctx context.Context, want need, base *lab.Config, fleet *control.Fleet) finding {
	if found, known := n.findings[want]; known {
		return found
	}
	if n.findings == nil {
		n.findings = map[need]finding{}
	}
	n.findings[want] = finding{err: errors.New("it needs itself")}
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
		return finding{unprobed: fmt.Sprintf("probes address the element named %s, so declare its features", role)}, true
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
	return all[0].layOver(base, renumbering(base)), nil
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

// Features lists what a lab declares of its external elements, and what has been probed.
func (n *Session) Features(base *lab.Config) (all []report.Feature) {
	for _, element := range base.Names() {
		e := base.Elements[element]
		if !e.External {
			continue
		}
		for _, text := range feature.Names(string(e.Role)) {
			name := feature.Name(text)
			if offered, stated := base.Offers(element, name); stated {
				declared := report.Feature{Element: element, Name: text, Offered: offered, Declared: true}
				if probe, err := loadProbe(e.Role, name, base); err == nil {
					declared.Description = probe.Name
				}
				all = append(all, declared)
			} else if found := n.findings[need{element, name}]; found.Name != "" && found.err == nil {
				all = append(all, found.Feature)
			}
		}
	}
	return all
}
