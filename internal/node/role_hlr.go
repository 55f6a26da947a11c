package node

import (
	"cmp"
	"fmt"
	"net/http"
	"runtime/debug"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/elements"
	"github.com/smslab/smslab/internal/elements/hlr"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/subscription"
	"github.com/smslab/smslab/internal/text/number"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

type hlrRole struct {
	baseRole
	hlr *hlr.HLR
}

func (r *hlrRole) start(env elements.Env, cfg *lab.Config) error {
	own := cfg.Elements[r.node.name]
	config := hlr.Config{Number: own.GT.Digits}
	if own.MaxWaitingSCs != nil {
		config.MaxWaitingSCs = *own.MaxWaitingSCs
	}
	r.hlr = hlr.New(env, config)
	firstHLR, firstVMSC := cfg.First(lab.HLR), cfg.First(lab.VMSC)
	isOurs := func(s *lab.Subscriber) bool { return cfg.SameNode(r.node.name, cmp.Or(s.HLR, firstHLR)) }
	title := func(name string) bcd.Digits {
		if e := cfg.Elements[name]; e != nil {
			return e.GT.Digits
		}
		return bcd.Digits{}
	}
	subscriber := func(s *lab.Subscriber) hlr.Subscriber {
		camel, _ := s.CAMEL.Resolve(cfg) // the lab has been checked
		return hlr.Subscriber{
			MSISDN: s.MSISDN.Digits, IMSI: s.IMSI.Digits, MSISDNAlert: s.MSISDNAlert.Digits, Services: s.Services(),
			MSC: title(cmp.Or(s.At, firstVMSC)), SGSN: title(s.SGSN), CAMEL: camel,
		}
	}
	for i, block := range cfg.Ranges {
		if !isOurs(&block.Subscriber) {
			continue
		}
		if err := r.hlr.ProvisionRange(subscriber(&block.Subscriber), block.Count); err != nil {
			return fmt.Errorf("range %d: %w", i+1, err)
		}
	}
	err := cfg.EachSubscriber(func(name string, s *lab.Subscriber) error {
		if !isOurs(s) {
			return nil
		}
		if err := r.hlr.Provision(subscriber(s)); err != nil {
			return fmt.Errorf("subscriber %s: %w", cmp.Or(name, s.MSISDN.String()), err)
		}
		return nil
	})
	if err != nil {
		return err
	}
	if cfg.SubscribersCSV != "" {
		defer debug.FreeOSMemory() // the file's text, which an idle HLR would keep for minutes
	}
	return r.hlr.Restore()
}

func (r *hlrRole) stop() {
	if r.hlr != nil {
		r.hlr.Close()
	}
}

func (r *hlrRole) routes(t *routeTable) {
	t.add("POST /v1/subscribers", "addSubscriber", "Add a subscription",
		inLoop(r.node, r.addSubscriber).needs("msisdn", "imsi"))
	t.add("GET /v1/subscribers/{subscriber}", "getSubscriber", "Read a subscription and its message-waiting data",
		inLoop(r.node, r.getSubscriber))
	t.add("PATCH /v1/subscribers/{subscriber}", "changeSubscriber", "Change a subscription, and tell the serving nodes",
		inLoop(r.node, r.changeSubscriber))
	t.add("DELETE /v1/subscribers/{subscriber}", "deleteSubscriber", "End a subscription",
		inLoop(r.node, r.removeSubscriber))
}

func (r *hlrRole) find(req *http.Request) (hlr.Status, error) {
	id := req.PathValue("subscriber")
	if named := r.node.lab.Subscribers[id]; named != nil {
		if s, ok := r.hlr.Subscriber(named.IMSI.Digits); ok {
			return s, nil
		}
		return hlr.Status{}, notFound("%s has no subscription for %s", r.node.name, id)
	}
	for _, digits := range number.Readings(id) {
		if s, ok := r.hlr.Subscriber(digits); ok {
			return s, nil
		}
	}
	return hlr.Status{}, r.node.unknownSubscriber(id)
}

func (r *hlrRole) getSubscriber(req *http.Request, _ none) (control.Subscription, error) {
	s, err := r.find(req)
	return subscriptionOf(s), err
}

func (r *hlrRole) addSubscriber(_ *http.Request, in control.NewSubscription) (control.Subscription, error) {
	s, err := r.changed(hlr.Subscriber{IMSI: in.IMSI.Digits, MSC: in.MSC.Digits, SGSN: in.SGSN.Digits}, in.SubscriptionChange)
	if err == nil {
		err = r.hlr.Provision(s)
	}
	added, _ := r.hlr.Subscriber(s.MSISDN)
	return subscriptionOf(added), err
}

func (r *hlrRole) changeSubscriber(req *http.Request, in control.SubscriptionChange) (control.Subscription, error) {
	s, err := r.find(req)
	if err != nil {
		return control.Subscription{}, err
	}
	wanted, err := r.changed(s.Subscriber, in)
	if err == nil {
		err = r.hlr.Change(wanted)
		s, _ = r.hlr.Subscriber(wanted.MSISDN)
	}
	return subscriptionOf(s), err
}

func (r *hlrRole) removeSubscriber(req *http.Request, _ none) (none, error) {
	s, err := r.find(req)
	if err == nil {
		err = r.hlr.Remove(s.IMSI)
	}
	return none{}, err
}

func (r *hlrRole) changed(s hlr.Subscriber, c control.SubscriptionChange) (_ hlr.Subscriber, err error) {
	s.MSISDN, s.MSISDNAlert = cmp.Or(c.MSISDN.Digits, s.MSISDN), cmp.Or(c.MSISDNAlert.Digits, s.MSISDNAlert)
	if c.Teleservices != nil {
		s.Services.NotProvisioned = (subscription.MO | subscription.MT) &^ c.Teleservices.Set()
	}
	if c.Barred != nil {
		s.Services.Barred = c.Barred.Set()
	}
	if c.OperatorBarred != nil {
		s.Services.OperatorBarred = c.OperatorBarred.Set()
	}
	if c.CAMEL != nil {
		if s.CAMEL, err = c.CAMEL.Resolve(r.node.lab); err != nil {
			return s, fmt.Errorf("camel: %w", err)
		}
	}
	return s, nil
}

func subscriptionOf(s hlr.Status) control.Subscription {
	reason := func(r optional.Number[gsmmap.AbsentDiagnostic]) *uint8 {
		if !r.Present {
			return nil
		}
		return new(uint8(r.Value))
	}
	out := control.Subscription{
		MSISDN: international(s.MSISDN), IMSI: s.IMSI.String(), MSISDNAlert: international(s.MSISDNAlert),
		Teleservices: lab.DirectionsOf(^s.Services.NotProvisioned), Barred: lab.DirectionsOf(s.Services.Barred),
		OperatorBarred: lab.DirectionsOf(s.Services.OperatorBarred), CAMEL: lab.CAMELOf(s.CAMEL),

		MSC: international(s.MSC), VLR: international(s.VLR), SGSN: international(s.SGSN), LMSI: s.LMSI.String(),
		Purged: s.Purged, PurgedGPRS: s.PurgedGPRS,
		MNRF: s.MNRF, MNRG: s.MNRG, MCEF: s.MCEF, MNRR: reason(s.MNRR), MNRRGPRS: reason(s.MNRRGPRS), WaitingSCs: []string{},
	}
	for _, sc := range s.Centres {
		out.WaitingSCs = append(out.WaitingSCs, sc.String())
	}
	return out
}
