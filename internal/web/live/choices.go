package live

import (
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/proto/smpp"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/tcap"
)

// choices are what the forms offer.
type choices struct {
	Faults  []faultChoice `json:"faults"`
	Rejects []string      `json:"rejects"`
	// These are empty unless smslab plays an SMSC.
	Outcomes       []string      `json:"outcomes"`
	SMPPOperations []string      `json:"smpp_operations"`
	SMPPStatuses   []smpp.Status `json:"smpp_statuses"`

	Radios []mobile.Radio `json:"radios"`
}

// usualStatuses are those that an application has to survive, the commonest first.
var usualStatuses = []smpp.Status{
	smpp.StatusThrottled, smpp.StatusQueueFull, smpp.StatusSystemError, smpp.StatusSubmitFailed, smpp.StatusBadDest, smpp.StatusBadSource,
	smpp.StatusBadMessageLength, smpp.StatusBadBindState, smpp.StatusBindFailed, smpp.StatusBadPassword, smpp.StatusUnknownError,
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
	cfg, c := p.fleet.Lab(), choices{Faults: []faultChoice{}, Outcomes: []string{}, SMPPOperations: []string{}, SMPPStatuses: []smpp.Status{}}
	for _, name := range cfg.Own() {
		role := cfg.Elements[name].Role
		if role == lab.SMSC {
			c.Outcomes, c.SMPPOperations, c.SMPPStatuses = lab.OutcomeNames(), lab.SMPPOperations(), usualStatuses
		}
		choice := faultChoice{Element: name, Operations: answeredBy(role), Errors: []string{}, Effects: effectsOn(role), BySubscriber: !role.Description().ServesCBSP}
		for i := range choice.Operations {
			op := &choice.Operations[i]
			// The page's form has no place for an error's parameter.
			op.Errors = slices.DeleteFunc(op.Errors, func(e string) bool {
				return cfg.CheckFault(&lab.Fault{Element: name, Operation: op.Name, Error: e}) != nil
			})
			choice.Errors = append(choice.Errors, op.Errors...)
		}
		slices.Sort(choice.Errors)
		choice.Errors = slices.Compact(choice.Errors)
		if len(choice.Operations) > 0 {
			c.Faults = append(c.Faults, choice)
		}
	}
	for problem := tcap.DuplicateInvokeID; problem <= tcap.UnexpectedLinkedOperation; problem++ {
		c.Rejects = append(c.Rejects, strings.TrimPrefix(problem.String(), "invoke:"))
	}
	for radio := mobile.Normal; radio <= mobile.IllegalEquipment; radio++ {
		c.Radios = append(c.Radios, radio)
	}
	return c, nil
}

func effectsOn(role lab.Role) []string {
	switch {
	case role.Description().ServesCBSP:
		return []string{"error", "delay", "silence"}
	case len(role.AnswersCAP()) > 0:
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
	for _, op := range role.AnswersCAP() {
		choice := operationChoice{op.String(), []string{}}
		if op.HasErrors() {
			choice.Errors = trace.CAPErrors()
		}
		all = append(all, choice)
	}
	for _, t := range slices.Sorted(maps.Keys(cbsp.TypeNames)) {
		if role.Description().ServesCBSP && t.IsRequest() {
			all = append(all, operationChoice{t.String(), slices.Sorted(maps.Values(cbsp.CauseNames))})
		}
	}
	return all
}
