package node

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strconv"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/script/fault"
)

// newInjector starts with the faults that the lab gives this element.
func (n *Node) newInjector(cfg *lab.Config) *fault.Injector {
	register, _ := n.element.(fault.Register)
	j := fault.New(n.loop, n.log, register)
	for _, f := range cfg.Faults {
		if !slices.Contains(cfg.FaultElements(&f), n.name) {
			continue
		}
		f.Element = n.name
		if _, err := j.Add(cfg, f); err != nil {
			n.log.Error("cannot set a fault of the lab file", "error", err)
		}
	}
	return j
}

func (n *Node) faultRoutes(t *RouteTable) {
	t.Add("GET /v1/faults", "listFaults", "List the faults with their hits",
		ListingInLoop(n, func() []fault.Status { return n.Faults().List() }))
	t.Add("POST /v1/faults", "addFault", "Set a fault",
		InLoop(n, n.postFault))
	t.Add("DELETE /v1/faults", "deleteFaults", "Clear all faults",
		InLoop(n, func(*http.Request, None) (None, error) {
			n.Faults().Clear()
			return None{}, nil
		}))
	t.Add("DELETE /v1/faults/{id}", "deleteFault", "Clear one fault",
		InLoop(n, n.deleteFault))
}

func (n *Node) postFault(_ *http.Request, f lab.Fault) (fault.Status, error) {
	f.Element = cmp.Or(f.Element, n.name)
	if f.Element != n.name {
		return fault.Status{}, fmt.Errorf("this is %s: post a fault of %.40q to its own control port", n.name, f.Element)
	}
	status, err := n.Faults().Add(n.lab, f)
	return status, field.Unplaced(err)
}

func (n *Node) deleteFault(r *http.Request, _ None) (None, error) {
	if id, err := strconv.Atoi(r.PathValue("id")); err != nil || !n.Faults().Remove(id) {
		return None{}, NotFound("%s has no fault %.20q: GET /v1/faults lists them", n.name, r.PathValue("id"))
	}
	return None{}, nil
}

// Faults is called inside the loop. A reset replaces what it gives. In an element that answers
// nothing it stays empty, since no fault fits its role.
func (n *Node) Faults() *fault.Injector { return n.stack.faults }
