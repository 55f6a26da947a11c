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

var (
	// answers follow an operation's name; bareKinds stand without one.
	answers   = []string{string(trace.Result), string(trace.Error), string(trace.Reject), string(trace.Abort), string(trace.Returned)}
	bareKinds = []string{
		string(trace.Begin), string(trace.Continue), string(trace.End), string(trace.Abort),
		string(trace.Reject), string(trace.Returned), string(trace.Malformed),
	}
)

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
		return n.Errorf("write %s alone, or followed by result, error or error CAUSE", p.operation)
	}
	p.causes = eitherOf(words[1:])
	return p.spellCauses(n, "error ", trace.InternalCauses())
}
