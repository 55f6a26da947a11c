package scenario

import (
	"context"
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
			return fmt.Sprintf("%s does not offer %s, according to the lab file", want.element, want.feature), nil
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
