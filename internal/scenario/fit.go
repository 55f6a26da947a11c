package scenario

import (
	"errors"
	"fmt"
	"io/fs"
	"reflect"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/yamlx"
)

// LoadSuite reads scenarios that were written for the default lab, and lays them over
// base. One that does not fit there is no fault of the user's: it will be skipped.
func LoadSuite(fsys fs.FS, folder string, base *lab.Config) ([]*Scenario, error) {
	all, err := LoadFS(fsys, folder, lab.Default())
	numbers := renumbering(base)
	for i, s := range all {
		fitted, err := build(renumber(s.doc, numbers), renumberRow(s.row, numbers), base)
		if placed, ok := errors.AsType[*yamlx.Error](err); ok {
			err = placed.Err
		}
		if err != nil {
			s.lab, s.skip = base, "it does not fit this lab: "+err.Error()
		} else {
			fitted.Name, all[i] = s.Name, fitted
		}
	}
	return all, err
}

// Skipped tells whether Run will skip the scenario without touching its fleet.
func (s *Scenario) Skipped() bool { return s.skip != "" }

// renumbering turns the default lab's numbers into those that base has under the same names.
func renumbering(base *lab.Config) *strings.Replacer {
	var pairs []string
	usual := lab.Default()
	for name, s := range usual.Subscribers {
		if own := base.Subscribers[name]; own != nil {
			pairs = append(pairs, s.MSISDN.String(), own.MSISDN.String(), s.IMSI.String(), own.IMSI.String())
		}
	}
	for name, e := range usual.Elements {
		if own := base.Elements[name]; own != nil {
			pairs = append(pairs, e.GT.String(), own.GT.String())
		}
	}
	return strings.NewReplacer(pairs...)
}

func renumber(n *yamlx.Node, numbers *strings.Replacer) *yamlx.Node {
	out := *n
	out.Text, out.Pairs, out.Items = numbers.Replace(n.Text), renumberRow(n.Pairs, numbers), nil
	for _, item := range n.Items {
		out.Items = append(out.Items, renumber(item, numbers))
	}
	return &out
}

func renumberRow(pairs row, numbers *strings.Replacer) (out row) {
	for _, p := range pairs {
		out = append(out, yamlx.Pair{Key: p.Key, Value: renumber(p.Value, numbers)})
	}
	return out
}

// beyondReach tells why a scenario needs more of an external node than the wire gives, as
// far as that shows before it runs. Steps find out the rest as they go.
func (s *Scenario) beyondReach(base *lab.Config) string {
	has := func(kind string) bool {
		return slices.ContainsFunc(s.steps, func(st step) bool { return st.name == kind })
	}
	for _, name := range base.Names() {
		e := base.Elements[name]
		switch {
		case !e.External:
		case s.lab.Wiring() != base.Wiring() || !reflect.DeepEqual(e, s.lab.Elements[name]):
			return fmt.Sprintf("it changes the network, and %s is external", name)
		case s.changesSubscribers(base, e.Role):
			return fmt.Sprintf("it has subscribers of its own, and %s is external", name)
		case has("advance") && slices.Contains(s.Tags, string(e.Role)):
			return fmt.Sprintf("it moves the clock, and %s is external", name)
		case e.Role == lab.SMSC && has("sms") && (plays(base, lab.IWMSC) || plays(base, lab.GMSC)) && !judgesSubmission(s.Tags, base):
			return fmt.Sprintf("%s is external, and has no link to the gateways that smslab plays", name)
		}
	}
	return ""
}

func plays(cfg *lab.Config, role lab.Role) bool {
	name := cfg.First(role)
	return name != "" && !cfg.Elements[name].External
}

// judgesSubmission tells whether a scenario is about submission to an external IWMSC alone.
func judgesSubmission(tags []string, cfg *lab.Config) bool {
	return !plays(cfg, lab.IWMSC) && slices.Contains(tags, string(lab.IWMSC)) && !slices.Contains(tags, string(lab.GMSC))
}

// changesSubscribers tells whether a scenario changes what a role holds of its subscribers.
func (s *Scenario) changesSubscribers(base *lab.Config, role lab.Role) bool {
	if role != lab.HLR && role != lab.VMSC && role != lab.SGSN {
		return false
	}
	held := func(cfg *lab.Config) map[string]lab.Subscriber {
		all := map[string]lab.Subscriber{}
		for name, subscriber := range cfg.Clone().Subscribers {
			if role == lab.HLR {
				subscriber.Presence, subscriber.Handset = lab.Presence{At: subscriber.At, SGSN: subscriber.SGSN}, lab.Handset{}
			}
			all[name] = *subscriber
		}
		return all
	}
	return !reflect.DeepEqual(held(base), held(s.lab)) || len(s.lab.Ranges) != len(base.Ranges)
}
