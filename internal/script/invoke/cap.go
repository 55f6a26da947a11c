package invoke

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/internal/text/suggest"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sms/tpdu"
)

// prepareCAP builds an invocation that begins a CAP dialogue. The version is CAMEL's phase.
func (r *Request) prepareCAP(cfg *lab.Config, self *lab.Element, op gsmcap.OpCode) (in Invocation, err error) {
	in.CAPContext = gsmcap.Context(r.Version)
	switch {
	case !self.Role.SpeaksCAP():
		return in, fmt.Errorf("from: a %s does not speak CAP: send %s from a %s", self.Role, op, speakersOfCAP())
	case r.Open.Node != nil:
		return in, errors.New("open is for MAP: leave it out")
	case r.Version != 0 && in.CAPContext != gsmcap.CAP3SMS && in.CAPContext != gsmcap.CAP4SMS:
		return in, fmt.Errorf("version: %s has no version %d: use 3 or 4", op, r.Version)
	}
	in.To, err = r.destination(cfg, self, nil)
	if err != nil {
		return in, err
	}
	in.To.Called.SSN = cmp.Or(sccp.SSN(r.CalledSSN), gsmcap.SSN)
	in.To.Calling.SSN = cmp.Or(sccp.SSN(r.CallingSSN), gsmcap.SSN)

	known, unknown, err := r.withoutUnknown()
	if err != nil {
		return in, err
	}
	in.CAP = op.NewArg()
	if r.Raw != nil {
		in.CAP = &gsmcap.RawArg{Code: op, Octets: r.Raw}
	} else if err := field.Fill(in.CAP, known.With.Node); err != nil {
		return in, err
	}
	initial, ok := in.CAP.(*gsmcap.InitialDPSMSArg)
	if ok && r.Subscriber != "" {
		if err := r.describe(initial, cfg, self); err != nil {
			return in, err
		}
	}
	if ok && initial.EventType == gsmcap.DeliveryRequested {
		in.CAPContext = cmp.Or(in.CAPContext, gsmcap.CAP4SMS)
	}
	in.CAPContext = cmp.Or(in.CAPContext, gsmcap.CAP3SMS)
	encoded, err := in.CAP.Append(nil)
	if err != nil {
		return in, fmt.Errorf("%s: %w; give it under with", op, err)
	}
	if unknown != nil {
		encoded, err = insert(encoded, unknown)
		in.CAP = &gsmcap.RawArg{Code: op, Octets: encoded}
	}
	return in, err
}

// describe adds what the lab says of the subscriber and the sender, where the user has not.
func (r *Request) describe(m *gsmcap.InitialDPSMSArg, cfg *lab.Config, self *lab.Element) error {
	s := cfg.Subscriber(r.Subscriber)
	if s == nil {
		return suggest.Unknown("subscriber", r.Subscriber, cfg.SubscriberNames())
	}
	m.EventType, m.IMSI = cmp.Or(m.EventType, gsmcap.CollectedInfo), cmp.Or(m.IMSI, s.IMSI.Digits)
	if m.EventType == gsmcap.DeliveryRequested {
		m.CalledPartyNumber = cmp.Or(m.CalledPartyNumber, gsmmap.International(s.MSISDN.Digits))
	} else {
		m.CallingPartyNumber = cmp.Or(m.CallingPartyNumber, tpdu.International(s.MSISDN.Digits))
	}
	if centre := cmp.Or(cfg.Elements[cfg.First(lab.SMSC)], cfg.Elements[cfg.First(lab.IWMSC)]); centre != nil {
		m.SMSCAddress = cmp.Or(m.SMSCAddress, gsmmap.International(centre.GT.Digits))
	}
	if own := gsmmap.International(self.GT.Digits); self.Role == lab.SGSN {
		m.SGSNNumber = cmp.Or(m.SGSNNumber, own)
	} else {
		m.MSCAddress = cmp.Or(m.MSCAddress, own)
	}
	return nil
}

// speakersOfCAP lists their roles for an error, with "or" before the last.
func speakersOfCAP() string {
	var names []string
	for _, role := range lab.Roles() {
		if role.SpeaksCAP() {
			names = append(names, string(role))
		}
	}
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}
