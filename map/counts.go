package gsmmap

import "errors"

// Count is how many invocations of an operation have had one outcome.
type Count struct {
	Operation *Operation
	Served    bool // a peer invoked it
	// Outcome is result, the name of an error, reject, abort, refused, timeout, silence,
	// or else failure.
	Outcome string
	N       uint64
}

// tally counts one side of an operation. A result costs only an increment.
type tally struct {
	results uint64
	others  map[string]uint64
}

func (t *tally) add(outcome string) {
	if t.others == nil {
		t.others = map[string]uint64{}
	}
	t.others[outcome]++
}

func (t *tally) ended(err error) {
	if err == nil {
		t.results++
	} else {
		t.add(outcomeName(err))
	}
}

func outcomeName(err error) string {
	if e, ok := errors.AsType[UserError](err); ok {
		return e.Code().String()
	}
	if _, ok := errors.AsType[*RejectError](err); ok {
		return "reject"
	}
	if _, ok := errors.AsType[*RefusedError](err); ok {
		return "refused"
	}
	if _, ok := errors.AsType[*AbortError](err); ok {
		return "abort"
	}
	if errors.Is(err, ErrTimeout) {
		return "timeout"
	}
	return "failure"
}

func (c Invocation) tally() *tally { return &c.responder.p.services[c.op.index].served }

// Counts returns those that are not zero, in no particular order.
func (p *Provider) Counts() (all []Count) {
	for _, op := range operations {
		s := &p.services[op.index]
		for served, t := range map[bool]*tally{true: &s.served, false: &s.invoked} {
			if t.results > 0 {
				all = append(all, Count{op, served, "result", t.results})
			}
			for outcome, n := range t.others {
				all = append(all, Count{op, served, outcome, n})
			}
		}
	}
	return all
}
