package scenario

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
)

// SlowTag marks scenarios that take real minutes when a node is external.
const SlowTag = "slow"

// Skipped tells whether Run will skip the scenario without touching its fleet.
func (s *Scenario) Skipped() bool { return s.skip != "" }

// SkipSlow has the scenarios skipped that would keep an external node for minutes.
func SkipSlow(all []*Scenario) {
	for _, s := range all {
		if s.lab.HasExternal() && slices.Contains(s.Tags, SlowTag) && (s.inSuite || s.has("wait")) {
			s.skip = cmp.Or(s.skip, "it takes real minutes: ask for it with --slow or --tag "+SlowTag)
		}
	}
}

func (s *Scenario) has(kind string) bool {
	return slices.ContainsFunc(s.steps, func(st step) bool { return st.name == kind })
}

// beyondReach tells why a scenario needs more of an external node than the wire gives.
func (s *Scenario) beyondReach() string {
	for _, name := range s.base.Names() {
		if why := s.unfitFor(name); why != "" {
			return why
		}
	}
	return s.stepBeyondReach()
}

func (s *Scenario) stepBeyondReach() string {
	for _, st := range s.steps {
		if why := cmp.Or(st.Unfit, st.uncontrolled(s.lab), st.whyInvisible(s.lab)); why != "" {
			return fmt.Sprintf("%s on line %d: %s", st.name, st.line, why)
		}
	}
	return ""
}

func (a *Action) uncontrolled(cfg *lab.Config) string {
	for _, name := range a.Controls {
		if External(cfg, name) {
			return fmt.Sprintf("%s is %v", name, control.ErrNotControlled)
		}
	}
	return ""
}

// unfitFor tells why the scenario as a whole cannot be played with an element, if that is external.
func (s *Scenario) unfitFor(name string) string {
	base, e := s.base, s.base.Elements[name]
	switch {
	case !e.External:
	case s.own && !e.Role.Relays():
		return fmt.Sprintf("it tests smslab's own choices, and %s is external", name)
	case s.lab.Wiring() != base.Wiring() || !reflect.DeepEqual(e, s.lab.Elements[name]):
		if added := s.addedElements(); added != nil {
			return fmt.Sprintf("it changes the network, and %s is external: the lab would need %s", name, strings.Join(added, " and "))
		}
		return fmt.Sprintf("it changes the network, and %s is external", name)
	case s.changesSubscribers(base, e.Role):
		return fmt.Sprintf("it has subscribers of its own, and %s is external", name)
	case s.has("advance") && slices.Contains(s.Tags, string(e.Role)):
		return fmt.Sprintf("it moves the clock, and %s is external", name)
	case name == base.First(lab.SMSC) && s.has("sms") && (plays(base, lab.IWMSC) || plays(base, lab.GMSC)) && !judgesSubmission(s.Tags, base):
		return fmt.Sprintf("%s is external, and has no link to the gateways that smslab plays", name)
	}
	return ""
}

func (s *Scenario) addedElements() (added []string) {
	for _, name := range s.lab.Names() {
		if s.base.Elements[name] == nil {
			added = append(added, name)
		}
	}
	return added
}

// judgesAnotherRole tells why a scenario of the suite is not for an external node on the way
// of its messages. Only of the roles in its tags does it demand no more than the standards do.
func (s *Scenario) judgesAnotherRole() string {
	systems := [][]lab.Role{{lab.SMSC, lab.GMSC, lab.IWMSC}, {lab.HLR}, {lab.VMSC, lab.SGSN}}
	for _, role := range lab.RolesThat(func(d *lab.Description) bool { return d.Border || d.TakesQueries }) {
		systems = append(systems, []lab.Role{role})
	}
	for _, system := range systems {
		external, judged := "", false
		for _, role := range system {
			if name := s.lab.First(role); name != "" && !Own(s.lab, name) {
				external = cmp.Or(external, name)
				judged = judged || slices.Contains(s.Tags, string(role))
			}
		}
		if external != "" && !judged {
			return fmt.Sprintf("it is not written to judge %s, which is external", external)
		}
	}
	return s.judgesAnotherNetwork()
}

// judgesAnotherNetwork is for an external node outside the home network, where the suite judges none.
func (s *Scenario) judgesAnotherNetwork() string {
	for _, name := range s.lab.Names() {
		if External(s.lab, name) && s.lab.NetworkOf(name) != s.lab.HomeNetwork() && s.doc.Get("lab").Get("networks") != nil {
			return fmt.Sprintf("it judges the nodes of the home network, and %s is external", name)
		}
	}
	return ""
}

func plays(cfg *lab.Config, role lab.Role) bool { return Own(cfg, cfg.First(role)) }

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
