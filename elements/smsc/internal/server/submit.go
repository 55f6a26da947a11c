package server

import (
	"cmp"
	"time"

	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sms/tpdu"
)

// submit performs submit_sm, submit_multi and data_sm.
func (r *request) submit() *Problem {
	a := r.account
	if !a.admits(r.now) {
		return problem(smpp.StatusThrottled, "command_id", "submit more slowly and send this one again, or raise the account's throttle",
			"the account may submit %d messages a second", a.Throttle)
	}
	order, c, refusal := r.order()
	if refusal != nil {
		return refusal
	}
	var id uint64
	if r.Command == smpp.SubmitMulti {
		id, refusal = r.submitToAll(order, &c)
	} else {
		id, refusal = r.submitTo(r.recipient(), order, &c)
	}
	if refusal != nil {
		return refusal
	}
	r.response.MessageID, a.submitted = a.MessageID.Format(id), id
	if r.isTransaction() {
		r.session.transactions[r.Sequence] = &transaction{response: r.response}
	}
	return nil
}

// order reads all of a submission but its recipients.
func (r *request) order() (o smsc.Request, c content, refusal *Problem) {
	o.From, refusal = r.source()
	switch {
	case refusal != nil:
		return o, c, refusal
	case r.ESMClass&smpp.ESMTypeMask != 0:
		return o, c, problem(smpp.StatusBadESMClass, "esm_class", "clear bits 2 to 5; ask for a delivery receipt with registered_delivery",
			"%#02x marks an acknowledgement or a delivery receipt, which an application cannot send in GSM", r.ESMClass)
	case r.Priority > 3:
		return o, c, problem(smpp.StatusBadPriority, "priority_flag", "send 0 to 3", "%d is reserved", r.Priority)
	case r.ReplaceIfPresent > 1:
		return o, c, problem(smpp.StatusBadReplaceFlag, "replace_if_present_flag", "send 0 or 1", "%d is reserved", r.ReplaceIfPresent)
	}
	o.Service, o.ReplaceIfPresent, o.MoreFollow = r.ServiceType, r.ReplaceIfPresent == 1, r.flag(smpp.TagMoreMessages, false)
	o.Content.PID, o.Content.Priority, o.Content.ReplyPath = tpdu.PID(r.ProtocolID), r.Priority > 0, r.ESMClass&smpp.ESMReplyPath != 0
	o.Original = smsc.Original{From: r.sender(), Coding: r.DataCoding, HasHeader: r.ESMClass&smpp.ESMHeader != 0}
	if reference, ok := r.option(smpp.TagUserReference); ok {
		o.Original.Reference = optional.Some(uint16(reference))
	}
	refusal = r.readTerms(&o)
	if refusal != nil {
		return o, c, refusal
	}
	r.readMode(&o)
	c, refusal = r.content()
	return o, c, refusal
}

func (r *request) submitTo(to smsc.Party, o smsc.Request, c *content) (id uint64, refusal *Problem) {
	o.Original.To = to
	o.To, refusal = destination(to)
	switch {
	case refusal != nil:
		return 0, refusal
	case c.concat.Total > 0:
		return r.submitPart(o, c)
	}
	c.fill(&o)
	return r.account.store(&o)
}

func (a *account) store(o *smsc.Request) (uint64, *Problem) {
	id, err := a.app.Submit(o)
	return id, refusalOf(err, smpp.StatusSubmitFailed)
}

// submitToAll gives the messages of submit_multi one id, and is refused only if they all are (4.5.2).
func (r *request) submitToAll(o smsc.Request, c *content) (uint64, *Problem) {
	switch n := len(r.Destinations); {
	case n == 0 || n > smpp.MaxDestinations:
		return 0, problem(smpp.StatusBadDestCount, "number_of_dests", "send 1 to 254 destinations", "it is %d", n)
	case o.ReplaceIfPresent:
		return 0, problem(smpp.StatusBadSubmitReplace, "replace_if_present_flag", "send 0, or use submit_sm", "submit_multi cannot replace messages")
	}
	var refusals []*Problem
	for _, d := range r.Destinations {
		id, refusal := r.submitToOne(d, o, c)
		o.Original.Batch = cmp.Or(o.Original.Batch, id)
		if refusal != nil {
			refusals = append(refusals, refusal)
			r.response.Failures = append(r.response.Failures, smpp.Failure{TON: d.TON, NPI: d.NPI, Addr: cmp.Or(d.Addr, d.List), Status: refusal.Status})
		}
	}
	var whole *Problem
	if o.Original.Batch == 0 {
		whole, refusals = refusals[0], refusals[1:]
	}
	for _, refusal := range refusals {
		r.session.report(r.PDU, refusal)
	}
	return o.Original.Batch, whole
}

func (r *request) submitToOne(d smpp.Destination, o smsc.Request, c *content) (uint64, *Problem) {
	if d.Flag == smpp.DestList {
		return 0, problem(smpp.StatusBadListName, "dl_name", "list the numbers themselves, with dest_flag 1", "the SMSC has no distribution list %q", d.List)
	}
	return r.submitTo(smsc.Party{TON: d.TON, NPI: d.NPI, Text: d.Addr}, o, c)
}

// receipts is by the low bits of registered_delivery (5.2.17). The last is SMPP 5.0's.
var receipts = [4]smsc.Receipts{0, smsc.OnSuccess | smsc.OnFailure, smsc.OnFailure, smsc.OnSuccess}

// readTerms reads the times and the receipts, which a submission and a replacement have in common.
func (r *request) readTerms(o *smsc.Request) *Problem {
	const timeFix = "write 16 characters, like 260115120000000+ for a time or 000001000000000R for one day from now"
	var err error
	o.Schedule, err = smpp.ParseTime(r.Schedule, r.now)
	if err != nil {
		return problem(smpp.StatusBadSchedule, "schedule_delivery_time", timeFix, "%q is not a time", r.Schedule)
	}
	o.Expires, err = smpp.ParseTime(r.Validity, r.now)
	if err != nil {
		return problem(smpp.StatusBadValidity, "validity_period", timeFix, "%q is not a time", r.Validity)
	}
	switch seconds, ok := r.option(smpp.TagTimeToLive); {
	case !ok:
	case seconds == 0:
		r.warn("qos_time_to_live", "send at least 1; for a single attempt, send esm_class 1", "it is 0, so it is ignored")
	case !o.Expires.IsZero():
		r.warn("qos_time_to_live", "send only one of the two", "validity_period is also set, and is used in its place")
	default:
		o.Expires = r.now.Add(time.Duration(seconds) * time.Second)
	}
	// The standard's table has the intermediate notification in bit 4, and its text in bit 5.
	o.Receipts = receipts[r.RegisteredDelivery&3]
	if r.RegisteredDelivery&0x30 != 0 {
		o.Receipts |= smsc.OnDelay
	}
	switch {
	case r.RegisteredDelivery > 0x3f:
		return problem(smpp.StatusBadRegisteredDelivery, "registered_delivery", "send 1 for a delivery receipt, or 0", "%#02x has reserved bits", r.RegisteredDelivery)
	case r.RegisteredDelivery&0x0c != 0:
		r.warn("registered_delivery", "clear bits 2 and 3; send 1 for a delivery receipt", "it asks for an SME acknowledgement, which a GSM handset never sends")
	}
	return nil
}
