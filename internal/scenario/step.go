package scenario

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// PlayFunc carries out one step.
type PlayFunc func(ctx context.Context, r *Runner) error

// Action is a step that has been read: how to play it, and what that takes.
type Action struct {
	Play     PlayFunc
	Controls []string // the elements that it acts on or reads; if one is external, the scenario is skipped
	Unfit    string   // any other reason to skip the scenario in this lab

	lines   []pattern     // the messages that it looks for
	forbids bool          // it demands that none of lines passes
	lasts   time.Duration // real time that it takes on purpose
}

// Acting is an action on elements, which must all be ours.
func Acting(play PlayFunc, controls ...string) Action { return Action{Play: play, Controls: controls} }

type step struct {
	name            string
	line            int
	asserts, awaits bool // as its kind has them
	Action
	item *yamlx.Node // as it was written, with the variables filled in
}

// parseSteps tells found of each mistake.
func parseSteps(n *yamlx.Node, cfg *lab.Config, vars variables, found *yamlx.Mistakes) (steps []step) {
	var err error
	if n != nil && n.Kind == yamlx.Scalar {
		n, err = substitute(n, vars)
	}
	if err == nil && n != nil && n.Kind != yamlx.List && n.Kind != yamlx.Null {
		err = stepsNotAList(n)
	}
	if err != nil {
		found.Add(err)
		return nil
	}
	for _, item := range n.AsList() {
		st, err := fillAndParse(item, cfg, vars)
		steps = append(steps, st)
		if err != nil {
			found.Add(err)
			found.Skip(item)
		}
		if found.Full() {
			break
		}
	}
	return steps
}

// fillAndParse fills in the variables. A step that uses a saved one is read again as it plays.
func fillAndParse(item *yamlx.Node, cfg *lab.Config, vars variables) (step, error) {
	var found yamlx.Mistakes
	var filled *yamlx.Node
	read := found.Read(item, func(item *yamlx.Node) (err error) {
		filled, err = substitute(item, vars)
		return err
	})
	if !read || filled.Pairs == nil && found.Err() != nil {
		return step{}, found.Err()
	}
	incomplete := found.Err() != nil // it lacks the values with unknown variables
	st, err := parseStep(filled, cfg)
	late := st.name != "" && unsaved(item, vars) != ""
	if late {
		st.Play = playLate(item, cfg, vars)
	}
	for _, mistake := range yamlx.Each(err) {
		if !late && !incomplete || misspelt(mistake) {
			found.Add(mistake)
		}
	}
	found.Add(declareSaved(filled, vars))
	return st, found.Err()
}

func stepsNotAList(n *yamlx.Node) error {
	return n.Errorf("steps is a list: start each step with a dash")
}

// parseStep gives a step its name even if its value is wrong.
func parseStep(item *yamlx.Node, cfg *lab.Config) (step, error) {
	kind, err := kindOf(item)
	if err != nil {
		return step{}, err
	}
	key, value := item.Pairs[0].Key, item.Pairs[0].Value
	if len(item.Pairs) > 1 {
		extra := item.Pairs[1].Key
		if kind.Lines && (extra.Text == "with" || extra.Text == "save") {
			return step{}, extra.Errorf("%q stands beside %s: indent it, so that it starts under the first letter of its message", extra.Text, key.Text)
		}
		return step{}, extra.Errorf("%q stands beside %s: indent it if it belongs to that step, or start a new step with a dash", extra.Text, key.Text)
	}
	var found yamlx.Mistakes
	var a Action
	found.Read(value, func(value *yamlx.Node) error {
		a, err = kind.Parse(value, cfg)
		return err
	})
	if found.Err() != nil {
		kind.addMissing(value, &found)
	}
	return step{key.Text, key.Line, kind.asserts, kind.awaits, a, item}, found.Err()
}

// kindOf finds the step that an item of steps names.
func kindOf(item *yamlx.Node) (Step, error) {
	if len(item.Pairs) == 0 {
		return Step{}, item.Errorf("a step is a name, a colon, a space and a value, like `attach: b`")
	}
	key := item.Pairs[0].Key
	kind, ok := stepKinds()[key.Text]
	if !ok {
		return Step{}, key.Errorf("%w", suggest.Unknown("step", key.Text, slices.Collect(maps.Keys(stepKinds()))))
	}
	return kind, nil
}

// SubscriberOf reads the name of one of the lab's subscribers, or their MSISDN or IMSI.
// Of one who has no name it gives the MSISDN.
func SubscriberOf(n *yamlx.Node, cfg *lab.Config) (string, error) {
	if n.Kind != yamlx.Scalar {
		return "", n.Errorf("expected a subscriber's name, found %v", n.Kind)
	}
	name, s := cfg.LookUp(n.Text)
	if s == nil {
		return "", n.Errorf("%w", cfg.UnknownSubscriber(n.Text))
	}
	return name, nil
}

// hostsOf lists the serving nodes at which a subscriber's handset starts.
func hostsOf(name string, cfg *lab.Config) []string {
	s := cfg.Subscriber(name)
	return slices.DeleteFunc(cfg.Names(lab.VMSC, lab.SGSN), func(node string) bool { return s == nil || !cfg.Hosts(node, s) })
}
