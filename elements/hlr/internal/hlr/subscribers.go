package hlr

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/subscription"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

// errUnknown says that the HLR has no such subscriber.
var errUnknown = errors.New("the HLR has no such subscriber")

// Subscriber is a subscription and where it is registered. Its numbers are international.
type Subscriber struct {
	MSISDN, IMSI bcd.Digits
	// MSISDNAlert, if set, is a second number of the subscriber, which alerts name.
	MSISDNAlert bcd.Digits
	Services    subscription.Services
	CAMEL       subscription.CAMEL
	MSC, SGSN   bcd.Digits // the serving nodes, or none
	VLR         bcd.Digits // by default the MSC's number
}

// Status is a subscription with its message-waiting data (TS 23.040 3.2.6).
type Status struct {
	Subscriber
	LMSI               optional.Number[gsmmap.LMSI]
	Purged, PurgedGPRS bool
	MNRF, MNRG, MCEF   bool
	MNRR, MNRRGPRS     optional.Number[gsmmap.AbsentDiagnostic]
	Centres            []gsmmap.Address // those that wait for an alert
}

func (s *Subscriber) record(in *store) (r record, err error) {
	field := func(what string, d bcd.Digits, required bool) number {
		n := pack(d)
		if n == 0 && err == nil && (required || !d.IsZero()) {
			err = fmt.Errorf("%s %q must have 1 to %d decimal digits", what, d.String(), maxDigits)
		}
		return n
	}
	r.msisdn, r.imsi = field("MSISDN", s.MSISDN, true), field("IMSI", s.IMSI, true)
	r.paths[viaMSC].node, r.paths[viaSGSN].node = field("MSC number", s.MSC, false), field("SGSN number", s.SGSN, false)
	r.vlr, r.services = field("VLR number", cmp.Or(s.VLR, s.MSC), false), s.Services
	r.camel = in.profileOf(s.CAMEL)
	if s.MSISDNAlert != s.MSISDN {
		r.alert = field("MSISDN-Alert", s.MSISDNAlert, false)
	}
	return r, err
}

// clash takes copies, so that its callers' records stay off the heap.
func clash(r, other record) error {
	return fmt.Errorf("%v clashes with %v: each subscriber needs numbers and an IMSI of its own", &r, &other)
}

func (r *record) String() string {
	if r.alert != 0 {
		return fmt.Sprintf("MSISDN %v (and %v) with IMSI %v", r.msisdn.digits(), r.alert.digits(), r.imsi.digits())
	}
	return fmt.Sprintf("MSISDN %v with IMSI %v", r.msisdn.digits(), r.imsi.digits())
}

// save stores r, unless one of its numbers is somebody else's.
func (h *HLR) save(r *record) error {
	for _, n := range [...]number{r.msisdn, r.alert} {
		if n == 0 {
			continue
		}
		if other, ok := h.store.findMSISDN(n.digits()); ok && other.imsi != r.imsi {
			return clash(*r, other)
		}
	}
	h.store.put(r)
	return nil
}

// Provision adds a subscriber, whose numbers and IMSI must be new.
func (h *HLR) Provision(s Subscriber) error {
	r, err := s.record(&h.store)
	if err != nil {
		return err
	}
	if other, ok := h.store.findIMSI(s.IMSI); ok {
		return clash(r, other)
	}
	return h.save(&r)
}

// ProvisionRange adds count subscribers like first, whose MSISDNs and IMSIs count up from
// its own. None takes memory until something about it changes. Ranges go in before single
// subscribers.
func (h *HLR) ProvisionRange(first Subscriber, count uint64) error {
	r, err := first.record(&h.store)
	if err != nil {
		return err
	}
	b := block{network.Range{MSISDN: first.MSISDN, IMSI: first.IMSI, Count: count}, r}
	fits := func(n number) bool { return len(fmt.Sprint(uint64(n>>4)+count-1)) <= int(n&15) }
	switch {
	case h.store.byIMSI.n > 0:
		return errors.New("ranges must be provisioned before single subscribers")
	case r.alert != 0:
		return errors.New("a range cannot have an MSISDN-Alert, which is one subscriber's number")
	case count == 0 || count > 1e15 || !fits(r.msisdn) || !fits(r.imsi):
		return fmt.Errorf("%d numbers of that length do not exist from %v on: lower the count", count, &r)
	}
	if other, ok := h.store.blockIndex.Overlap(b.Range); ok {
		return fmt.Errorf("the range from %v overlaps the one from %v", &r, &h.store.blocks[other].pattern)
	}
	h.store.blocks = append(h.store.blocks, b)
	h.store.blockIndex.Add(b.Range)
	return nil
}

