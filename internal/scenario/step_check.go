package scenario

import (
	"context"
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/report"
	"github.com/smslab/smslab/internal/suggest"
	"github.com/smslab/smslab/internal/yamlx"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/rp"
)

// check is the state that a step asks for. A nil field is not asked about.
type check struct {
	Subscriber *yamlx.Node `json:"subscriber"`
	hlrState
	handsetState
	centreState
}

type hlrState struct {
	MNRF       *bool     `json:"mnrf"`
	MCEF       *bool     `json:"mcef"`
	MNRR       *string   `json:"mnrr"`
	WaitingSCs *[]string `json:"waiting_scs"`
}

type handsetState struct {
	Attached   *bool         `json:"attached"`
	VLRMNRF    *bool         `json:"vlr_mnrf"`
	MemoryFull *bool         `json:"memory_full"`
	Stored     *int          `json:"stored"`
	Inbox      *[]received   `json:"inbox"`
	Sent       *[]submission `json:"sent"`
}

type centreState struct {
	Queue *[]stored `json:"queue"`
	Ended *[]stored `json:"ended"`
}

type received struct {
	From     *string            `json:"from"`
	Text     *string            `json:"text"`
	Data     *control.Hex       `json:"data"`
	Alphabet *alphabet.Alphabet `json:"alphabet"`
	Parts    *int               `json:"parts"`
	Complete *bool              `json:"complete"`
}

type submission struct {
	To      *string   `json:"to"`
	Parts   *int      `json:"parts"`
	State   *state    `json:"state"`
	RPCause *rp.Cause `json:"rp_cause"`
}

type stored struct {
	From     *string `json:"from"`
	To       *string `json:"to"`
	Text     *string `json:"text"`
	State    *state  `json:"state"`
	Attempts *int    `json:"attempts"`
}

// state is a control.State that refuses a misspelling.
type state control.State

func (s *state) UnmarshalText(text []byte) error {
	valid := []string{string(control.Pending), string(control.Accepted), string(control.Delivered), string(control.Failed), string(control.Expired)}
	if *s = state(text); !slices.Contains(valid, string(text)) {
		return suggest.Unknown("state", string(text), valid)
	}
	return nil
}

func parseCheck(n *yamlx.Node, cfg *lab.Config) (playFunc, error) {
	const example = "check: {subscriber: b, inbox: [{from: a, text: Hello}]}"
	var c check
	if err := decodeStep(n, &c, example); err != nil {
		return nil, err
	}
	personal := c.hlrState != hlrState{} || c.handsetState != handsetState{}
	var name string
	var err error
	switch {
	case !personal && c.centreState == centreState{}:
		err = n.Errorf("the check asks for nothing: write it like `%s`", example)
	case c.Subscriber != nil:
		name, err = subscriberOf(c.Subscriber, cfg)
	case personal:
		err = n.Errorf(`"subscriber" is missing: write it like `+"`%s`", example)
	}
	return func(ctx context.Context, r *runner) error {
		return r.await(ctx, func() error {
			d := &differences{lab: cfg, step: n}
			if err := c.compare(ctx, r.fleet, name, d); err != nil || len(d.fields) == 0 {
				return err
			}
			whose := "the service centre's state"
			if name != "" {
				whose = "the state of " + name
			}
			return &failure{report.Failure{Line: d.line, Message: whose + " is not as expected", Fields: d.fields}}
		})
	}, err
}

// compare asks only the elements that the check is about, as the others may be external.
func (c *check) compare(ctx context.Context, fleet *control.Fleet, name string, d *differences) error {
	if c.hlrState != (hlrState{}) {
		s, err := fleet.Subscription(ctx, name)
		if err != nil {
			return err
		}
		c.hlrState.compare(s, d)
	}
	if c.handsetState != (handsetState{}) {
		h, err := fleet.Handset(ctx, name)
		if err != nil {
			return err
		}
		c.handsetState.compare(h, d)
	}
	if c.centreState != (centreState{}) {
		q, err := fleet.Queue(ctx)
		if err != nil {
			return err
		}
		if name != "" {
			forOthers := func(m control.Stored) bool { return !d.sameAddress(name, m.To) }
			q.Waiting, q.Ended = slices.DeleteFunc(q.Waiting, forOthers), slices.DeleteFunc(q.Ended, forOthers)
		}
		compareList(d, "queue", c.Queue, q.Waiting)
		compareList(d, "ended", c.Ended, q.Ended)
	}
	return nil
}

func (w hlrState) compare(got control.Subscription, d *differences) {
	compareValue(d, "mnrf", w.MNRF, got.MNRF)
	compareValue(d, "mcef", w.MCEF, got.MCEF)
	reason := "none"
	if got.MNRR != nil {
		reason = show(*got.MNRR)
	}
	if w.MNRR != nil && *w.MNRR != reason {
		d.add("mnrr", *w.MNRR, reason)
	}
	if w.WaitingSCs != nil && !slices.EqualFunc(*w.WaitingSCs, got.WaitingSCs, d.sameAddress) {
		d.add("waiting_scs", bracket(*w.WaitingSCs), bracket(got.WaitingSCs))
	}
}

func (w handsetState) compare(got control.Handset, d *differences) {
	compareValue(d, "attached", w.Attached, got.Attached)
	compareValue(d, "vlr_mnrf", w.VLRMNRF, got.VLRMNRF)
	compareValue(d, "memory_full", w.MemoryFull, got.MemoryFull)
	compareValue(d, "stored", w.Stored, got.Stored)
	compareList(d, "inbox", w.Inbox, got.Inbox)
	compareList(d, "sent", w.Sent, got.Sent)
}

func (w received) compare(d *differences, at string, got control.Received) {
	d.compareAddress(at+"from", w.From, got.From)
	compareValue(d, at+"text", w.Text, got.Text)
	if w.Data != nil && !slices.Equal(*w.Data, got.Data) {
		d.add(at+"data", show(*w.Data), show(got.Data))
	}
	if w.Alphabet != nil && w.Alphabet.String() != got.Alphabet {
		d.add(at+"alphabet", w.Alphabet.String(), got.Alphabet)
	}
	compareValue(d, at+"parts", w.Parts, got.Parts)
	if w.Complete == nil {
		w.Complete = new(true) // a message with a part missing must not pass unnoticed
	}
	compareValue(d, at+"complete", w.Complete, got.Complete)
}

func (received) describe(m control.Received) string {
	if len(m.Data) > 0 {
		return "from " + m.From + ": " + show(m.Data)
	}
	return "from " + m.From + ": " + show(m.Text)
}

func (w submission) compare(d *differences, at string, got control.Submission) {
	d.compareAddress(at+"to", w.To, got.To)
	compareValue(d, at+"parts", w.Parts, got.Parts)
	compareValue(d, at+"state", w.State, state(got.State))
	compareValue(d, at+"rp_cause", w.RPCause, rp.Cause(got.RPCause))
}

func (submission) describe(m control.Submission) string { return "to " + m.To + ": " + string(m.State) }

func (w stored) compare(d *differences, at string, got control.Stored) {
	d.compareAddress(at+"from", w.From, got.From)
	d.compareAddress(at+"to", w.To, got.To)
	compareValue(d, at+"text", w.Text, got.Text)
	compareValue(d, at+"state", w.State, state(got.State))
	compareValue(d, at+"attempts", w.Attempts, got.Attempts)
}

func (stored) describe(m control.Stored) string {
	return "to " + m.To + ": " + show(m.Text) + ", " + string(m.State)
}
