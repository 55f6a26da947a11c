package router

import (
	"cmp"
	"time"

	"github.com/smslab/smslab/elements/router/internal/router"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/node"
	gsmmap "github.com/smslab/smslab/map"
)

func (module) NewElement(n *node.Node) node.Element { return &element{node: n} }

var _ node.Measurer = (*element)(nil)

type element struct {
	node   *node.Node
	router *router.Router
}

func (e *element) Start(env network.Env, cfg *lab.Config) error {
	self := cfg.Elements[e.node.Name()]
	own := lab.KeysOf[keys](self)
	e.router = router.New(env, router.Config{
		Number: gsmmap.International(self.GT.Digits), Lifetime: cmp.Or(time.Duration(own.IDLifetime), defaultLifetime),
		Capacity: int(cmp.Or(own.MaxIDs, defaultIDs)), Reuse: own.ReuseIDs, AnyOrigin: own.AnyOrigin, ReplaceSC: own.ReplaceSC,
		NetworkOf: cfg.OperatorOf,
	})
	return e.router.Restore()
}

func (e *element) Stop() {
	if e.router != nil {
		e.router.Close()
	}
}

func (*element) Routes(*node.RouteTable) {}

func (e *element) Measure(m node.Metrics) {
	counts := e.router.Counts()
	m.Add("correlation_ids", "MT correlation IDs that are valid now.", float64(counts.Live))
	m.Add("correlation_ids_evicted_total", "Correlation IDs that were deleted early to make room.", float64(counts.Evicted))
	m.Add("correlation_ids_refused_total", "Messages whose correlation ID was unknown, expired or from another network.", float64(counts.Refused))
}
