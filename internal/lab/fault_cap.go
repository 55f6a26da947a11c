package lab

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/trace"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/internal/text/suggest"
)

// checkCAPOperation is for a fault on a gsmSCF, or on an operation of CAP.
func (c *Config) checkCAPOperation(f *Fault) error {
	op, ok := gsmcap.OperationByName(f.Operation)
	switch scfs := c.controllers(); {
	case f.Operation == "":
	case !ok:
		return suggest.Unknown("operation of a gsmSCF", f.Operation, []string{gsmcap.InitialDPSMS.String(), gsmcap.EventReportSMS.String()})
	case !op.ToSCF():
		return fmt.Errorf("%s is the gsmSCF's own answer: put the fault on its initialDPSMS", op)
	case len(scfs) == 0:
		return fmt.Errorf("no element of this lab answers %s: add one with the role scf", op)
	case !slices.Contains(scfs, f.Element):
		return fmt.Errorf("%s does not answer %s: put the fault on %s", f.Element, op, strings.Join(scfs, " or "))
	}
	if f.Raw != nil || f.Duplicate {
		return errors.New("raw and duplicate are for MAP: a gsmSCF takes error, delay, silence, abort or reject")
	}
	return nil
}

// CAPFailure is the error that a fault of a gsmSCF answers with, or nil. Any code can be given by number.
func (f *Fault) CAPFailure() (*gsmcap.Error, error) {
	if f.Error == "" {
		return nil, nil
	}
	e := new(gsmcap.Error)
	if e.Code.UnmarshalText([]byte(f.Error)) != nil {
		return nil, suggest.Unknown("CAP error", f.Error, trace.CAPErrors())
	}
	var given gsmcap.ErrorParameter
	if err := field.Fill(&given, f.With.Node); err != nil {
		return nil, err
	}
	if given.Resource.Present && e.Code != gsmcap.SystemFailure || given.Refusal.Present && e.Code != gsmcap.TaskRefused {
		return nil, errors.New("with: systemFailure has unavailableNetworkResource, taskRefused has taskRefused, and the other errors have no parameter")
	}
	e.Resource, e.Refusal = given.Resource.Value, given.Refusal.Value
	return e, nil
}

// AnswersCAP lists the CAP operations on which the role can have a fault: those that a
// serving node invokes.
func (r Role) AnswersCAP() []gsmcap.OpCode {
	return slices.DeleteFunc(slices.Clone(r.Description().ServesCAP), func(op gsmcap.OpCode) bool { return !op.ToSCF() })
}
