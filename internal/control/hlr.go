package control

import (
	"context"
	"net/url"

	"github.com/smslab/smslab/internal/lab"
)

// Subscription is what the HLR knows, at GET /v1/subscribers/{id}.
type Subscription struct {
	MSISDN     string   `json:"msisdn"`
	IMSI       string   `json:"imsi"`
	MSC        string   `json:"msc,omitzero"`
	MNRF       bool     `json:"mnrf"`
	MCEF       bool     `json:"mcef"`
	MNRR       *uint8   `json:"mnrr,omitzero"` // TS 23.040 3.3.2
	WaitingSCs []string `json:"waiting_scs"`
}

// Subscription returns what the HLR knows of a subscriber.
func (f *Fleet) Subscription(ctx context.Context, id string) (Subscription, error) {
	home := f.lab.First(lab.HLR)
	if _, s := f.lab.FindSubscriber(id); s != nil {
		home = f.lab.Home(s)
	}
	c, err := f.Element(home)
	if err != nil {
		return Subscription{}, err
	}
	return Get[Subscription](ctx, c, "/v1/subscribers/"+url.PathEscape(id))
}
