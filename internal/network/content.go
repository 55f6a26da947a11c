package network

import (
	"errors"
	"fmt"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sms"
	"github.com/smslab/smslab/sms/tpdu"
)

// maxE164 is the most digits of an international number.
const maxE164 = 15

// Content is what a sender writes: text, or else 8-bit data, of any length.
type Content struct {
	Text string
	Data []byte
	// Options say how to code it. The sending role picks Ref if that is zero.
	Options sms.Options

	// These go into each SMS-SUBMIT (TS 23.040 9.2.2.2).
	StatusReport, RejectDuplicates, ReplyPath bool
	Validity                                  tpdu.Validity
	PID                                       tpdu.PID
	MR                                        optional.Number[uint8] // of the first part; by default the handset's next

	SC       gsmmap.Address // a handset's choice, in place of its usual one
	Priority bool           // at a service centre: try even if the HLR holds the recipient absent
	// TPDU, if set, is what a handset sends in place of all else. As a modem does,
	// it fills in a TP-MR of zero.
	TPDU []byte
}

// Submit returns the SMS-SUBMIT for one of the parts that Split made.
func (c *Content) Submit(to tpdu.Address, mr uint8, part tpdu.UserData) tpdu.Submit {
	return tpdu.Submit{RD: c.RejectDuplicates, SRR: c.StatusReport, RP: c.ReplyPath, MR: mr, DA: to, PID: c.PID, VP: c.Validity, UserData: part}
}

// Split returns the user data of each part. ref is the sender's next concatenation
// reference, and advances if it was used.
func (c Content) Split(ref *uint16) (parts []tpdu.UserData, err error) {
	o := c.Options
	if o.Ref == 0 {
		o.Ref = *ref + 1
	}
	switch {
	case len(c.Data) == 0:
		parts, err = sms.SplitText(c.Text, o)
	case c.Text == "":
		parts, err = sms.SplitData(c.Data, o)
	default:
		err = errors.New("a message has text or data, not both")
	}
	if len(parts) > 1 && c.Options.Ref == 0 {
		*ref++
	}
	return parts, err
}

// Recipient returns the MSISDN that a TP-DA names, or an error if it can name none.
func Recipient(to tpdu.Address) (gsmmap.Address, error) {
	if _, decimal := to.Digits.Uint(); !decimal || to.TON == tpdu.TONAlphanumeric || to.Digits.Len() > maxE164 {
		return gsmmap.Address{}, fmt.Errorf("recipient %q is not a number of 1 to %d digits: write it like +447700900102", to.String(), maxE164)
	}
	return MAPAddress(to), nil
}

// MAPAddress returns a number of the SMS layers as MAP has it.
func MAPAddress(a tpdu.Address) gsmmap.Address {
	return gsmmap.Address{Nature: gsmmap.Nature(a.TON), Plan: gsmmap.Plan(a.NPI), Digits: a.Digits}
}

// SMSAddress returns a MAP number as the SMS layers have it.
func SMSAddress(a gsmmap.Address) tpdu.Address {
	return tpdu.Address{TON: tpdu.TON(a.Nature), NPI: tpdu.NPI(a.Plan), Digits: a.Digits}
}
