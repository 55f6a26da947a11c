package vmsc

import (
	"errors"
	"math"
	"net/http"
	"reflect"
	"strconv"

	"github.com/smslab/smslab/elements/vmsc/internal/vmsc"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/control/openapi"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/sms/tpdu"
)

func (e *element) handsetRoutes(t *node.RouteTable) {
	e.partRoutes(t)
	t.Add("GET /v1/handsets/{subscriber}", "getHandset", "Read a handset with its messages, its VLR record and its CAMEL charging records",
		withLatest(onExisting(e, getHandset)))
	t.Add("DELETE /v1/handsets/{subscriber}", "deleteHandset", "Remove a handset and its VLR record",
		onExisting(e, plain((*vmsc.Handset).Remove)))
	t.Add("POST /v1/handsets/{subscriber}/attach", "attach", "Switch a handset on",
		onHandset(e, plain((*vmsc.Handset).Attach)))
	t.Add("POST /v1/handsets/{subscriber}/detach", "detach", "Switch a handset off",
		onHandset(e, plain((*vmsc.Handset).Detach)))
	t.Add("POST /v1/handsets/{subscriber}/messages", "sendMessage", "Start to send an MO message from a handset. The body has the keys of the sms step",
		onHandset(e, e.send).Failing(http.StatusConflict, http.StatusTooManyRequests).Needs("to"))
	t.Add("PUT /v1/handsets/{subscriber}/memory", "setMemory", "Limit how many parts a handset stores",
		onHandset(e, putMemory))
	t.Add("GET /v1/handsets/{subscriber}/inbox", "searchInbox", "Find the complete messages that fit, oldest first, or wait up to 1 minute for one. match comes from the newest. If none fits, the status is 200, messages is empty and match is absent",
		e.inboxEndpoint())
	t.Add("DELETE /v1/handsets/{subscriber}/inbox", "deleteInbox", "Empty an inbox",
		onHandset(e, plain((*vmsc.Handset).DeleteAll)))
	t.Add("DELETE /v1/handsets/{subscriber}/inbox/{id}", "deleteReceived", "Delete one message of an inbox",
		onHandset(e, deleteMessage))
}

// plain is an action that has no body and cannot fail.
func plain(act func(*vmsc.Handset)) func(*vmsc.Handset, *http.Request, node.None) (node.None, error) {
	return func(h *vmsc.Handset, _ *http.Request, _ node.None) (node.None, error) {
		act(h)
		return node.None{}, nil
	}
}

// onHandset serves a use of a handset: with any_number, the first one makes it.
func onHandset[In, Out any](e *element, f func(*vmsc.Handset, *http.Request, In) (Out, error)) node.Endpoint {
	return node.Serve(func(req *http.Request, in In) (out Out, err error) {
		err = e.withHandset(req, func(h *vmsc.Handset) (err error) {
			out, err = f(h, req, in)
			return err
		})
		return out, err
	})
}

// onExisting is onHandset for what is no use of a number, such as a look at it.
func onExisting[In, Out any](e *element, f func(*vmsc.Handset, *http.Request, In) (Out, error)) node.Endpoint {
	return node.InLoop(e.node, func(req *http.Request, in In) (out Out, err error) {
		h := e.findHandset(req.PathValue("subscriber"))
		if h == nil {
			return out, e.node.UnknownSubscriber(req.PathValue("subscriber"))
		}
		return f(h, req, in)
	})
}

// withHandset runs f in the loop. With any_number it first asks the HLR for a handset that is missing.
func (e *element) withHandset(req *http.Request, f func(*vmsc.Handset) error) (err error) {
	id := req.PathValue("subscriber")
	var fleet *control.Fleet
	try := func() {
		if h := e.findHandset(id); h != nil {
			err = f(h)
			return
		}
		err = e.node.UnknownSubscriber(id)
		if fleet == nil && e.node.Lab().AnyNumber {
			fleet = e.node.Fleet()
		}
	}
	e.node.Loop().Do(try)
	if fleet == nil {
		return err
	}
	defer fleet.Close()
	err = fleet.Use(req.Context(), id)
	if err == nil {
		e.node.Loop().Do(try)
	}
	return err
}

// withLatest describes the parameter that latestOf reads.
func withLatest(e node.Endpoint) node.Endpoint {
	e.Query = append(e.Query, openapi.Parameter{
		Name: "latest", Description: "How many of the newest messages to give of inbox and of displayed. By default all.", Type: reflect.TypeFor[uint32](),
	})
	return e
}

