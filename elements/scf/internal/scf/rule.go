package scf

import (
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network/subscription"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sms/rp"
	"github.com/smslab/smslab/sms/tpdu"
)

// Rule is what to do with the messages that meet all of its conditions. The zero rule allows all.
type Rule struct {
	ServiceKey optional.Number[uint32]
	Direction  subscription.Directions // zero for both
	Subscriber bcd.Digits              // the served one's MSISDN or IMSI
	Prefix     bcd.Digits              // of the recipient's number

	Bar                  rp.Cause // zero lets the message pass
	Destination, Calling tpdu.Address
	SC                   gsmmap.Address
	Price                uint32
	Charging             []byte
	// Report asks for the outcome, as a price does. Interrupt has the smsSSF wait there.
	Report, Interrupt bool
	ResetTimer        time.Duration // sent at once
	Delay             time.Duration // before all else
}

// message is what the rules ask of an InitialDPSMS.
type message struct {
	serviceKey              uint32
	direction               subscription.Directions
	msisdn, imsi, recipient bcd.Digits
}

func (r *Rule) matches(m *message) bool {
	return (!r.ServiceKey.Present || r.ServiceKey.Value == m.serviceKey) &&
		(r.Direction == 0 || r.Direction == m.direction) &&
		(r.Subscriber.IsZero() || r.Subscriber == m.msisdn || r.Subscriber == m.imsi) &&
		m.recipient.HasPrefix(r.Prefix)
}
