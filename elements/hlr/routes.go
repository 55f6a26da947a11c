package hlr

import (
	"cmp"
	"fmt"
	"net/http"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements/hlr/internal/hlr"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/subscription"
	"github.com/smslab/smslab/internal/node"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

func (e *element) Routes(t *node.RouteTable) {
	t.Add("POST /v1/subscribers", "addSubscriber", "Add a subscription, but no handset. smslab subscriber add makes both",
		node.InLoop(e.node, e.addSubscriber).Needs("msisdn"))
	t.Add("GET /v1/subscribers/{subscriber}", "getSubscriber", "Read a subscription and its message waiting data, by name, MSISDN or IMSI",
		node.InLoop(e.node, e.getSubscriber))
	t.Add("POST /v1/subscribers/{subscriber}/use", "useNumber", "With any_number, make an unknown number a subscriber. Past any_number_limit the status is 409",
		node.Serve(e.useNumber).Failing(http.StatusConflict))
	t.Add("PATCH /v1/subscribers/{subscriber}", "changeSubscriber", "Change a subscription, and tell the serving nodes",
		node.InLoop(e.node, e.changeSubscriber))
	t.Add("DELETE /v1/subscribers/{subscriber}", "deleteSubscriber", "End a subscription",
		node.InLoop(e.node, e.removeSubscriber))
}

func (e *element) find(req *http.Request) (hlr.Status, error) {
	id := req.PathValue("subscriber")
	if named := e.node.Lab().Subscribers[id]; named != nil {
		if s, ok := e.hlr.Subscriber(named.IMSI.Digits); ok {
			return s, nil
		}
		return hlr.Status{}, node.NotFound("%s has no subscription for %s", e.node.Name(), id)
	}
	for _, digits := range e.node.Lab().Readings(id) {
		if s, ok := e.hlr.Subscriber(digits); ok {
			return s, nil
		}
	}
	return hlr.Status{}, e.node.UnknownSubscriber(id)
}

func (e *element) getSubscriber(req *http.Request, _ node.None) (control.Subscription, error) {
	s, err := e.find(req)
	return subscriptionOf(s), err
}

func (e *element) addSubscriber(_ *http.Request, in newSubscription) (control.Subscription, error) {
	if in.IMSI.IsZero() {
		wanted := e.imsiFor(in.MSISDN.Digits)
		if s := e.node.Lab().Listed(in.MSISDN.Digits); s != nil { // who was removed, and comes back
			wanted = s.IMSI.Digits
		}
		in.IMSI.Digits = e.hlr.FreeIMSI(wanted)
	}
	s, err := e.changed(hlr.Subscriber{IMSI: in.IMSI.Digits, MSC: in.MSC.Digits, SGSN: in.SGSN.Digits}, in.subscriptionChange)
	if err == nil {
		err = e.hlr.Provision(s)
	}
	added, _ := e.hlr.Subscriber(s.MSISDN)
	return subscriptionOf(added), err
}

func (e *element) imsiFor(msisdn bcd.Digits) bcd.Digits {
	cfg := e.node.Lab()
	return cfg.IMSIFor(cfg.NetworkOf(e.node.Name()), msisdn)
}

func (e *element) changeSubscriber(req *http.Request, in subscriptionChange) (control.Subscription, error) {
	s, err := e.find(req)
	if err != nil {
		return control.Subscription{}, err
	}
	wanted, err := e.changed(s.Subscriber, in)
	if err == nil {
		err = e.hlr.Change(wanted)
		s, _ = e.hlr.Subscriber(wanted.MSISDN)
	}
	return subscriptionOf(s), err
}

func (e *element) removeSubscriber(req *http.Request, _ node.None) (node.None, error) {
	s, err := e.find(req)
	if err == nil {
		err = e.hlr.Remove(s.IMSI)
	}
	return node.None{}, err
}

func (e *element) changed(s hlr.Subscriber, c subscriptionChange) (hlr.Subscriber, error) {
	key, err := lab.CheckDirections(c.Teleservices, c.OperatorBarred)
	if err != nil {
		return s, fmt.Errorf("%s: %w", key, err)
	}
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
		s.CAMEL, err = c.CAMEL.Resolve(e.node.Lab())
		if err != nil {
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
		MSISDN: node.International(s.MSISDN), IMSI: s.IMSI.String(), MSISDNAlert: node.International(s.MSISDNAlert),
		Teleservices: lab.DirectionsOf((subscription.MO | subscription.MT) &^ s.Services.NotProvisioned), Barred: lab.DirectionsOf(s.Services.Barred),
		OperatorBarred: lab.DirectionsOf(s.Services.OperatorBarred), CAMEL: lab.CAMELOf(s.CAMEL),

		MSC: node.International(s.MSC), VLR: node.International(s.VLR), SGSN: node.International(s.SGSN), LMSI: s.LMSI.String(),
		Purged: s.Purged, PurgedGPRS: s.PurgedGPRS,
		MNRF: s.MNRF, MNRG: s.MNRG, MCEF: s.MCEF, MNRR: reason(s.MNRR), MNRRGPRS: reason(s.MNRRGPRS), WaitingSCs: []string{},
	}
	for _, sc := range s.Centres {
		out.WaitingSCs = append(out.WaitingSCs, sc.String())
	}
	return out
}
