package node

import (
	"errors"
	"net/http"
	"strconv"

	"github.com/smslab/smslab/elements/vmsc"
	"github.com/smslab/smslab/internal/control"
)

func (r *vmscRole) handsetRoutes(mux *http.ServeMux) {
	plain := func(act func(*vmsc.Handset)) http.Handler {
		return onHandset(r, func(h *vmsc.Handset, _ *http.Request, _ none) (none, error) {
			act(h)
			return none{}, nil
		})
	}
	mux.Handle("GET /v1/handsets/{id}", onHandset(r, getHandset))
	mux.Handle("POST /v1/handsets/{id}/attach", plain((*vmsc.Handset).Attach))
	mux.Handle("POST /v1/handsets/{id}/detach", plain((*vmsc.Handset).Detach))
	mux.Handle("POST /v1/handsets/{id}/messages", onHandset(r, r.send))
	mux.Handle("PUT /v1/handsets/{id}/memory", onHandset(r, putMemory))
	mux.Handle("DELETE /v1/handsets/{id}/inbox", plain((*vmsc.Handset).DeleteAll))
	mux.Handle("DELETE /v1/handsets/{id}/inbox/{message}", onHandset(r, deleteMessage))
}

func onHandset[In, Out any](r *vmscRole, f func(*vmsc.Handset, *http.Request, In) (Out, error)) http.Handler {
	return inLoop(r.node, func(req *http.Request, in In) (out Out, err error) {
		h := r.vmsc.Handset(req.PathValue("id"))
		if h == nil {
			return out, r.node.unknownSubscriber(req.PathValue("id"))
		}
		return f(h, req, in)
	})
}

func getHandset(h *vmsc.Handset, _ *http.Request, _ none) (control.Handset, error) {
	s := h.Status()
	out := control.Handset{
		Name: s.Name, MSISDN: international(s.MSISDN), IMSI: s.IMSI.String(),
		Visitor: visitorOf(h), Stored: s.Stored, MemoryFull: s.MemoryFull,
		Inbox: []control.Received{}, Sent: []control.Submission{},
	}
	if s.Memory != vmsc.NoLimit {
		out.Memory = &s.Memory
	}
	for _, m := range h.Inbox() {
		out.Inbox = append(out.Inbox, control.Received{
			ID: m.ID, From: m.From.String(), Text: m.Text, Data: m.Data, Alphabet: m.Alphabet.String(),
			Parts: m.Parts, Complete: m.Complete(), Time: m.Time,
		})
	}
	for _, sent := range h.Sent() {
		out.Sent = append(out.Sent, submission(sent))
	}
	return out, nil
}

func submission(s vmsc.Submission) control.Submission {
	out := control.Submission{ID: s.ID, To: s.To.String(), Parts: s.Parts, State: control.Accepted}
	switch {
	case s.Pending():
		out.State = control.Pending
	case s.Err != nil:
		out.State, out.Error = control.Failed, s.Err.Error()
		if refused, ok := errors.AsType[*vmsc.RefusedError](s.Err); ok {
			out.RPCause = uint8(refused.Cause)
		}
	}
	return out
}

func (r *vmscRole) send(h *vmsc.Handset, _ *http.Request, m control.Message) (control.Submission, error) {
	o, err := r.node.readMessage(m)
	if err != nil {
		return control.Submission{}, err
	}
	s, err := h.Send(o.to, o.content, nil)
	return submission(s), err
}

func putMemory(h *vmsc.Handset, _ *http.Request, m control.Memory) (none, error) {
	switch {
	case m.Limit == nil:
		h.SetMemory(vmsc.NoLimit)
	case *m.Limit < 0:
		return none{}, errors.New("limit: give 0 or more stored parts, or leave it out for no limit")
	default:
		h.SetMemory(*m.Limit)
	}
	return none{}, nil
}

func deleteMessage(h *vmsc.Handset, req *http.Request, _ none) (none, error) {
	if id, err := strconv.Atoi(req.PathValue("message")); err != nil || !h.Delete(id) {
		return none{}, notFound("%s has no message %q", h.Status().Name, req.PathValue("message"))
	}
	return none{}, nil
}
