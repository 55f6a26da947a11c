package scenario

import (
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

const patternExample = "gmsc -> hlr: sendRoutingInfoForSM"

// pattern describes a message. Its empty parts fit any message.
type pattern struct {
	line      int
	from, to  string
	kind      trace.Kind
	operation string
	// causes are alternatives: for the MAP error, the cause of a reject, an abort or a
	// return, or all that follows an internal event's name.
	causes []string
	fields []wanted
	saves  []saving
	// malformed asks for a message that cannot be read whole. No other line takes one.
	malformed bool
	// fromRoles and toRoles are the other names of an end that is one system with several roles.
	fromRoles, toRoles []string
	anyOf              []pattern // in place of all but line
}

// alternatives lists the patterns of which one must fit.
func (p *pattern) alternatives() (all []*pattern) {
	if p.anyOf == nil {
		return []*pattern{p}
	}
	for i := range p.anyOf {
		all = append(all, p.anyOf[i].alternatives()...)
	}
	return all
}

// wanted is what the scenario asks of a field.
type wanted struct {
	path string
	condition
}

// parsePatterns reads one message or a list of them.
func parsePatterns(n *yamlx.Node, cfg *lab.Config) ([]pattern, error) {
	items := n.AsList()
	if len(items) == 0 {
		return nil, n.Errorf("no message is listed: write them like `- %s`", patternExample)
	}
	patterns := make([]pattern, len(items))
	for i, item := range items {
		if err := patterns[i].parse(item, cfg); err != nil {
			return patterns[:i+1], err
		}
	}
	return patterns, nil
}

func (p *pattern) parse(n *yamlx.Node, cfg *lab.Config) error {
	if n.Kind == yamlx.Scalar && strings.Contains(n.Text, "->") && strings.Contains(n.Text, ":") && !strings.Contains(n.Text, ": ") {
		return n.Errorf("put a space after the colon, like `%s`", patternExample)
	}
	if n.Kind == yamlx.Scalar && !strings.Contains(n.Text, "->") {
		p.line = n.Line
		if err := p.parseLabel(n); err != nil {
			return err
		}
		return field.Place(n, p.checkEnds(cfg))
	}
	if choices := n.Get("any_of"); choices != nil {
		if len(n.Pairs) > 1 {
			return n.Errorf("any_of must be the only key of its item: put with and save under each of its lines")
		}
		var err error
		p.line = n.Line
		p.anyOf, err = parsePatterns(choices, cfg)
		return err
	}
	var head *yamlx.Pair
	for _, pair := range n.Pairs {
		switch arrow := strings.Contains(pair.Key.Text, "->"); {
		case pair.Key.Text == "with" || pair.Key.Text == "save":
		case arrow && head == nil:
			head = &pair
		case arrow:
			return pair.Key.Errorf("two messages in one item: start each with a dash")
		case n.Get("with") != nil && n.Get("with").Kind == yamlx.Null:
			item := *n // the whole item is to blame, not each of its fields
			item.Line = pair.Key.Line
			return item.Errorf("%q stands beside with: indent the fields, so that they are under with", pair.Key.Text)
		case head != nil:
			return pair.Key.Errorf("%w (fields go under it)", suggest.Unknown("key", pair.Key.Text, []string{"with", "save"}))
		default:
			return pair.Key.Errorf("%q does not name a sender and a receiver: write it like `%s`", pair.Key.Text, patternExample)
		}
	}
	if head == nil && len(n.Pairs) > 0 {
		return n.Errorf("%s has a dash of its own: put a space in place of the dash, so that it belongs to the message above", n.Pairs[0].Key.Text)
	}
	if head == nil {
		return n.Errorf("expected a message, like `%s`", patternExample)
	}
	p.line = head.Key.Line
	from, to, _ := strings.Cut(head.Key.Text, "->")
	var err error
	p.from, err = endOf(from, cfg)
	if err == nil {
		p.to, err = endOf(to, cfg)
	}
	if err != nil {
		return head.Key.Errorf("%w", err)
	}
	if err := p.parseLabel(head.Value); err != nil {
		return err
	}
	p.fromRoles, p.toRoles = cfg.OtherRoles(p.from), cfg.OtherRoles(p.to)
	if err := p.checkEnds(cfg); err != nil {
		return head.Key.Errorf("%w", err)
	}
	if with := n.Get("with"); with != nil {
		if with.Kind != yamlx.Map {
			return with.Errorf("with needs fields and their values, like {msisdn: +447700900102}")
		}
		if err := p.parseFields("", with, p.shape()); err != nil {
			return err
		}
	}
	if save := n.Get("save"); save != nil {
		return p.parseSave(save)
	}
	return nil
}

// endOf reads the name of an element, a handset or a cell. It is empty for the word any.
func endOf(name string, cfg *lab.Config) (string, error) {
	names := slices.Concat(cfg.Names(), cfg.SubscriberNames(), cfg.CellNames(cfg.Names(lab.BSC)...))
	name = strings.TrimSpace(name)
	switch {
	case slices.Contains(names, name), name == trace.SME:
		return name, nil
	case name == "any":
		return "", nil
	}
	if inTrace, s := cfg.LookUp(name); s != nil {
		return inTrace, nil
	}
	return "", suggest.Unknown("element or subscriber", name, names)
}
