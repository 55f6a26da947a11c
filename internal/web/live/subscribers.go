package live

import (
	"context"
	"net/http"

	"github.com/smslab/smslab/internal/control"
)

func (p *page) subscriberRoutes(mux *http.ServeMux) {
	mux.Handle("POST /page/subscribers", actAndAnswer(p, p.fleet.AddSubscriber))
	mux.Handle("POST /page/subscribers/changes", act(p, p.changeSubscriber))
	mux.Handle("POST /page/subscribers/removals", act(p, p.removeSubscriber))
}

type subscriberID struct {
	Subscriber string `json:"subscriber"`
}

type subscriberChange struct {
	subscriberID
	control.SubscriberChange
}

func (p *page) changeSubscriber(ctx context.Context, c subscriberChange) error {
	_, err := p.fleet.SetSubscriber(ctx, c.Subscriber, c.SubscriberChange)
	return err
}

func (p *page) removeSubscriber(ctx context.Context, id subscriberID) error {
	return p.fleet.RemoveSubscriber(ctx, id.Subscriber)
}