// Change gives the subscriber with s's IMSI the MSISDN, MSISDN-Alert, services and CSIs of s,
// and tells the serving nodes what concerns them (TS 29.002 20.3.2).
func (h *HLR) Change(s Subscriber) error {
	old, ok := h.store.findIMSI(s.IMSI)
	if !ok {
		return errUnknown
	}
	wanted, err := s.record(&h.store)
	if err != nil {
		return err
	}
	r := old
	r.msisdn, r.alert, r.services, r.camel = wanted.msisdn, wanted.alert, wanted.services, wanted.camel
	if err := h.save(&r); err != nil {
		return err
	}
	was, now := old.services, r.services
	withdrawn, granted := now.NotProvisioned&^was.NotProvisioned, was.NotProvisioned&^now.NotProvisioned
	rebarred := (was.Barred ^ now.Barred) | (was.OperatorBarred ^ now.OperatorBarred)
	for _, d := range [...]domain{viaMSC, viaSGSN} {
		if !r.paths[d].served() {
			continue
		}
		csisWithdrawn, csisInserted := camelChange(h.csisAt(&old, d), h.csisAt(&r, d))
		if codes := withdrawn.Teleservices(); len(codes) > 0 || csisWithdrawn.MO || csisWithdrawn.MT {
			tell(h, &r, d, gsmmap.DeleteSubscriberData, &gsmmap.DeleteSubscriberDataArg{IMSI: s.IMSI, Teleservices: codes, WithdrawCSI: csisWithdrawn})
		}
		if granted != 0 || rebarred.Has(subscription.MO|subscription.BOIC|subscription.BOICExHC) || r.msisdn != old.msisdn || csisInserted {
			data := h.subscriberData(&r, d)
			data.IMSI = s.IMSI
			now.InsertInternational(data, was.Barred&^now.Barred) // those that are lifted
			tell(h, &r, d, gsmmap.InsertSubscriberData, data)
		}
	}
	return nil
}

// Remove ends the subscription with an IMSI, and has its serving nodes forget it.
func (h *HLR) Remove(imsi bcd.Digits) error {
	r, ok := h.store.findIMSI(imsi)
	if !ok {
		return errUnknown
	}
	h.store.remove(&r)
	h.races.stop(r.imsi)
	h.cancel(&r, viaMSC, gsmmap.SubscriptionWithdraw)
	h.cancel(&r, viaSGSN, gsmmap.SubscriptionWithdraw)
	return nil
}

// Len is the number of subscribers, with those of ranges.
func (h *HLR) Len() int { return h.store.len() }

// Subscriber looks a subscriber up by MSISDN, or else by IMSI.
func (h *HLR) Subscriber(id bcd.Digits) (Status, bool) {
	r, ok := h.store.findMSISDN(id)
	if !ok {
		r, ok = h.store.findIMSI(id)
		if !ok {
			return Status{}, false
		}
	}
	msc, sgsn := r.paths[viaMSC], r.paths[viaSGSN]
	s := Status{
		Subscriber: Subscriber{
			MSISDN: r.msisdn.digits(), IMSI: r.imsi.digits(), MSISDNAlert: r.alert.digits(), Services: r.services,
			MSC: msc.node.digits(), SGSN: sgsn.node.digits(), VLR: r.vlr.digits(), CAMEL: h.store.profiles.at(r.camel),
		},
		LMSI: r.lmsi, Purged: msc.purged, PurgedGPRS: sgsn.purged,
		MNRF: msc.absent, MNRG: sgsn.absent, MCEF: r.mcef, MNRR: msc.mnrr, MNRRGPRS: sgsn.mnrr,
	}
	for _, sc := range h.store.centres(&r) {
		s.Centres = append(s.Centres, sc.address)
	}
	return s, true
}

// FreeIMSI returns wanted, or if that is taken the next IMSI that is not.
func (h *HLR) FreeIMSI(wanted bcd.Digits) bcd.Digits {
	for {
		_, taken := h.store.findIMSI(wanted)
		if !taken {
			return wanted
		}
		step := uint64(1)
		if b, i, ok := h.store.blockIndex.Find(network.ByIMSI, wanted); ok {
			step = h.store.blocks[b].Count - i
		}
		value, _ := wanted.Uint()
		wanted = bcd.FromUint(value+step, wanted.Len())
	}
}
