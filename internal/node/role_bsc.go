package node

import (
	"cmp"
	"errors"
	"net/http"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/elements"
	"github.com/smslab/smslab/internal/elements/bsc"
	"github.com/smslab/smslab/internal/elements/vmsc"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/proto/cbsp"
)

type bscRole struct {
	baseRole
	bsc *bsc.BSC
	met bool // the CBC has been connected, so a reset of the lab empties both
}

func (r *bscRole) start(env elements.Env, cfg *lab.Config) error {
	n := r.node
	self, cbc := cfg.Elements[n.name], cfg.CBCOf(n.name)
	settings := bsc.Config{
		Capacity: self.CellCapacity, Requests: self.RSL == lab.RSLRequest,
		Known: r.met && !cfg.Elements[cbc].External,
		Send:  func(frame []byte) error { return n.sendCBSP(cbc, frame) },
		RSL:   func(cell string, message []byte) { n.recorder.Record(trace.LayerRSL, true, cell, message) },
		CBCH:  func(subscriber string, block []byte) { n.recorder.Record(trace.LayerCBCH, true, subscriber, block) },
	}
	if cfg.PeriodCodingOf(n.name) == lab.PlainPeriod {
		settings.Coding = cbsp.Plain
	}
	own := map[string]bool{}
	for _, c := range cfg.CellsOf(n.name) {
		settings.Cells, own[c.Name] = append(settings.Cells, bsc.Cell(c)), true
	}
	r.bsc = bsc.New(env, settings)
	for _, name := range cfg.SubscriberNames() {
		s := cfg.Subscribers[name]
		state := bsc.ReceiverState{Cell: cfg.CellOf(s), On: !s.Detached && !s.Unregistered(), Covered: s.Radio != vmsc.NoCoverage}
		if own[state.Cell] {
			if err := r.bsc.SetReceiver(name, state, s.BroadcastIDs.Has); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *bscRole) stop() {
	if r.bsc != nil {
		r.bsc.Close()
	}
}

func (r *bscRole) cbspUp(string) {
	r.met = true
	r.bsc.LinkUp()
}

func (r *bscRole) cbspReceive(_ string, frame []byte) { r.node.faults().CBSP(frame, r.bsc) }

func (r *bscRole) routes(t *routeTable) {
	n := r.node
	t.add("GET /v1/cells", "listCells", "List the cells and the broadcasts that they store",
		listingInLoop(n, func() []bsc.CellStatus { return r.bsc.Cells() }))
	t.add("PUT /v1/cells/{cell}", "setCell", "Fail or restart a cell",
		inLoop(n, r.putCell).needs("up"))
	t.add("GET /v1/receivers", "listReceivers", "List the handsets' broadcast receivers",
		listingInLoop(n, r.receivers))
	t.add("GET /v1/receivers/{subscriber}", "getReceiver", "Read the broadcasts that a handset has shown",
		inLoop(n, r.getReceiver))
	t.add("PUT /v1/receivers/{subscriber}", "setReceiver", "Put a handset's broadcast receiver in a cell",
		inLoop(n, r.putReceiver).needs("cell"))
	t.add("PATCH /v1/receivers/{subscriber}", "changeReceiver", "Switch a broadcast receiver, or its coverage, on or off",
		inLoop(n, r.patchReceiver))
	t.add("DELETE /v1/receivers/{subscriber}", "deleteReceiver", "Take a broadcast receiver out of its cell",
		inLoop(n, func(req *http.Request, _ none) (none, error) {
			r.bsc.RemoveReceiver(r.receiverName(req))
			return none{}, nil
		}))
}

func (r *bscRole) putCell(req *http.Request, s control.CellSwitch) (none, error) {
	if s.Up == nil {
		return none{}, errors.New(`up: give {"up": true} or {"up": false}`)
	}
	if err := r.bsc.SetCell(req.PathValue("cell"), *s.Up); err != nil {
		return none{}, notFound("%v: GET /v1/cells lists them", err)
	}
	return none{}, nil
}

func (r *bscRole) receivers() (all []control.Receiver) {
	for _, name := range r.node.lab.SubscriberNames() {
		if state, ok := r.bsc.Receiver(name); ok {
			all = append(all, control.Receiver{Subscriber: name, ReceiverState: state})
		}
	}
	return all
}

func (r *bscRole) getReceiver(req *http.Request, _ none) (control.Receiver, error) {
	name := r.receiverName(req)
	state, ok := r.bsc.Receiver(name)
	if !ok {
		return control.Receiver{}, notFound("no subscriber called %.40q is in a cell of %s", name, r.node.name)
	}
	return control.Receiver{Subscriber: name, ReceiverState: state}, nil
}

func (r *bscRole) putReceiver(req *http.Request, state control.Receiver) (none, error) {
	name := r.receiverName(req)
	s := r.node.lab.Subscribers[name]
	if s == nil {
		return none{}, r.node.unknownSubscriber(name)
	}
	return none{}, r.bsc.SetReceiver(name, state.ReceiverState, s.BroadcastIDs.Has)
}

func (r *bscRole) patchReceiver(req *http.Request, change control.ReceiverChange) (none, error) {
	state, err := r.getReceiver(req, none{})
	if err != nil {
		return none{}, err
	}
	state.On, state.Covered = *cmp.Or(change.On, &state.On), *cmp.Or(change.Covered, &state.Covered)
	return r.putReceiver(req, state)
}

// receiverName takes a number or an IMSI too.
func (r *bscRole) receiverName(req *http.Request) string {
	name, _ := r.node.lab.FindSubscriber(req.PathValue("subscriber"))
	return cmp.Or(name, req.PathValue("subscriber"))
}
