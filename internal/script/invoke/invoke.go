// Package invoke makes a MAP or CAP invocation, or a raw TCAP message, of a user's description.
package invoke

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/internal/text/suggest"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
)

// Request describes what an element is to send.
type Request struct {
	To        string         `json:"to"` // an element, a subscriber or a number
	Operation string         `json:"operation,omitzero"`
	Version   gsmmap.Version `json:"version,omitzero"`
	// Subscriber supplies the mandatory fields that say whom the operation is about.
	Subscriber string       `json:"subscriber,omitzero"`
	With       field.Values `json:"with,omitzero"`
	// Open is the MAP-OPEN, which has the IMSI where sm-RP-DA is an LMSI.
	Open field.Values `json:"open,omitzero"`
	// Raw is the operation's argument or, with no operation, a whole TCAP message.
	Raw        field.Hex `json:"raw,omitzero"`
	Calling    string    `json:"calling,omitzero"`
	CalledSSN  uint8     `json:"called_ssn,omitzero"`
	CallingSSN uint8     `json:"calling_ssn,omitzero"`

	CalledTitle  *lab.TitleKind `json:"called_title,omitzero"`
	CallingTitle *lab.TitleKind `json:"calling_title,omitzero"`
}

// Invocation is a Request that is ready to send.
type Invocation struct {
	To gsmmap.Destination
	// Operation is nil for CAP, and for a raw TCAP message.
	Operation *gsmmap.Operation
	Arg       gsmmap.Parameter
	TCAP      []byte

	CAP        gsmcap.Arg
	CAPContext gsmcap.Context
}

// Prepare checks r against the lab and builds what the element called from will send.
func (r *Request) Prepare(cfg *lab.Config, from string) (in Invocation, err error) {
	self := cfg.Elements[from]
	if self == nil {
		return in, fmt.Errorf("from: %w", suggest.Unknown("element", from, cfg.Names()))
	}
	if len(self.Role.Subsystems()) == 0 {
		return in, fmt.Errorf("from: %s does not speak MAP: send from a gmsc, iwmsc, hlr, vmsc or sgsn", from)
	}
	if r.Raw != nil && (r.With.Node != nil || r.Subscriber != "") {
		return in, errors.New("raw is the whole argument: leave out with and subscriber")
	}
	if r.Operation == "" {
		if len(r.Raw) == 0 || r.Version != 0 {
			return in, errors.New("give an operation, or else a whole TCAP message as raw, with no version")
		}
		in.TCAP = r.Raw
		in.To, err = r.destination(cfg, self, nil)
		return in, err
	}
	if op, ok := gsmcap.OperationByName(r.Operation); ok {
		return r.prepareCAP(cfg, self, op)
	}
	in.Operation, err = lab.OperationNamed(r.Operation)
	if err != nil {
		return in, err
	}
	if r.Version != 0 && !slices.Contains(versionsOf(in.Operation), r.Version) {
		return in, fmt.Errorf("version: %s has no version %d: use one of %d", in.Operation, r.Version, versionsOf(in.Operation))
	}
	in.To, err = r.destination(cfg, self, in.Operation)
	if err != nil {
		return in, err
	}
	if r.Raw != nil {
		in.Arg = (*gsmmap.Raw)(&r.Raw)
		return in, nil
	}
	known, unknown, err := r.withoutUnknown()
	if err != nil {
		return in, err
	}
	in.Arg, err = known.argument(cfg, self, in.Operation)
	if err != nil || unknown == nil {
		return in, err
	}
	err = in.addUnknown(unknown)
	return in, err
}

// versionsOf includes the versions in which op goes by an older name.
func versionsOf(op *gsmmap.Operation) []gsmmap.Version {
	return slices.DeleteFunc([]gsmmap.Version{gsmmap.V1, gsmmap.V2, gsmmap.V3}, func(v gsmmap.Version) bool { return op.In(v) == nil })
}

func (r *Request) destination(cfg *lab.Config, self *lab.Element, op *gsmmap.Operation) (to gsmmap.Destination, err error) {
	err = cmp.Or(r.CalledTitle.Check(), r.CallingTitle.Check())
	if err != nil {
		return to, err
	}
	called, err := r.calledDigits(cfg)
	if err != nil {
		return to, fmt.Errorf("to: %w", err)
	}
	calling := self.GT.Digits
	if r.Calling != "" {
		calling, err = number(cfg, r.Calling)
		if err != nil {
			return to, fmt.Errorf("calling: %w", err)
		}
	}
	// The operation implies the subsystems (TS 29.002 6.1.3).
	calledSSN, callingSSN := uint8(sccp.MSC), self.Role.Subsystems()[0]
	switch {
	case op == nil:
		if cfg.Subscribers[r.To] != nil {
			calledSSN = uint8(sccp.HLR)
		}
	case lab.HLR.Serves(op):
		calledSSN = uint8(sccp.HLR)
		if self.Role == lab.VMSC && op.Family != gsmmap.ShortMsgGateway {
			callingSSN = uint8(sccp.VLR)
		}
	case lab.VMSC.Serves(op) && !carriesMessage(op):
		calledSSN = uint8(sccp.VLR)
	}
	if e := cfg.Elements[r.To]; e != nil && len(e.Role.Subsystems()) > 0 && (calledSSN == uint8(sccp.MSC) || !slices.Contains(e.Role.Subsystems(), calledSSN)) {
		calledSSN = e.Role.Subsystems()[0]
	}
	if err := field.Fill(&to.Open, r.Open.Node); err != nil {
		return to, err
	}
	to.Version = r.Version
	to.Called = sccp.E164(called, sccp.SSN(cmp.Or(r.CalledSSN, calledSSN)))
	to.Calling = sccp.E164(calling, sccp.SSN(cmp.Or(r.CallingSSN, callingSSN)))
	r.CalledTitle.Apply(&to.Called)
	cmp.Or(r.CallingTitle, self.CallingTitle).Apply(&to.Calling)
	return to, nil
}

// calledDigits also takes the digits of a global title that is no E.164 number: an IMSI, or one with a routing number.
func (r *Request) calledDigits(cfg *lab.Config) (bcd.Digits, error) {
	signals, err := bcd.ParseSignals(r.To)
	title := bcd.Digits(signals)
	_, decimal := title.Uint()
	if err == nil && !title.IsZero() && !lab.ValidName(r.To) && (r.CalledTitle != nil || !decimal) {
		return title, nil
	}
	return number(cfg, r.To)
}

// number reads an element's name, a subscriber's name or a number.
func number(cfg *lab.Config, text string) (bcd.Digits, error) {
	if e := cfg.Elements[text]; e != nil && !e.GT.IsZero() {
		return e.GT.Digits, nil
	}
	if s := cfg.Subscribers[text]; s != nil {
		return s.MSISDN.Digits, nil
	}
	var n lab.Number
	if n.UnmarshalText([]byte(text)) != nil {
		return n.Digits, fmt.Errorf("%w (or write a number like +447700900001)",
			suggest.Unknown("element or subscriber", text, append(cfg.Names(), cfg.SubscriberNames()...)))
	}
	return n.Digits, nil
}
