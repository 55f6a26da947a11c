package newrole

import (
	"net/http"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/node"
	gsmmap "github.com/smslab/smslab/map"
)

func (module) NewElement(n *node.Node) node.Element { return &element{node: n} }

type element struct {
	node  *node.Node
	limit int
	count count
}

// count is the body of GET and PUT /v1/count.
type count struct {
	Alerts int `json:"alerts"`
}

func (e *element) Start(env network.Env, cfg *lab.Config) error {
	e.limit = lab.KeysOf[keys](cfg.Elements[e.node.Name()]).MaxAlerts
	e.count = count{}
	gsmmap.Handle(env.MAP, gsmmap.AlertServiceCentre, e.alert)
	return nil
}

func (*element) Stop() {}

func (e *element) alert(call gsmmap.Call[gsmmap.Empty], _ *gsmmap.AlertServiceCentreArg) {
	if e.limit != 0 && e.count.Alerts >= e.limit {
		call.Error(gsmmap.SystemFailure)
		return
	}
	e.count.Alerts++
	call.Result(&gsmmap.Empty{})
}

func (e *element) Routes(t *node.RouteTable) {
	t.Add("GET /v1/count", "getCount", "Read the count of alerts", node.InLoop(e.node, e.getCount))
	t.Add("PUT /v1/count", "setCount", "Set the count of alerts", node.InLoop(e.node, e.setCount))
}

func (e *element) getCount(*http.Request, node.None) (count, error) { return e.count, nil }

func (e *element) setCount(_ *http.Request, in count) (count, error) {
	e.count = in
	return e.count, nil
}
