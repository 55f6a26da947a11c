package vmsc

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"strconv"
	"time"

	"github.com/smslab/smslab/elements/vmsc/internal/vmsc"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/sms/tpdu"
)

// maxSubmitWait is well beyond TR1M: it ends the wait where the clock is held.
const maxSubmitWait = 2 * time.Minute

func (e *element) partRoutes(t *node.RouteTable) {
	t.Add("GET /v1/handsets/{subscriber}/parts", "listParts", "List the TPDUs in a handset's memory as they were received, in hex and without the SMSC address. The status is unread, read, unsent or sent",
		onHandset(e, e.getParts))
	t.Add("POST /v1/handsets/{subscriber}/parts", "addPart", "Write a TPDU to a handset's memory, at the lowest free index from 1. If the memory is full, the status is 507",
		onHandset(e, func(h *vmsc.Handset, _ *http.Request, p control.Part) (_ control.Part, err error) {
			p.Index, err = h.Write(p.Status, p.SC, p.TPDU)
			return p, handsetProblem(err)
		}).Needs("tpdu"))
	t.Add("PATCH /v1/handsets/{subscriber}/parts/{index}", "changePart", "Set the status of a stored TPDU",
		onHandset(e, func(h *vmsc.Handset, req *http.Request, p control.Part) (node.None, error) {
			return node.None{}, handsetProblem(h.Mark(partIndex(req), p.Status))
		}).Needs("status"))
	t.Add("DELETE /v1/handsets/{subscriber}/parts/{index}", "deletePart", "Delete a stored TPDU. The handset sends RP-SMMA if it has refused a message for lack of memory",
		onHandset(e, func(h *vmsc.Handset, req *http.Request, _ node.None) (node.None, error) {
			return node.None{}, handsetProblem(h.DeletePart(partIndex(req)))
		}))
	t.Add("GET /v1/handsets/{subscriber}/arrivals", "listArrivals", "Wait for the stored parts, class 0 messages and status reports that a handset receives",
		node.Serve(e.getArrivals).Polling("The last of the previous answer. Leave it out to start watching."))
	t.Add("PUT /v1/handsets/{subscriber}/terminal", "setTerminal", "Choose whether a terminal acknowledges the arrivals. Each arrival then has a number in held, and the network waits. If there is no answer by the next delivery attempt, the handset acknowledges by itself again",
		onHandset(e, func(h *vmsc.Handset, _ *http.Request, terminal control.Terminal) (node.None, error) {
			h.LeaveAcksToTerminal(terminal.Acknowledges)
			return node.None{}, nil
		}))
	t.Add("POST /v1/handsets/{subscriber}/acknowledge", "acknowledgeArrival", "Send RP-ACK for an arrival that is held. With refuse, send RP-ERROR and delete the part. tpdu may give the SMS-DELIVER-REPORT",
		onHandset(e, acknowledge).Failing(http.StatusConflict).Needs("held"))
	t.Add("POST /v1/handsets/{subscriber}/submit", "submitTPDU", "Send one TPDU from a handset through the SMSC sc, and wait for the network's answer. If the handset is off, the status is 409",
		node.Serve(e.submit).Failing(http.StatusConflict, http.StatusTooManyRequests).Needs("tpdu"))
}

func acknowledge(h *vmsc.Handset, _ *http.Request, a control.Acknowledgement) (node.None, error) {
	if a.Held == 0 {
		return node.None{}, errors.New("held: give the number that the arrival has under held")
	}
	report, carrier, send := &tpdu.DeliverReport{}, tpdu.InAck, h.Acknowledge
	if a.Refuse {
		report.FCS, carrier, send = tpdu.FailureUnspecified, tpdu.InError, h.Refuse
	}
	if len(a.TPDU) > 0 {
		parsed, err := tpdu.Parse(a.TPDU, tpdu.MO, carrier)
		given, ok := parsed.(*tpdu.DeliverReport)
		if err != nil || !ok {
			return node.None{}, errors.New("tpdu: give an SMS-DELIVER-REPORT, with TP-FCS only if refuse is true, or leave it out")
		}
		report = given
	}
	return node.None{}, handsetProblem(send(a.Held, report))
}

