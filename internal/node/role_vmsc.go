package node

import (
	"errors"
	"fmt"
	"net/http"
	"strconv"

	"github.com/smslab/smslab/elements"
	"github.com/smslab/smslab/elements/vmsc"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
)

type vmscRole struct {
	baseRole
	vmsc *vmsc.VMSC
}

func (r *vmscRole) start(env elements.Env, cfg *lab.Config) error {
	settings := vmsc.Config{SC: titleOf(cfg, lab.SMSC)}
	if len(cfg.Names(lab.HLR)) == 1 { // of several, each subscriber's number finds the right one
		settings.HLR = titleOf(cfg, lab.HLR)
	}
	r.vmsc = vmsc.New(env, settings)
	for name, s := range cfg.Subscribers {
		if !cfg.SameNode(r.node.name, cfg.Serving(s)) {
			continue
		}
		h, err := r.vmsc.AddHandset(vmsc.Subscriber{Name: name, MSISDN: s.MSISDN.Digits, IMSI: s.IMSI.Digits})
		if err != nil {
			return fmt.Errorf("subscriber %s: %w", name, err)
		}
		if s.Memory != nil {
			h.SetMemory(*s.Memory)
		}
		if s.Detached {
			h.Detach()
		}
	}
	return nil
}

func (r *vmscRole) stop() {
	if r.vmsc != nil {
		r.vmsc.Close()
	}
}

func (r *vmscRole) routes(mux *http.ServeMux) {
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
		Attached: s.Attached, VLRMNRF: s.MNRF, Stored: s.Stored, MemoryFull: s.MemoryFull,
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
