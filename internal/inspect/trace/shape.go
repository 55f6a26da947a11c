package trace

import (
	"sync"

	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/network/relay"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/internal/proto/smpp"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/rp"
)

// Operations lists the names of the MAP operations.
func Operations() []string {
	var names []string
	for _, op := range gsmmap.Operations() {
		names = append(names, op.Name)
	}
	return names
}

// Errors lists the names of the MAP errors.
func Errors() []string {
	var names []string
	for _, code := range gsmmap.ErrorCodes() {
		names = append(names, code.String())
	}
	return names
}

// RPNames lists the names of the messages between a handset and its MSC.
func RPNames() []string {
	return []string{rp.Data.String(), rp.Ack.String(), rp.Error.String(), rp.SMMA.String()}
}

// RelayNames lists the names of the messages between an SMSC and its gateways.
func RelayNames() []string {
	return []string{relay.MOData.String(), relay.MTData.String(), relay.Ack.String(), relay.Error.String(), relay.AlertSC.String()}
}

// SME names the application at the far end of an SMPP session.
const SME = "sme"

// SMPPNames lists the names of the PDUs between an SMSC and an application.
func SMPPNames() []string { return smpp.CommandNames() }

// InternalNames lists the steps inside a serving node (TS 29.002 8.2, 12.7, 12.8).
func InternalNames() []string {
	return []string{"SendInfoForMO-SMS", "SendInfoForMT-SMS", "Page", "Search"}
}

// InternalCauses lists the errors of those steps: MAP's, and some that never reach the wire.
func InternalCauses() []string {
	return append(Errors(), "busySubscriber", "unknownLocationArea", "noSubscriberReply")
}

// Shape returns a tree without values of every field that a message's Fields can
// have. An empty operation or error name stands for any.
// The tree is shared, and must not be changed.
func Shape(kind Kind, operation, errorName string) *field.Node {
	key := shapeKey{kind, operation, errorName}
	shape, known := shapes.Load(key)
	if !known {
		shape = newShape(kind, operation, errorName)
		shapes.Store(key, shape)
	}
	return shape.(*field.Node)
}

type shapeKey struct {
	kind                 Kind
	operation, errorName string
}

// shapes keeps each tree, since the scenarios of a suite ask for the same few many times.
var shapes sync.Map

func newShape(kind Kind, operation, errorName string) *field.Node {
	switch kind {
	case RP:
		return field.NewGroup("", dissect.Shape(dissect.RP)...)
	case Relay:
		return field.NewGroup("", dissect.Shape(dissect.Relay)...)
	case SMPP:
		return field.NewGroup("", dissect.Shape(dissect.SMPP)...)
	case CBSP, RSL, CBCH:
		return field.NewGroup("", dissect.Shape(dissect.Layer(kind))...)
	case Internal:
		return field.NewGroup("")
	default: // the kinds that TCAP carries
	}
	shape := field.NewGroup("", dissect.Shape(dissect.M3UA)...)
	if kind == Invoke || kind == Result || kind == Error || kind == Reject {
		shape.Add(dissect.ComponentShape(parameters(kind, operation, errorName)...)...)
		shape.Add(capShape(kind, operation))
	}
	return shape
}

func parameters(kind Kind, operation, errorName string) []gsmmap.Parameter {
	if _, ok := gsmcap.OperationByName(operation); ok {
		return nil
	}
	var params []gsmmap.Parameter
	for _, op := range gsmmap.Operations() {
		switch {
		case operation != "" && !field.SameName(op.Name, operation):
		case kind == Invoke:
			params = append(params, op.NewArg())
		case kind == Result:
			params = append(params, op.NewResult())
		}
	}
	for _, code := range gsmmap.ErrorCodes() {
		if kind == Error && (errorName == "" || field.SameName(code.String(), errorName)) {
			params = append(params, code.NewParameter())
		}
	}
	return params
}
