package control

import (
	"context"
	"net/http"
	"net/url"

	"github.com/smslab/smslab/internal/lab"
)

// Subscribers are named here by their name in the lab, their MSISDN or their IMSI.

// handset makes a request of the element at which a subscriber's handset is.
func (f *Fleet) handset(ctx context.Context, method, id, path string, body, reply any) error {
	serving := f.lab.First(lab.VMSC)
	if _, s := f.lab.FindSubscriber(id); s != nil {
		serving = f.lab.Serving(s)
	}
	c, err := f.Element(serving)
	if err != nil {
		return err
	}
	return c.Call(ctx, method, "/v1/handsets/"+url.PathEscape(id)+path, body, reply)
}

// Attach switches a handset on.
func (f *Fleet) Attach(ctx context.Context, id string) error {
	return f.handset(ctx, http.MethodPost, id, "/attach", nil, nil)
}

// Detach switches a handset off.
func (f *Fleet) Detach(ctx context.Context, id string) error {
	return f.handset(ctx, http.MethodPost, id, "/detach", nil, nil)
}

// Visitor is what the serving node knows of a subscriber.
type Visitor struct {
	Attached bool `json:"attached"`
	VLRMNRF  bool `json:"vlr_mnrf"`
}
