package gmsc

import (
	"cmp"
	"net/http"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/node"
)

func (e *element) Routes(t *node.RouteTable) {
	t.Add("POST /v1/deliveries", "deliver", "Make one delivery attempt without an SMSC, and wait for its outcome",
		node.Serve(e.deliver).Needs("from", "to"))
}

// deliver makes one attempt with no SMSC, and answers when it has ended.
func (e *element) deliver(req *http.Request, m control.Message) (delivery, error) {
	cause, err := node.Await(e.node, req, node.NoLimit, func() (<-chan network.Cause, error) {
		o, err := e.node.ReadMessageFrom(m)
		if err != nil {
			return nil, err
		}
		sc := cmp.Or(e.node.TitleBeside(lab.SMSC), e.node.TitleBeside(lab.GMSC))
		ended := make(chan network.Cause, 1)
		reply := network.ReplyFunc(func(report *network.Report) { ended <- report.Cause })
		return ended, e.gmsc.Deliver(sc, o.From, o.To, o.Content, reply)
	})
	switch {
	case node.Interrupted(err):
		return delivery{State: control.Failed, Error: err.Error()}, nil
	case err != nil:
		return delivery{}, err
	case cause != 0:
		return delivery{State: control.Failed, Error: cause.String()}, nil
	}
	return delivery{State: control.Delivered}, nil
}

// delivery answers POST /v1/deliveries.
type delivery struct {
	State control.State `json:"state"`
	Error string        `json:"error,omitzero"`
}

func (delivery) SchemaName() string { return "control.Delivery" }
