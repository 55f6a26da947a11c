package live

import (
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/internal/proto/cbsp"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/tcap"
)

// choices are what a fault can be made of.
type choices struct {
	Faults  []faultChoice `json:"faults"`
	Rejects []string      `json:"rejects"`
}

type faultChoice struct {
	Element    string            `json:"element"`
	Operations []operationChoice `json:"operations"`
	Errors     []string          `json:"errors"`
	// Effects are the keys of a fault that the element takes.
	Effects []string `json:"effects"`
	// BySubscriber is false where requests name none.
	BySubscriber bool `json:"by_subscriber"`
}

type operationChoice struct {
	Name   string   `json:"name"`
	Errors []string `json:"errors"`
}

func (p *page) choices(*http.Request) (choices, error) {
	cfg, c := p.fleet.Lab(), choices{Faults: []faultChoice{}}
	for _, name := range cfg.Own() {
		role := cfg.Elements[name].Role
		choice := faultChoice{Element: name, Operations: answeredBy(role), Errors: []string{}, Effects: effectsOn(role), BySubscriber: role != lab.BSC}
		for i := range choice.Operations {
			op := &choice.Operations[i]
			// The page's form has no place for an error's parameter.
			op.Errors = slices.DeleteFunc(op.Errors, func(e string) bool {
				return cfg.CheckFault(&lab.Fault{Element: name, Operation: op.Name, Error: e}) != nil
			})
			choice.Errors = append(choice.Errors, op.Errors...)
		}
		slices.Sort(choice.Errors)
		if choice.Errors = slices.Compact(choice.Errors); len(choice.Operations) > 0 {
			c.Faults = append(c.Faults, choice)
		}
	}
	for problem := tcap.DuplicateInvokeID; problem <= tcap.UnexpectedLinkedOperation; problem++ {
		c.Rejects = append(c.Rejects, strings.TrimPrefix(problem.String(), "invoke:"))
	}
	return c, nil
}

func effectsOn(role lab.Role) []string {
	switch role {
	case lab.BSC:
		return []string{"error", "delay", "silence"}
	case lab.SCF:
		return []string{"error", "delay", "silence", "abort", "reject"}
	}
	return []string{"error", "delay", "silence", "abort", "reject", "duplicate"}
}

func answeredBy(role lab.Role) (all []operationChoice) {
	for _, op := range gsmmap.Operations() {
		if role.Serves(op) {
			choice := operationChoice{op.Name, []string{}}
			for _, code := range op.Errors {
				choice.Errors = append(choice.Errors, code.String())
			}
			all = append(all, choice)
		}
	}
	if role == lab.SCF {
		all = append(all, operationChoice{gsmcap.InitialDPSMS.String(), trace.CAPErrors()}, operationChoice{gsmcap.EventReportSMS.String(), []string{}})
	}
	for _, t := range slices.Sorted(maps.Keys(cbsp.TypeNames)) {
		if role == lab.BSC && t.IsRequest() {
			all = append(all, operationChoice{t.String(), slices.Sorted(maps.Values(cbsp.CauseNames))})
		}
	}
	return all
}
