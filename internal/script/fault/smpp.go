package fault

import (
	"slices"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/proto/smpp"
)

// SMPPRequest is what an application asks of an SMSC.
type SMPPRequest struct {
	Command      smpp.Command
	Account      string
	To           []string // the digits of a submission's recipients
	WantsReceipt bool
}

// SMPP returns the fault that a request triggers, or nil, and the status that it answers with.
func (j *Injector) SMPP(request SMPPRequest) (*lab.Fault, smpp.Status) {
	in := invocation{command: request.Command, account: request.Account, numbers: request.To}
	r := j.first(&in, func(r *rule) bool {
		return slices.Contains(r.commands, request.Command) && (r.Receipt == 0 || r.Receipt == lab.ReceiptEarly && request.WantsReceipt)
	})
	if r == nil {
		return nil, smpp.StatusOK
	}
	return &r.Fault, r.smppFailure
}

// RepeatsReceipt tells whether the receipt for a message from an account to a number is to be sent twice.
func (j *Injector) RepeatsReceipt(account, to string) bool {
	in := invocation{command: smpp.DeliverSM, account: account, numbers: []string{to}}
	return j.first(&in, func(r *rule) bool { return r.Receipt == lab.ReceiptTwice }) != nil
}
