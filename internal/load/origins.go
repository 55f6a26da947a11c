package load

import (
	"fmt"
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// completedLab is the plan's lab, or a copy with a second network if a flow lacks that.
func (p *Plan) completedLab() (*lab.Config, error) {
	if p.Lab.Interworks() {
		return p.Lab, nil
	}
	cfg := p.Lab
	for _, share := range p.Mix {
		flow, err := share.Flow.definition()
		if err != nil {
			return nil, err
		}
		if !flow.Foreign {
			continue
		}
		if cfg.Links != nil {
			return nil, fmt.Errorf("the flow %s needs a second network, and the lab lists its own links: add `networks` and their links", flow.Name)
		}
		cfg = cfg.Clone()
		err = overlay(cfg, "networks: {abroad: {}}")
		if err == nil && flow.Adds != nil {
			err = overlay(cfg, flow.Adds(cfg))
		}
		if err != nil {
			return nil, fmt.Errorf("the flow %s adds the network abroad, which does not fit the lab: add `networks` yourself: %w", flow.Name, err)
		}
	}
	return cfg, nil
}

func overlay(cfg *lab.Config, text string) error {
	docs, err := yamlx.Parse("--flow", []byte(text))
	if err != nil || len(docs) == 0 {
		return err
	}
	return cfg.Overlay(docs[0])
}

// origins names the elements that the flows start from: the home network's by role, and another network's GMSC.
func (p *Plan) origins() (home map[lab.Role]string, foreign string, err error) {
	cfg := p.Lab
	home = map[lab.Role]string{}
	for _, share := range p.Mix {
		flow, err := share.Flow.definition()
		if err != nil {
			return nil, "", err
		}
		for _, role := range flow.Needs {
			if cfg.FirstIn(cfg.HomeNetwork(), role) == "" {
				return nil, "", fmt.Errorf("the flow %s needs an element of the role %s: add one to the lab", share.Flow, role)
			}
		}
		for _, role := range flow.Origins(p) {
			home[role] = played(cfg, cfg.HomeNetwork(), role)
			if home[role] == "" {
				return nil, "", fmt.Errorf("the flow %s starts at a %s that smslab plays, and the lab has none: add one, or choose another --flow", share.Flow, role)
			}
		}
		if !flow.Foreign {
			continue
		}
		foreign = foreignGMSC(cfg)
		if foreign == "" {
			return nil, "", fmt.Errorf("the flow %s starts at a gmsc that smslab plays in another network, and the lab has none: add one", share.Flow)
		}
	}
	return home, foreign, nil
}

// played names a network's element of a role that is not external, or none.
func played(cfg *lab.Config, network string, role lab.Role) string {
	names := cfg.NamesIn(network, role)
	if network != "" && len(names) > 1 { // the one that has the network's subscribers
		names = slices.Insert(names, 0, cfg.FirstIn(network, role))
	}
	for _, name := range names {
		if !cfg.Elements[name].External {
			return name
		}
	}
	return ""
}

func foreignGMSC(cfg *lab.Config) string {
	for _, network := range cfg.NetworkNames() {
		name := played(cfg, network, lab.GMSC)
		if name != "" && network != cfg.HomeNetwork() {
			return name
		}
	}
	return ""
}

// hostedOf lists the origins in an order that all shards agree on.
func hostedOf(home map[lab.Role]string, foreign string) (names []string) {
	for _, role := range slices.Sorted(maps.Keys(home)) {
		names = append(names, home[role])
	}
	if foreign != "" {
		names = append(names, foreign)
	}
	return names
}

// onlyRouting tells whether the flows touch nothing but one origin and the HLRs.
func (p *Plan) onlyRouting(home map[lab.Role]string) bool {
	return len(home) == 1 && !slices.ContainsFunc(p.Mix, func(s Share) bool {
		flow, _ := s.Flow.definition() // origins has seen to it
		return !flow.OnlyRouting
	})
}
