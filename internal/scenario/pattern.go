package scenario

import (
	"cmp"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/suggest"
	"github.com/smslab/smslab/internal/trace"
	"github.com/smslab/smslab/internal/yamlx"
	"github.com/smslab/smslab/sms/rp"
)

const patternExample = "gmsc -> hlr: sendRoutingInfoForSM"

// pattern describes a message. Its empty parts fit any message.
type pattern struct {
	line      int
	from, to  string
	kind      trace.Kind
	operation string
	cause     string // the MAP error, or the cause of a reject, an abort or a return
	fields    []wanted
}

// wanted is a field's value as the scenario has it.
type wanted struct{ path, value string }

var (
	// answers follow an operation's name; bareKinds stand without one.
	answers   = []string{string(trace.Result), string(trace.Error), string(trace.Reject), string(trace.Abort), string(trace.Returned)}
	bareKinds = []string{
		string(trace.Begin), string(trace.Continue), string(trace.End), string(trace.Abort),
		string(trace.Reject), string(trace.Returned), string(trace.Malformed),
	}
)

// parsePatterns reads one message or a list of them.
func parsePatterns(n *yamlx.Node, cfg *lab.Config) ([]pattern, error) {
	items := n.AsList()
	if len(items) == 0 {
		return nil, n.Errorf("no message is listed: write them like `- %s`", patternExample)
	}
	patterns := make([]pattern, len(items))
	for i, item := range items {
		if err := patterns[i].parse(item, cfg); err != nil {
			return nil, err
		}
	}
	return patterns, nil
}

func (p *pattern) parse(n *yamlx.Node, cfg *lab.Config) error {
	if n.Kind == yamlx.Scalar && !strings.Contains(n.Text, "->") {
		p.line = n.Line
		return p.parseLabel(n)
	}
	var head *yamlx.Pair
	for _, pair := range n.Pairs {
		switch arrow := strings.Contains(pair.Key.Text, "->"); {
		case pair.Key.Text == "with":
		case arrow && head == nil:
			head = &pair
		case arrow:
			return pair.Key.Errorf("two messages in one item: start each with a dash")
		case head != nil:
			return pair.Key.Errorf("%w (fields go under it)", suggest.Unknown("key", pair.Key.Text, []string{"with"}))
		default:
			return pair.Key.Errorf("%q does not name two ends: write it like `%s`", pair.Key.Text, patternExample)
		}
	}
	if head == nil {
		return n.Errorf("expected a message, like `%s`", patternExample)
	}
	p.line = head.Key.Line
	from, to, _ := strings.Cut(head.Key.Text, "->")
	var err error
	if p.from, err = endOf(from, cfg); err == nil {
		p.to, err = endOf(to, cfg)
	}
	if err != nil {
		return head.Key.Errorf("%w", err)
	}
	if err := p.parseLabel(head.Value); err != nil {
		return err
	}
	if with := n.Get("with"); with != nil {
		if with.Kind != yamlx.Map {
			return with.Errorf("with has fields and their values, like {msisdn: +447700900102}")
		}
		return p.parseFields("", with, p.shape())
	}
	return nil
}

// endOf reads the name of an element or a handset. It is empty for the word any.
func endOf(name string, cfg *lab.Config) (string, error) {
	names := append(cfg.Names(), cfg.SubscriberNames()...)
	switch name = strings.TrimSpace(name); {
	case slices.Contains(names, name):
		return name, nil
	case name == "any":
		return "", nil
	}
	return "", suggest.Unknown("element or subscriber", name, names)
}

// spelling returns a name as the list spells it, or nothing if it is not there.
func spelling(name string, valid []string) string {
	if i := slices.IndexFunc(valid, func(v string) bool { return field.SameName(v, name) }); i >= 0 {
		return valid[i]
	}
	return ""
}

