package node

import (
	"fmt"
	"net/http"

	"github.com/smslab/smslab/elements"
	"github.com/smslab/smslab/elements/smsc"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	gsmmap "github.com/smslab/smslab/map"
)

type smscRole struct {
	baseRole
	smsc *smsc.SMSC
}

func (r *smscRole) start(env elements.Env, cfg *lab.Config) error {
	n := r.node
	gateway := n.relays[cfg.Gateway(n.name, lab.GMSC)]
	if gateway == nil {
		return fmt.Errorf("%s needs a gmsc that smslab plays: add one, or mark %[1]s external", n.name)
	}
	r.smsc = smsc.New(env, smsc.Config{Address: gsmmap.International(cfg.Elements[n.name].GT.Digits), Gateway: gateway})
	for _, link := range n.relays {
		link.ServeCentre(r.smsc)
	}
	return nil
}

func (r *smscRole) stop() {
	if r.smsc != nil {
		r.smsc.Close()
	}
}

func (r *smscRole) relayUp(string) { r.smsc.Resume() }

func (r *smscRole) routes(mux *http.ServeMux) {
	mux.Handle("POST /v1/messages", inLoop(r.node, r.submit))
	mux.Handle("GET /v1/messages", inLoop(r.node, r.getQueue))
}

func (r *smscRole) submit(_ *http.Request, m control.Message) (control.Submission, error) {
	o, err := r.node.readMessageFrom(m)
	if err != nil {
		return control.Submission{}, err
	}
	ids, err := r.smsc.Submit(o.from, o.to, o.content)
	if err != nil {
		return control.Submission{}, err
	}
	return control.Submission{ID: int(ids[0]), To: o.to.String(), Parts: len(ids), State: control.Accepted}, nil
}

func (r *smscRole) getQueue(*http.Request, none) (control.Queue, error) {
	return control.Queue{Waiting: stored(r.smsc.Waiting()), Ended: stored(r.smsc.Ended())}, nil
}

func stored(messages []smsc.Message) []control.Stored {
	out := make([]control.Stored, len(messages))
	for i, m := range messages {
		out[i] = control.Stored{
			ID: m.ID, From: m.From.String(), To: m.To.String(), Text: m.UserData.Text(),
			State: control.State(m.State.String()), Attempts: m.Attempts,
		}
		if m.Cause != 0 {
			out[i].Error = m.Cause.String()
		}
	}
	return out
}