func latestOf(req *http.Request) (int, error) {
	query := req.URL.Query()
	if !query.Has("latest") {
		return math.MaxInt, nil
	}
	latest, err := strconv.ParseUint(query.Get("latest"), 10, 32)
	if err != nil {
		return 0, errors.New("latest: give the number of messages that you want, like 50, or leave it out for all")
	}
	return int(min(latest, math.MaxInt)), nil
}

func getHandset(h *vmsc.Handset, req *http.Request, _ node.None) (control.Handset, error) {
	latest, err := latestOf(req)
	if err != nil {
		return control.Handset{}, err
	}
	inbox, displayed := h.Latest(latest)
	s := h.Status()
	out := control.Handset{
		Name: s.Name, MSISDN: node.International(s.MSISDN), IMSI: s.IMSI.String(),
		Visitor: visitorOf(h), Stored: s.Stored, MemoryFull: s.MemoryFull,
		Inbox: received(inbox), Displayed: received(displayed), Sent: []control.Submission{}, Reports: []control.StatusReport{},
	}
	if s.Memory != mobile.NoLimit {
		out.Memory = &s.Memory
	}
	reports := h.Reports()
	for _, r := range reports {
		out.Reports = append(out.Reports, control.StatusReport{To: r.RA.String(), MR: r.MR, Status: r.ST, Command: r.SRQ})
	}
	for _, sent := range h.Sent() {
		s := submission(sent)
		for _, r := range reports {
			if int(r.MR-sent.MR) < sent.Accepted && r.RA.Digits == sent.To.Digits && !r.SRQ {
				s.Status = &r.ST
			}
		}
		out.Sent = append(out.Sent, s)
	}
	waiting := h.Waiting()
	out.Waiting = control.Waiting{
		Voicemail: waiting[tpdu.WaitingVoicemail], Fax: waiting[tpdu.WaitingFax], Email: waiting[tpdu.WaitingEmail], Other: waiting[tpdu.WaitingOther],
	}
	return out, nil
}

func received(messages []vmsc.Received) []control.Received {
	out := make([]control.Received, len(messages))
	for i, m := range messages {
		out[i] = control.Received{
			ID: m.ID, From: m.From.String(), Text: m.Text, Data: m.Data, Alphabet: m.Alphabet.String(),
			Parts: m.Parts, Complete: m.Complete(), Time: m.Time,
			SC: m.SC.String(), Class: m.Class, PID: m.PID, Ports: m.Ports, ReplyPath: m.ReplyPath,
		}
	}
	return out
}

func submission(s vmsc.Submission) control.Submission {
	out := control.Submission{ID: s.ID, To: s.To.String(), Parts: s.Parts, MR: s.MR, State: control.Accepted}
	switch {
	case s.Pending():
		out.State = control.Pending
	case s.Err != nil:
		out.State, out.Error = control.Failed, s.Err.Error()
		if refused, ok := errors.AsType[*vmsc.RefusedError](s.Err); ok {
			out.RPCause, out.FCS = uint8(refused.Cause), refused.FCS
		}
	}
	return out
}

func (e *element) send(h *vmsc.Handset, _ *http.Request, m control.Message) (control.Submission, error) {
	o, err := e.node.ReadMessage(m)
	if err != nil {
		return control.Submission{}, err
	}
	s, err := h.Send(o.To, o.Content, nil)
	return submission(s), handsetProblem(err)
}

func putMemory(h *vmsc.Handset, _ *http.Request, m control.Memory) (node.None, error) {
	set := h.SetMemory
	if m.SIM {
		set = h.SetSIMMemory
	}
	switch {
	case m.Limit == nil:
		set(mobile.NoLimit)
	case *m.Limit < 0:
		return node.None{}, errors.New("limit: give 0 or more stored parts, or leave it out for no limit")
	default:
		set(*m.Limit)
	}
	return node.None{}, nil
}

func deleteMessage(h *vmsc.Handset, req *http.Request, _ node.None) (node.None, error) {
	if id, err := strconv.Atoi(req.PathValue("id")); err != nil || !h.Delete(id) {
		return node.None{}, node.NotFound("%s has no message %q", h.Status().Name, req.PathValue("id"))
	}
	return node.None{}, nil
}

// findHandset takes a name, or a number or an IMSI however it is written.
func (e *element) findHandset(id string) *vmsc.Handset {
	for _, digits := range e.node.Lab().Readings(id) {
		if h := e.vmsc.Handset(digits.String()); h != nil {
			return h
		}
	}
	return e.vmsc.Handset(id)
}
