package node

import (
	"fmt"
	"net/http"
	"strings"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements"
	"github.com/smslab/smslab/elements/hlr"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
)

type hlrRole struct {
	baseRole
	hlr *hlr.HLR
}

func (r *hlrRole) start(env elements.Env, cfg *lab.Config) error {
	r.hlr = hlr.New(env, hlr.Config{})
	for name, s := range cfg.Subscribers {
		if !cfg.SameNode(r.node.name, cfg.Home(s)) {
			continue
		}
		subscriber := hlr.Subscriber{MSISDN: s.MSISDN.Digits, IMSI: s.IMSI.Digits}
		if msc := cfg.Elements[cfg.Serving(s)]; msc != nil {
			subscriber.MSC = msc.GT.Digits
		}
		if err := r.hlr.Provision(subscriber); err != nil {
			return fmt.Errorf("subscriber %s: %w", name, err)
		}
	}
	return nil
}

func (r *hlrRole) routes(mux *http.ServeMux) {
	mux.Handle("GET /v1/subscribers/{id}", inLoop(r.node, r.getSubscriber))
}

func (r *hlrRole) getSubscriber(req *http.Request, _ none) (control.Subscription, error) {
	id := req.PathValue("id")
	digits, _ := bcd.Parse(strings.TrimPrefix(id, "+")) // what is no number matches nobody
	if s := r.node.lab.Subscribers[id]; s != nil {
		digits = s.IMSI.Digits
	}
	s, ok := r.hlr.Subscriber(digits)
	if !ok {
		return control.Subscription{}, r.node.unknownSubscriber(id)
	}
	out := control.Subscription{
		MSISDN: international(s.MSISDN), IMSI: s.IMSI.String(), MSC: international(s.MSC),
		MNRF: s.MNRF, MCEF: s.MCEF, WaitingSCs: []string{},
	}
	if s.MNRR.Present {
		out.MNRR = new(uint8(s.MNRR.Value))
	}
	for _, sc := range s.Centres {
		out.WaitingSCs = append(out.WaitingSCs, sc.String())
	}
	return out, nil
}
