package replay

import (
	"cmp"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/tcap"
)

// message is a component, or an abort.
type message struct {
	frame, order int
	label        string           // as an expect line has it
	param        gsmmap.Parameter // nil if it has none
	fields, tpdu *field.Node      // of param, and of the TPDU in it
	version      gsmmap.Version   // 0 if unknown
}

// party is one end of a dialogue.
type party struct {
	gt      string
	sgsn    bool
	element string
}

// dialogue has the initiator first.
type dialogue struct {
	parties   [2]party
	open      gsmmap.OpenInfo
	exchanges []*exchange
	// offered is the lower version with which the responder refused it, or 0.
	offered gsmmap.Version
}

// exchange is a request and what came of it.
type exchange struct {
	*dialogue
	side     int // of the party that asks
	id       tcap.InvokeID
	op       *gsmmap.Operation
	time     time.Time
	request  message
	answer   *message // nil if none came
	outcome  outcome
	cause    string // the error, or the problem of a reject
	returned bool   // by SCCP
}

type outcome uint8

const (
	unanswered outcome = iota
	succeeded
	failed
	rejected
	aborted
	ignored // the capture goes on for longer than anyone would wait
)

func (x *exchange) from() *party { return &x.parties[x.side] }
func (x *exchange) to() *party   { return &x.parties[1-x.side] }

// addressed returns the request's fields. A later message of a dialogue has the addresses
// of the first (TS 29.002 12.9.3).
func (x *exchange) addressed() *field.Node {
	fields := field.NewGroup("")
	for _, f := range x.request.fields.Children {
		if f.Child("no"+f.Name) != nil {
			f = cmp.Or(x.exchanges[0].request.fields.Child(f.Name), f)
		}
		fields.Add(f)
	}
	return fields
}

// operation is the newest that stands for x's, which tells the two uses of forwardSM apart.
func (x *exchange) operation() *gsmmap.Operation {
	switch {
	case x.op.Name != "forwardSM":
		return x.op
	case x.request.fields.First("serviceCentreAddressDA") != nil:
		return gsmmap.MOForwardSM.Operation
	}
	return gsmmap.MTForwardSM.Operation
}

// roles returns those of the party that asks and of the one that answers.
func (x *exchange) roles() (from, to lab.Role) {
	serving := func(p *party) lab.Role {
		if p.sgsn || x.op == gsmmap.UpdateGPRSLocation.Operation {
			return lab.SGSN
		}
		return lab.VMSC
	}
	switch op := x.operation(); {
	case op == gsmmap.InformServiceCentre.Operation:
		return lab.HLR, lab.GMSC
	case op == gsmmap.MTForwardSM.Operation:
		return lab.GMSC, serving(x.to())
	case op == gsmmap.MOForwardSM.Operation:
		return serving(x.from()), lab.IWMSC
	case lab.GMSC.Invokes(op):
		return lab.GMSC, lab.HLR
	case lab.HLR.Serves(op):
		return serving(x.from()), lab.HLR
	case lab.IWMSC.Serves(op):
		return lab.HLR, lab.IWMSC
	}
	return lab.HLR, serving(x.to())
}

// find returns the first value of one of these fields in the request or the answer.
func (x *exchange) find(names ...string) string {
	trees := []*field.Node{x.addressed()}
	if x.answer != nil {
		trees = append(trees, x.answer.fields)
	}
	for _, name := range names {
		if i := slices.IndexFunc(trees, func(n *field.Node) bool { return n.Get(name) != "" }); i >= 0 {
			return trees[i].Get(name)
		}
	}
	return ""
}
