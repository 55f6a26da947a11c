package lab

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/trace"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/internal/text/number"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/tcap"
)

// Fault makes an element misbehave when it is asked to perform an operation, or gives messages an outcome.
type Fault struct {
	Element    string  `json:"element"` // see FaultElements
	Outcome    Outcome `json:"outcome,omitzero"`
	Operation  string  `json:"operation,omitzero"`  // empty for all that the element serves
	Subscriber string  `json:"subscriber,omitzero"` // a name, an MSISDN or an IMSI
	Prefix     Prefix  `json:"prefix,omitzero"`     // of an MSISDN or an IMSI
	Account    string  `json:"account,omitzero"`    // an SMPP system_id

	Times       *uint32      `json:"times,omitzero"` // nil for always
	Probability *Probability `json:"probability,omitzero"`
	Seed        uint64       `json:"seed,omitzero"`

	// Delay and Duplicate go with the element's own answer, or with one of those below.
	Delay     Duration `json:"delay,omitzero"`
	Duplicate bool     `json:"duplicate,omitzero"`

	Error   string       `json:"error,omitzero"`
	With    field.Values `json:"with,omitzero"` // the error's parameter
	Raw     field.Hex    `json:"raw,omitzero"`  // the error's parameter, or else the result
	Reject  Problem      `json:"reject,omitzero"`
	Abort   bool         `json:"abort,omitzero"`
	Silence bool         `json:"silence,omitzero"`

	// These are for SMPP. Accepted has the request carried out at once, whatever its response.
	Disconnect bool         `json:"disconnect,omitzero"`
	Receipt    ReceiptFault `json:"receipt,omitzero"`
	Accepted   bool         `json:"accepted,omitzero"`
}

// Problem is the reason of a reject. Without its kind in front, it is an invoke problem.
type Problem struct{ tcap.Problem }

// UnmarshalText reads a name like mistypedParameter or general:mistypedComponent.
func (p *Problem) UnmarshalText(text []byte) error {
	if p.Problem.UnmarshalText([]byte("invoke:"+string(text))) == nil {
		return nil
	}
	return p.Problem.UnmarshalText(text)
}

// MaxFaults bounds the faults of a lab, and of a running element.
const MaxFaults = 1000

const maxDelay = time.Hour

func (c *Config) checkFaults(file *yamlx.Node) error {
	for i := range c.Faults {
		f := &c.Faults[i]
		err := c.CheckFault(f)
		if err == nil && c.Elements[c.FaultElements(f)[0]].External {
			err = fmt.Errorf("%s is external: only an element that smslab plays can be given a fault", c.FaultElements(f)[0])
		} else if i == MaxFaults {
			err = fmt.Errorf("a lab has at most %d faults: use prefix to cover many subscribers", MaxFaults)
		}
		if err != nil {
			if placed, ok := errors.AsType[*yamlx.Error](err); ok && placed.File != "" {
				return err
			}
			return itemError(file, "faults", i, field.Unplaced(err))
		}
	}
	return nil
}

// CheckFault tells why f cannot take effect in c.
func (c *Config) CheckFault(f *Fault) error {
	switch {
	case f.Outcome != 0:
		return cmp.Or(c.checkFaultSMSC(f), c.checkFaultSubscriber(f), f.checkAmounts(), f.checkOutcome())
	case c.IsSMPP(f):
		return cmp.Or(c.checkFaultSMSC(f), c.checkFaultSubscriber(f), f.checkAmounts(), f.checkSMPP())
	case f.Element == "":
		return errors.New(`"element" is missing: name the one that answers, or give an outcome or an SMPP operation`)
	}
	err := cmp.Or(c.checkFaultTarget(f), c.checkFaultSubscriber(f), f.checkAmounts())
	if err != nil {
		return err
	}
	return c.checkFaultAnswer(f)
}

func (f *Fault) checkAmounts() error {
	switch {
	case time.Duration(f.Delay) > maxDelay && f.Outcome == 0:
		return errors.New("delay is at most 1h, which is longer than every timer: use silence for no answer at all")
	case f.Times != nil && *f.Times == 0:
		return errors.New("times is at least 1: leave it out for a fault that stays")
	case f.Probability != nil && !(*f.Probability > 0 && *f.Probability <= 1):
		return errors.New("probability is above 0 and at most 1, like 0.25 or 25%")
	case f.Seed != 0 && f.Probability == nil:
		return errors.New("seed has no effect without probability: add one, or remove seed")
	}
	return nil
}

