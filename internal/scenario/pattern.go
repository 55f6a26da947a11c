package scenario

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/rp"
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
			return n.Errorf("any_of stands alone in its item: put with and save under each of its lines")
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
			return pair.Key.Errorf("%q does not name two ends: write it like `%s`", pair.Key.Text, patternExample)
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
			return with.Errorf("with has fields and their values, like {msisdn: +447700900102}")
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
	case slices.Contains(names, name):
		return name, nil
	case name == trace.SME:
		return name, nil
	case name == "any":
		return "", nil
	}
	if inTrace, s := cfg.LookUp(name); s != nil {
		return inTrace, nil
	}
	return "", suggest.Unknown("element or subscriber", name, names)
}

// Spelling returns a name as the list spells it, or nothing if it is not there.
func Spelling(name string, valid []string) string {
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
	p.malformed = field.SameName(words[len(words)-1], string(trace.Malformed))
	if p.malformed && len(words) > 1 {
		words = words[:len(words)-1]
	}
	name, rest := words[0], words[1:]
	if kind := Spelling(name, bareKinds); kind != "" {
		p.kind, p.causes = trace.Kind(kind), eitherOf(rest)
		return nil
	}
	p.operation = Spelling(name, trace.InternalNames())
	if p.operation != "" {
		return p.parseOutcome(n, rest)
	}
	// CBSP's RESET is in capitals, and so differs from MAP's reset.
	p.operation = Spelling(name, trace.BroadcastNames())
	if p.operation == name || p.operation != "" && Spelling(name, trace.Operations()) == "" {
		return p.parseBroadcast(n, rest)
	}
	p.operation = Spelling(name, trace.SMPPNames())
	if p.operation != "" {
		return p.parseStatuses(n, rest)
	}
	p.operation = Spelling(name, slices.Concat(trace.RPNames(), trace.RelayNames()))
	if p.operation != "" {
		if len(rest) == 0 {
			return nil
		}
		if p.operation != rp.Error.String() {
			return n.Errorf("nothing may follow %s: its answer is RP-ACK or RP-ERROR", p.operation)
		}
		causes := &yamlx.Node{Kind: yamlx.List, File: n.File, Line: n.Line}
		for _, text := range eitherOf(rest) {
			causes.Items = append(causes.Items, &yamlx.Node{Kind: yamlx.Scalar, File: n.File, Line: n.Line, Text: text})
		}
		c, err := parseAlternatives("rp-cause", causes, p.shape().Find("rp-cause"))
		p.fields = append(p.fields, wanted{"rp-cause", c})
		return err
	}
	errorNames := trace.Errors()
	p.operation = Spelling(name, trace.CAPOperations())
	if p.operation != "" {
		errorNames = trace.CAPErrors()
	} else {
		p.operation = Spelling(name, trace.Operations())
	}
	if p.operation == "" {
		return n.Errorf("%w", suggest.Unknown("operation", name, slices.Concat(trace.Operations(), trace.CAPOperations(), trace.RPNames(), trace.RelayNames(), trace.SMPPNames(), trace.BroadcastNames(), trace.InternalNames(), bareKinds)))
	}
	p.kind = trace.Invoke
	if len(rest) == 0 {
		return nil
	}
	p.kind, p.causes = trace.Kind(Spelling(rest[0], answers)), eitherOf(rest[1:])
	switch {
	case p.kind == "" && Spelling(rest[0], errorNames) != "":
		return n.Errorf("write it as `%s error %s`", name, rest[0])
	case p.kind == "":
		return n.Errorf("%w", suggest.Unknown("answer", rest[0], answers))
	case p.kind == trace.Result && p.isCAP():
		return n.Errorf("%s has no result: %s", p.operation, capAnswer())
	case p.kind == trace.Result && p.causes != nil:
		return n.Errorf("nothing may follow result: fields go under with")
	case p.kind == trace.Error:
		return p.spellCauses(n, "", errorNames)
	}
	return nil
}

// capAnswer shows what stands in CAP in place of a result.
func capAnswer() string {
	for _, role := range lab.Roles() {
		d := role.Description()
		if slices.Contains(d.SendsCAP, gsmcap.ContinueSMS) {
			return fmt.Sprintf("a %s answers with an operation, like `%s -> vmsc: continueSMS`", d.Title, role)
		}
	}
	return "the answer is another operation"
}

func (p *pattern) isCAP() bool { return slices.Contains(trace.CAPOperations(), p.operation) }

// parseStatuses reads what follows the name of an SMPP PDU. A response with none is a success.
func (p *pattern) parseStatuses(n *yamlx.Node, words []string) error {
	p.kind, p.causes = trace.SMPP, eitherOf(words)
	if p.causes == nil && p.operation != smpp.GenericNack.String() {
		p.causes = []string{""}
	}
	for i, typed := range p.causes {
		var status smpp.Status
		if err := status.UnmarshalText([]byte(cmp.Or(typed, "0"))); err != nil {
			return n.Errorf("%w", err)
		}
		p.causes[i] = ""
		if status != smpp.StatusOK {
			p.causes[i] = status.String()
		}
	}
	return nil
}

// eitherOf reads names with | or the word "or" between them.
func eitherOf(words []string) (names []string) {
	if len(words) == 0 {
		return nil
	}
	for name := range strings.SplitSeq(strings.ReplaceAll(strings.Join(words, " "), " or ", "|"), "|") {
		names = append(names, strings.TrimSpace(name))
	}
	return names
}

func (p *pattern) spellCauses(n *yamlx.Node, prefix string, known []string) error {
	for i, typed := range p.causes {
		name := Spelling(typed, known)
		if number, err := strconv.ParseUint(typed, 10, 8); err == nil && p.isCAP() {
			name = gsmcap.ErrorCode(number).String()
		} else if err == nil { // a code, which may have no name
			var code gsmmap.ErrorCode
			_ = code.UnmarshalText([]byte(typed))
			name = code.String()
		}
		if name == "" {
			return n.Errorf("%w", suggest.Unknown("error", typed, known))
		}
		p.causes[i] = prefix + name
	}
	return nil
}

// parseOutcome reads what follows the name of an internal event.
func (p *pattern) parseOutcome(n *yamlx.Node, words []string) error {
	p.kind, p.causes = trace.Internal, []string{strings.ToLower(strings.Join(words, " "))}
	switch {
	case slices.Contains([]string{"", "result", "error"}, p.causes[0]):
		return nil
	case !strings.EqualFold(words[0], "error"):
		return n.Errorf("%s stands alone, or with result, error or error CAUSE", p.operation)
	}
	p.causes = eitherOf(words[1:])
	return p.spellCauses(n, "error ", trace.InternalCauses())
}

// shape has every field that a message which fits p can have.
func (p *pattern) shape() *field.Node {
	if p.kind != "" {
		shape := trace.Shape(p.kind, p.operation, "")
		if p.kind == trace.Error && len(p.causes) == 1 {
			shape = trace.Shape(p.kind, p.operation, p.causes[0])
		}
		return shape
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
