package vmsc

import (
	"errors"
	"net/http"

	"github.com/smslab/smslab/elements/vmsc/internal/vmsc"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
)

func (e *element) Routes(t *node.RouteTable) {
	e.handsetRoutes(t)
	t.Add("PUT /v1/handsets/{subscriber}/radio", "setRadio", "Set how a handset answers paging",
		onHandset(e, func(h *vmsc.Handset, _ *http.Request, radio control.Radio) (node.None, error) {
			if radio.Condition == nil {
				return node.None{}, errors.New(`condition: give a body like {"condition": "busy"}`)
			}
			h.SetRadio(*radio.Condition)
			return node.None{}, nil
		}).Needs("condition"))
	t.Add("POST /v1/handsets/{subscriber}/purge", "purge", "Delete a subscriber's VLR record, and send purgeMS to the HLR",
		onHandset(e, plain((*vmsc.Handset).Purge)))
	t.Add("POST /v1/handsets/{subscriber}/leave", "leave", "Take a handset out of the area, to post it at another node",
		onExisting(e, func(h *vmsc.Handset, _ *http.Request, _ node.None) (control.MovingHandset, error) {
			t := h.Leave()
			return control.MovingHandset{Name: t.Name, MSISDN: lab.Number{Digits: t.MSISDN}, IMSI: lab.IMSI{Digits: t.IMSI}, On: t.On, Handset: t.Snapshot}, nil
		}))
	t.Add("POST /v1/handsets", "arrive", "Bring a handset into the area",
		node.InLoop(e.node, func(_ *http.Request, t control.MovingHandset) (node.None, error) {
			subscriber := vmsc.Subscriber{Name: t.Name, MSISDN: t.MSISDN.Digits, IMSI: t.IMSI.Digits}
			return node.None{}, e.vmsc.Arrive(vmsc.MovingHandset{Subscriber: subscriber, On: t.On, Snapshot: t.Handset})
		}).Needs("imsi"))
}

func visitorOf(h *vmsc.Handset) control.Visitor {
	s := h.Status()
	out := control.Visitor{Attached: s.Attached, Registered: s.Registered, VLRMNRF: s.MNRF, Radio: s.Radio, Charging: []control.Charge{}}
	for _, c := range h.Charges() {
		out.Charging = append(out.Charging, control.Charge{Direction: lab.DirectionsOf(c.Direction)[0], ServiceKey: c.ServiceKey, Reference: c.Reference, Data: c.Data})
	}
	return out
}
