package node

import (
	"cmp"
	"fmt"
	"net/http"
	"strconv"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/script/fault"
)

// newInjector starts with the faults that the lab gives this element.
func (n *Node) newInjector(cfg *lab.Config) *fault.Injector {
	j := fault.New(n.loop, n.log)
	for _, f := range cfg.Faults {
		if f.Element != n.name {
			continue
		}
		if _, err := j.Add(cfg, f); err != nil {
			n.log.Error("a fault of the lab is not set", "error", err)
		}
	}
	return j
}

func (n *Node) faultRoutes(t *routeTable) {
	t.add("GET /v1/faults", "listFaults", "List the faults with their hits",
		listingInLoop(n, func() []fault.Status { return n.faults().List() }))
	t.add("POST /v1/faults", "addFault", "Set a fault",
		inLoop(n, n.postFault))
	t.add("DELETE /v1/faults", "deleteFaults", "Clear all faults",
		inLoop(n, func(*http.Request, none) (none, error) {
			n.faults().Clear()
			return none{}, nil
		}))
	t.add("DELETE /v1/faults/{id}", "deleteFault", "Clear one fault",
		inLoop(n, n.deleteFault))
}

// faults of an element that answers nothing is an injector that stays empty: no fault fits its role.
func (n *Node) faults() *fault.Injector {
	if n.stack.faults == nil {
		return fault.New(n.loop, n.log)
	}
	return n.stack.faults
}

func (n *Node) postFault(_ *http.Request, f lab.Fault) (fault.Status, error) {
	if f.Element = cmp.Or(f.Element, n.name); f.Element != n.name {
		return fault.Status{}, fmt.Errorf("this is %s: post a fault of %.40q to its own control port", n.name, f.Element)
	}
	status, err := n.faults().Add(n.lab, f)
	return status, field.Unplaced(err)
}

func (n *Node) deleteFault(r *http.Request, _ none) (none, error) {
	if id, err := strconv.Atoi(r.PathValue("id")); err != nil || !n.faults().Remove(id) {
		return none{}, notFound("%s has no fault %.20q: GET /v1/faults lists them", n.name, r.PathValue("id"))
	}
	return none{}, nil
}