func countSet(keys ...bool) (n int) {
	for _, set := range keys {
		if set {
			n++
		}
	}
	return n
}

func (c *Config) checkFaultAnswer(f *Fault) error {
	answers := countSet(f.Error != "" || f.Raw != nil, f.Reject.Problem != 0, f.Abort, f.Silence)
	switch {
	case answers > 1:
		return errors.New("a fault has one answer: choose among error, raw, reject, abort and silence")
	case answers == 0 && f.Delay == 0 && !f.Duplicate:
		return errors.New("the fault does nothing: give error, delay, silence, abort, reject, duplicate or raw")
	case f.Silence && f.Delay != 0, f.Duplicate && (f.Silence || f.Abort):
		return errors.New("silence cannot be used with delay or duplicate, and abort cannot be used with duplicate: remove one key")
	case f.With.Node != nil && (f.Error == "" || f.Raw != nil):
		return errors.New("the key with holds the parameter of an error: use it together with error, and without raw")
	}
	var err error
	switch role := c.Elements[f.Element].Role; {
	case role.ControlsMessages():
		_, err = f.CAPFailure()
	case role.Description().ServesCBSP:
		_, err = f.CBSPFailure()
	default:
		_, err = f.Failure()
	}
	return err
}

func (c *Config) checkFaultTarget(f *Fault) error {
	e := c.Elements[f.Element]
	if e == nil {
		return suggest.Unknown("element", f.Element, c.Names())
	}
	if e.Role.Description().ServesCBSP || f.CBSPRequest() != 0 {
		return c.checkCBSPOperation(f)
	}
	if _, isCAP := gsmcap.OperationByName(f.Operation); isCAP || e.Role.ControlsMessages() {
		if err := c.checkCAPOperation(f); err != nil {
			return err
		}
	} else if f.Operation == "" && len(e.Role.Description().Serves) == 0 {
		return fmt.Errorf("%s answers no MAP operation: put the fault on the element that it asks", f.Element)
	} else if f.Operation != "" {
		op, err := OperationNamed(f.Operation)
		if err != nil {
			return err
		}
		// The sender can only hold a request back, and go on as if the error had come.
		withheld := e.Role.Invokes(op) && f.Error != "" && f.Raw == nil && f.Delay == 0 && !f.Duplicate
		if !e.Role.Serves(op) && !withheld {
			servers := slices.DeleteFunc(c.Names(), func(name string) bool { return !c.Elements[name].Role.Serves(op) })
			if len(servers) == 0 {
				return fmt.Errorf("no element of this lab answers %s, and a fault changes an answer", op)
			}
			return fmt.Errorf("%s does not answer %s: put the fault on %s", f.Element, op, strings.Join(servers, " or "))
		}
	}
	return nil
}

func (c *Config) checkFaultSubscriber(f *Fault) error {
	if f.Subscriber == "" {
		return nil
	}
	if !f.Prefix.IsZero() {
		return errors.New("give subscriber or prefix, not both")
	}
	if c.Subscribers[f.Subscriber] == nil && number.Readings(f.Subscriber) == nil {
		return fmt.Errorf("%w (or write an MSISDN or IMSI)", c.UnknownSubscriber(f.Subscriber))
	}
	return nil
}

// Failure is the MAP error that f answers with, or nil. Any code can be given by number.
func (f *Fault) Failure() (gsmmap.UserError, error) {
	if f.Error == "" {
		return nil, nil
	}
	var code gsmmap.ErrorCode
	if code.UnmarshalText([]byte(f.Error)) != nil {
		return nil, suggest.Unknown("error", f.Error, trace.Errors())
	}
	if f.Raw != nil {
		return &gsmmap.RawError{ErrorCode: code, Raw: gsmmap.Raw(f.Raw)}, nil
	}
	var failure gsmmap.UserError = code
	if f.With.Node != nil {
		failure = code.NewParameter()
		if err := field.Fill(failure, f.With.Node); err != nil {
			return nil, err
		}
	}
	if _, err := failure.Append(nil, gsmmap.V3); err != nil {
		return nil, fmt.Errorf("%s: %w; set it under the key with", code.String(), err)
	}
	return failure, nil
}
