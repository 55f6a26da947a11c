package replay

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/proto/smpp"
	gsmmap "github.com/smslab/smslab/map"
)

// shortWait is past the outcome delayed.
const shortWait = 2 * lab.DefaultOutcomeDelay

func advance(d time.Duration) string { return step("advance", d.String()) }

func once(keys ...string) string { return step("fault", append(pairs(keys), "times: 1").String()) }

// outcomes has the outcome that leads to each state, by its names in a receipt's text and in message_state.
var outcomes = map[string]lab.Outcome{
	"UNDELIV": lab.Undeliverable, "UNDELIVERABLE": lab.Undeliverable, "EXPIRED": lab.Expired,
	"REJECTD": lab.Rejected, "REJECTED": lab.Rejected, "ENROUTE": lab.Delayed,
}

// outcome returns the fault that would leave c's submission as c finds it, or nothing.
func (c *call) outcome() string {
	var outcome lab.Outcome
	switch {
	case c.receipt != nil:
		outcome = outcomes[strings.ToUpper(cmp.Or(c.receipt.stat, c.receipt.state))]
	case !c.accepted():
	case c.request.Command == smpp.QuerySM:
		outcome = outcomes[c.response.State.String()]
	default: // only a message that waits can be cancelled or replaced
		outcome = lab.Delayed
	}
	if outcome == 0 {
		return ""
	}
	keys := pairs{"outcome: " + outcome.String()}
	if c.receipt != nil && c.about.request.Command == smpp.SubmitMulti {
		keys.add("subscriber", "+"+number(c.request.Source))
	}
	return once(keys...)
}

// fault returns the step that makes the SMSC refuse or ignore c as it did, or nothing.
func (c *call) fault() string {
	operation := "operation: " + c.request.Command.String()
	if c.request.Command.IsBind() {
		operation = "operation: bind"
	}
	switch {
	case c.ignored:
		return once(operation, "silence: true")
	case c.response != nil && !c.accepted():
		return once(operation, "error: "+c.response.Status.String())
	}
	return ""
}

// callCandidates lists the ways to go on with c, the most natural first: as the scenario stands,
// or with a fault before the submission that c is about.
func (w *writer) callCandidates(c *call) (all [][]scene) {
	bases := [][]scene{w.scenes}
	at := slices.IndexFunc(w.scenes, func(s scene) bool { return c.about != nil && s.call == c.about })
	if at < 0 && (c.about != nil || c.receipt != nil) {
		return nil
	}
	if at >= 0 {
		setup := c.outcome()
		if w.hasReceiptLike(c) {
			setup = once("receipt: twice")
		}
		if setup != "" {
			changed := slices.Clone(w.scenes)
			changed[at].setup += setup
			bases = append(bases, changed)
		}
	}
	if c.fromApp {
		return c.asRequest(bases)
	}
	for _, scenes := range bases {
		all = append(all, c.asConsequence(scenes, at)...)
	}
	if c.receipt == nil {
		return append(all, then(w.scenes, scene{action: w.network.origin(c), deliveries: []*call{c}}))
	}
	for _, wait := range c.about.waits() {
		all = append(all, then(w.scenes, scene{action: advance(wait), deliveries: []*call{c}}))
	}
	return all
}

// waits lists how long a submission may take to be delivered, and to expire.
func (c *call) waits() []time.Duration {
	const defaultValidity = 72 * time.Hour
	until := func(text string) time.Duration {
		at, err := smpp.ParseTime(text, c.time)
		if err != nil || !at.After(c.time) {
			return 0
		}
		return at.Sub(c.time).Round(time.Second)
	}
	return []time.Duration{until(c.request.Schedule) + shortWait, cmp.Or(until(c.request.Validity), defaultValidity) + shortWait}
}

func then(scenes []scene, next scene) []scene { return append(slices.Clone(scenes), next) }

func (w *writer) hasReceiptLike(c *call) bool {
	same := func(other *call) bool {
		return c.receipt != nil && other.receipt != nil && *other.receipt == *c.receipt && other.request.Source == c.request.Source
	}
	return slices.ContainsFunc(w.scenes, func(s scene) bool { return slices.ContainsFunc(s.deliveries, same) })
}

func (c *call) asRequest(bases [][]scene) (all [][]scene) {
	next := scene{action: c.action(), call: c, unordered: c.request.Command == smpp.SubmitMulti}
	if !c.ignored { // else a response would pass unnoticed
		for _, scenes := range bases {
			all = append(all, then(scenes, next))
		}
	}
	if c.about != nil && c.accepted() { // its message may have to stop waiting
		all = append(all, then(then(bases[0], scene{action: advance(shortWait)}), next))
	}
	next.setup = c.fault()
	if next.setup != "" {
		all = append(all, then(bases[0], next))
	}
	return all
}

// asConsequence tries a delivery after its submission, if that is at an index, and after the latest actions.
func (c *call) asConsequence(scenes []scene, submission int) (all [][]scene) {
	for i, s := range scenes {
		if i != submission && i < max(submission, len(scenes)-lookBack) {
			continue
		}
		if c.receipt == nil && s.call == nil && len(s.exchanges) == 0 && !s.prepares {
			continue // it has brought its own message
		}
		s.deliveries = append(slices.Clone(s.deliveries), c)
		all = append(all, replaced(scenes, i, s))
		if len(s.exchanges)+len(s.deliveries) > 1 && !s.unordered {
			s.unordered = true
			all = append(all, replaced(scenes, i, s))
		}
	}
	return all
}

func replaced(scenes []scene, i int, s scene) []scene {
	return slices.Replace(slices.Clone(scenes), i, i+1, s)
}

// submissionsFor lists the scenes, oldest first, in which an application's message for x's subscriber has not been delivered.
func (w *writer) submissionsFor(x *exchange) (indexes []int) {
	s := w.network.subscriber(x)
	if s == nil { // the HLR does not know the number
		msisdn, _ := x.identity()
		s = &subscriber{msisdn: msisdn}
	}
	isFor := func(d smpp.Destination) bool { return s.msisdn != "" && number(d.Addr) == s.msisdn }
	for i, sc := range w.scenes {
		c := sc.call
		if c != nil && c.submits() && c.accepted() && slices.ContainsFunc(c.recipients(), isFor) && !sc.delivered() {
			indexes = append(indexes, i)
		}
	}
	return indexes[:min(len(indexes), lookBack)]
}

// delivered tells whether the scene has the whole delivery to its submission's only recipient.
func (s scene) delivered() bool {
	header, _, _ := s.call.request.Split()
	_, isPart := header.Concat()
	_, isSegment := s.call.request.TLV(smpp.TagSARSeq)
	return len(s.call.recipients()) == 1 && slices.ContainsFunc(s.exchanges, func(x *exchange) bool {
		last := isPart || isSegment || x.request.tpdu.Get("concat.seq") == x.request.tpdu.Get("concat.total")
		return x.operation() == gsmmap.MTForwardSM.Operation && x.outcome == succeeded && last
	})
}
