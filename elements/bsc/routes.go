package bsc

import (
	"cmp"
	"errors"
	"net/http"

	"github.com/smslab/smslab/elements/bsc/internal/bsc"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/node"
)

func (e *element) Routes(t *node.RouteTable) {
	n := e.node
	t.Add("GET /v1/cells", "listCells", "List the cells and the broadcasts that they store",
		node.ListingInLoop(n, func() []bsc.CellStatus { return e.bsc.Cells() }))
	t.Add("PUT /v1/cells/{cell}", "setCell", "Make a cell fail, or restart it",
		node.InLoop(n, e.putCell).Needs("up"))
	t.Add("GET /v1/receivers", "listReceivers", "List the handsets' broadcast receivers",
		node.ListingInLoop(n, e.receivers))
	t.Add("GET /v1/receivers/{subscriber}", "getReceiver", "Read the broadcasts that a handset has shown",
		node.InLoop(n, e.getReceiver))
	t.Add("PUT /v1/receivers/{subscriber}", "setReceiver", "Put a handset's broadcast receiver in a cell",
		node.InLoop(n, e.putReceiver).Needs("cell"))
	t.Add("PATCH /v1/receivers/{subscriber}", "changeReceiver", "Switch a broadcast receiver, or its coverage, on or off",
		node.InLoop(n, e.patchReceiver))
	t.Add("DELETE /v1/receivers/{subscriber}", "deleteReceiver", "Take a broadcast receiver out of its cell",
		node.InLoop(n, func(req *http.Request, _ node.None) (node.None, error) {
			e.bsc.RemoveReceiver(e.receiverName(req))
			return node.None{}, nil
		}))
}

func (e *element) putCell(req *http.Request, s cellSwitch) (node.None, error) {
	if s.Up == nil {
		return node.None{}, errors.New(`up: give {"up": true} or {"up": false}`)
	}
	if err := e.bsc.SetCell(req.PathValue("cell"), *s.Up); err != nil {
		return node.None{}, node.NotFound("%v: GET /v1/cells lists them", err)
	}
	return node.None{}, nil
}

func (e *element) receivers() (all []control.Receiver) {
	for _, name := range e.node.Lab().SubscriberNames() {
		if state, ok := e.bsc.Receiver(name); ok {
			all = append(all, control.Receiver{Subscriber: name, ReceiverState: state})
		}
	}
	return all
}

func (e *element) getReceiver(req *http.Request, _ node.None) (control.Receiver, error) {
	name := e.receiverName(req)
	state, ok := e.bsc.Receiver(name)
	if !ok {
		return control.Receiver{}, node.NotFound("no subscriber called %.40q is in a cell of %s", name, e.node.Name())
	}
	return control.Receiver{Subscriber: name, ReceiverState: state}, nil
}

func (e *element) putReceiver(req *http.Request, state control.Receiver) (node.None, error) {
	name := e.receiverName(req)
	s := e.node.Lab().Subscribers[name]
	if s == nil {
		return node.None{}, e.node.UnknownSubscriber(name)
	}
	return node.None{}, e.bsc.SetReceiver(name, state.ReceiverState, s.BroadcastIDs.Has)
}

func (e *element) patchReceiver(req *http.Request, change control.ReceiverChange) (node.None, error) {
	state, err := e.getReceiver(req, node.None{})
	if err != nil {
		return node.None{}, err
	}
	state.On, state.Covered = *cmp.Or(change.On, &state.On), *cmp.Or(change.Covered, &state.Covered)
	return e.putReceiver(req, state)
}

// receiverName takes a number or an IMSI too.
func (e *element) receiverName(req *http.Request) string {
	name, _ := e.node.Lab().FindSubscriber(req.PathValue("subscriber"))
	return cmp.Or(name, req.PathValue("subscriber"))
}

// cellSwitch is the body of PUT /v1/cells/{cell} at a BSC.
type cellSwitch struct {
	Up *bool `json:"up"`
}

func (cellSwitch) SchemaName() string { return "control.CellSwitch" }
