package lab

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/text/suggest"
	gsmmap "github.com/smslab/smslab/map"
)

// ReceiptFault is what goes wrong with a delivery receipt on SMPP.
type ReceiptFault uint8

// The faults of a receipt.
const (
	ReceiptEarly ReceiptFault = iota + 1 // before the response to its submission
	ReceiptTwice
)

// ReceiptFaultNames lists the faults of a receipt in the order of their values.
func ReceiptFaultNames() []string { return []string{"early", "twice"} }

func (r ReceiptFault) String() string { return nameAt(ReceiptFaultNames(), uint8(r)) }

// MarshalText writes r by its name.
func (r ReceiptFault) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText reads a name.
func (r *ReceiptFault) UnmarshalText(text []byte) error {
	*r = ReceiptFault(slices.Index(ReceiptFaultNames(), strings.ToLower(string(text))) + 1)
	if *r == 0 {
		return suggest.Unknown("delivery receipt fault", string(text), ReceiptFaultNames())
	}
	return nil
}

// anyBind is the operation that covers the three binds.
const anyBind = "bind"

var notToSMSC = []string{smpp.GenericNack.String(), smpp.DeliverSM.String(), smpp.AlertNotification.String(), smpp.Outbind.String()}

// SMPPOperations lists the requests to an SMSC on which a fault can be set.
func SMPPOperations() []string {
	return append([]string{anyBind}, slices.DeleteFunc(smpp.CommandNames(), func(name string) bool {
		return strings.HasSuffix(name, "_resp") || slices.Contains(notToSMSC, name)
	})...)
}

// SMPPRequests lists the requests that an SMPP fault applies to: by default those that submit a message.
func (f *Fault) SMPPRequests() (requests []smpp.Command) {
	operation := strings.ToLower(f.Operation)
	for _, name := range SMPPOperations() {
		var command smpp.Command
		if command.UnmarshalText([]byte(name)) != nil {
			continue
		}
		if name == operation || operation == anyBind && command.IsBind() || operation == "" && command.IsSubmission() {
			requests = append(requests, command)
		}
	}
	return requests
}

// SMPPStatus is the command_status that an SMPP fault answers with, or ESME_ROK for none.
func (f *Fault) SMPPStatus() (status smpp.Status, err error) {
	if f.Error == "" {
		return smpp.StatusOK, nil
	}
	err = status.UnmarshalText([]byte(f.Error))
	if err == nil && status == smpp.StatusOK {
		err = errors.New("ESME_ROK is not an error: use a status like ESME_RTHROTTLED")
	}
	return status, err
}

// IsSMPP tells whether f is about an SMPP session, by its keys or by its element.
func (c *Config) IsSMPP(f *Fault) bool {
	if f.Outcome != 0 {
		return false
	}
	_, isMAP := gsmmap.OperationByName(f.Operation)
	return f.hasSMPPKeys() || f.Account != "" || f.Operation != "" && f.SMPPRequests() != nil ||
		strings.HasPrefix(strings.ToUpper(f.Error), "ESME_") || !isMAP && slices.Contains(c.Names(SMSC), f.Element)
}

func (f *Fault) hasSMPPKeys() bool { return f.Accepted || f.Disconnect || f.Receipt != 0 }

func (f *Fault) hasMAPKeys() bool {
	return f.Raw != nil || f.With.Node != nil || f.Reject.Problem != 0 || f.Duplicate
}

func (f *Fault) checkSMPP() error {
	requests := f.SMPPRequests()
	answers := countSet(f.Error != "", f.Silence, f.Disconnect, f.Receipt != 0)
	switch {
	case requests == nil:
		return suggest.Unknown("SMPP request", f.Operation, SMPPOperations())
	case f.hasMAPKeys() || f.Abort:
		return fmt.Errorf("%s answers no MAP operation: on SMPP, give error, delay, silence, disconnect or receipt", cmp.Or(f.Element, "an SMSC"))
	case answers > 1:
		return errors.New("a fault has one answer: choose among error, silence, disconnect and receipt")
	case answers == 0 && f.Delay == 0:
		return errors.New("the fault does nothing: give an outcome, or error, delay, silence, disconnect or receipt")
	case f.Silence && f.Delay != 0:
		return errors.New("silence cannot be delayed: give one of the two")
	case f.Receipt == ReceiptTwice && f.Delay != 0:
		return errors.New("the second delivery receipt follows the first at once: leave out delay")
	case f.Receipt != 0 && f.Accepted:
		return errors.New("a message that gets a delivery receipt is always accepted: leave out accepted")
	case f.Receipt != 0 && !requests[0].IsSubmission():
		return fmt.Errorf("%s has no delivery receipt: leave out the operation", f.Operation)
	case f.Accepted && (requests[0].IsBind() || requests[0] == smpp.Unbind || requests[0] == smpp.EnquireLink):
		return fmt.Errorf("accepted is for a request about a message, and %s is not one: leave it out", f.Operation)
	case (f.Subscriber != "" || !f.Prefix.IsZero()) && !requests[0].IsSubmission():
		return fmt.Errorf("subscriber and prefix select submissions, and %s is not one: select it by account", f.Operation)
	}
	_, err := f.SMPPStatus()
	return err
}