// parseLabel reads what trace.Message.Label writes.
func (p *pattern) parseLabel(n *yamlx.Node) error {
	words := strings.Fields(n.Text)
	if len(words) == 0 {
		return n.Errorf("expected an operation, like `%s`", patternExample)
	}
	name, rest := words[0], words[1:]
	if kind := spelling(name, bareKinds); kind != "" {
		p.kind, p.cause = trace.Kind(kind), strings.Join(rest, " ")
		return nil
	}
	if p.operation = spelling(name, slices.Concat(trace.RPNames(), trace.RelayNames())); p.operation != "" {
		if len(rest) == 0 {
			return nil
		}
		if p.operation != rp.Error.String() {
			return n.Errorf("nothing may follow %s: its answer is RP-ACK or RP-ERROR", p.operation)
		}
		cause := *n
		cause.Text = strings.Join(rest, " ")
		return p.parseFields("rp-cause", &cause, p.shape())
	}
	if p.operation = spelling(name, trace.Operations()); p.operation == "" {
		return n.Errorf("%w", suggest.Unknown("operation", name, slices.Concat(trace.Operations(), trace.RPNames(), trace.RelayNames(), bareKinds)))
	}
	if p.kind = trace.Invoke; len(rest) == 0 {
		return nil
	}
	p.kind, p.cause = trace.Kind(spelling(rest[0], answers)), strings.Join(rest[1:], " ")
	switch {
	case p.kind == "" && spelling(rest[0], trace.Errors()) != "":
		return n.Errorf("write it as `%s error %s`", name, rest[0])
	case p.kind == "":
		return n.Errorf("%w", suggest.Unknown("answer", rest[0], answers))
	case p.kind == trace.Result && p.cause != "":
		return n.Errorf("nothing may follow result: fields go under with")
	case p.kind == trace.Error && p.cause != "":
		typed := p.cause
		if p.cause = spelling(typed, trace.Errors()); p.cause == "" {
			return n.Errorf("%w", suggest.Unknown("error", typed, trace.Errors()))
		}
	}
	return nil
}

// shape has every field that a message which fits p can have.
func (p *pattern) shape() *field.Node {
	if p.kind != "" {
		return trace.Shape(p.kind, p.operation, p.cause)
	}
	// RP-ACK and RP-ERROR exist both on the radio path and at the service centre.
	shape := field.NewGroup("")
	if slices.Contains(trace.RPNames(), p.operation) {
		shape.Add(trace.Shape(trace.RP, p.operation, "").Children...)
	}
	if slices.Contains(trace.RelayNames(), p.operation) {
		shape.Add(trace.Shape(trace.Relay, p.operation, "").Children...)
	}
	return shape
}

// parseFields flattens nested keys to dotted paths. Each item of a list must match.
func (p *pattern) parseFields(path string, n *yamlx.Node, shape *field.Node) error {
	if n.Kind == yamlx.Scalar || n.Text != "" {
		if err := checkValue(n.Text, shape.Find(path)); err != nil {
			return n.Errorf("%s: %w", path, err)
		}
		p.fields = append(p.fields, wanted{path, n.Text})
		return nil
	}
	if len(n.Pairs)+len(n.Items) == 0 {
		return n.Errorf("%s has no value", cmp.Or(path, "with"))
	}
	for _, item := range n.Items {
		if err := p.parseFields(path, item, shape); err != nil {
			return err
		}
	}
	for _, pair := range n.Pairs {
		inner := strings.TrimPrefix(path+"."+pair.Key.Text, ".")
		if err := checkPath(inner, shape); err != nil {
			return pair.Key.Errorf("%s: %w", p.label(), err)
		}
		if err := p.parseFields(inner, pair.Value, shape); err != nil {
			return err
		}
	}
	return nil
}

// checkPath names the first part of a path that leads nowhere.
func checkPath(path string, shape *field.Node) error {
	parts := strings.Split(path, ".")
	within := []*field.Node{shape}
	for i, part := range parts {
		found := shape.Find(strings.Join(parts[:i+1], "."))
		if len(found) == 0 {
			var names []string
			for _, n := range within {
				names = append(names, n.Names()...)
			}
			return suggest.Unknown("field", part, names)
		}
		within = found
	}
	return nil
}

// checkValue refuses a value that none of the fields can have, which expect_none would
// otherwise pass for ever.
func checkValue(value string, fields []*field.Node) (err error) {
	if strings.EqualFold(value, "false") { // any field may be absent
		return nil
	}
	for _, f := range fields {
		refusal := f.Accepts(value)
		if refusal == nil {
			return nil
		}
		err = cmp.Or(err, refusal)
	}
	return err
}