func partIndex(req *http.Request) int {
	index, _ := strconv.Atoi(req.PathValue("index")) // what is no number finds no part
	return index
}

func handsetProblem(err error) error {
	codes := map[error]int{
		vmsc.ErrNoPart: http.StatusNotFound, vmsc.ErrMemoryFull: http.StatusInsufficientStorage,
		vmsc.ErrNotHeld: http.StatusConflict, vmsc.ErrDetached: http.StatusConflict, vmsc.ErrOutboxFull: http.StatusTooManyRequests,
	}
	for known, code := range codes {
		if errors.Is(err, known) {
			return &control.Problem{Code: code, Message: err.Error()}
		}
	}
	return err
}

func (e *element) getParts(h *vmsc.Handset, _ *http.Request, _ node.None) (control.Storage, error) {
	s := h.Status()
	out := control.Storage{Parts: []control.Part{}, Used: s.Stored, SC: h.SC()}
	if s.Memory != mobile.NoLimit {
		out.Limit = &s.Memory
	}
	for _, p := range h.Parts() {
		out.Parts = append(out.Parts, control.Part{Index: p.Index, Status: p.Status, SC: p.SC, TPDU: p.TPDU})
	}
	return out, nil
}

func (e *element) getArrivals(req *http.Request, _ node.None) (control.Arrivals, error) {
	out := control.Arrivals{Arrivals: []control.Arrival{}}
	after, err := strconv.Atoi(cmp.Or(req.FormValue("after"), "-1"))
	if err != nil {
		return out, errors.New("after: give the last of the previous answer, or leave it out to start watching")
	}
	wait, err := node.PollWait(req)
	if err != nil {
		return out, err
	}
	ctx, cancel := context.WithTimeout(req.Context(), wait)
	defer cancel()
	for {
		var list []vmsc.Arrival
		var next <-chan struct{}
		err := e.withHandset(req, func(h *vmsc.Handset) error {
			list, out.Last, next = h.Arrivals(after)
			if after > out.Last { // the count has begun anew
				after = 0
				list, _, _ = h.Arrivals(0)
			}
			return nil
		})
		if err != nil || after < 0 {
			return out, err
		}
		for _, a := range list {
			arrival := control.Arrival{Index: a.Index, Report: a.Report, SC: a.SC, TPDU: a.TPDU}
			if a.Held {
				arrival.Held = a.Seq
			}
			out.Arrivals = append(out.Arrivals, arrival)
		}
		if len(list) > 0 {
			return out, nil
		}
		select {
		case <-next:
		case <-ctx.Done():
			return out, nil
		}
	}
}

func (e *element) submit(req *http.Request, raw control.RawSubmission) (control.Submission, error) {
	parsed, err := tpdu.Parse(raw.TPDU, tpdu.MO, tpdu.InData)
	if err != nil {
		return control.Submission{}, err
	}
	var to tpdu.Address
	switch m := parsed.(type) {
	case *tpdu.Submit:
		to = m.DA
	case *tpdu.Command:
		to = m.DA
	}
	err = e.withHandset(req, func(*vmsc.Handset) error { return nil })
	if err != nil {
		return control.Submission{}, err
	}
	var started vmsc.Submission
	ended, err := node.Await(e.node, req, maxSubmitWait, func() (_ <-chan vmsc.Submission, err error) {
		h := e.findHandset(req.PathValue("subscriber"))
		if h == nil {
			return nil, e.node.UnknownSubscriber(req.PathValue("subscriber"))
		}
		done := make(chan vmsc.Submission, 1)
		started, err = h.Send(to, network.Content{SC: raw.SC, TPDU: raw.TPDU}, func(s vmsc.Submission) { done <- s })
		return done, handsetProblem(err)
	})
	switch {
	case node.Interrupted(err):
		failed := submission(started)
		failed.State, failed.Error = control.Failed, err.Error()
		return failed, nil
	case errors.Is(err, node.ErrNoOutcome):
		return submission(started), nil
	case err != nil:
		return control.Submission{}, err
	}
	return submission(ended), nil
}
