package control

import (
	"context"
	"fmt"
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

// SetMemory limits how many parts a handset stores. nil lifts the limit.
func (f *Fleet) SetMemory(ctx context.Context, id string, limit *int) error {
	return f.handset(ctx, http.MethodPut, id, "/memory", Memory{limit}, nil)
}

// Delete removes one message from an inbox by its ID, or all of them if that is 0.
func (f *Fleet) Delete(ctx context.Context, id string, message int) error {
	path := "/inbox"
	if message != 0 {
		path = fmt.Sprint(path, "/", message)
	}
	return f.handset(ctx, http.MethodDelete, id, path, nil, nil)
}

// Handset returns a handset with its inbox and its VLR record.
func (f *Fleet) Handset(ctx context.Context, id string) (h Handset, err error) {
	err = f.handset(ctx, http.MethodGet, id, "", nil, &h)
	return h, err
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

// Queue returns the messages of the service centre.
func (f *Fleet) Queue(ctx context.Context) (Queue, error) {
	c, err := f.Role(lab.SMSC)
	if err != nil {
		return Queue{}, err
	}
	return Get[Queue](ctx, c, "/v1/messages")
}

// Send starts a message on its way: from the handset if From is a subscriber's name,
// else from the service centre. To may be a subscriber's name too.
func (f *Fleet) Send(ctx context.Context, m Message) (s Submission, err error) {
	if to := f.lab.Subscribers[m.To]; to != nil {
		m.To = "+" + to.MSISDN.String()
	}
	if from := m.From; f.lab.Subscribers[from] != nil {
		m.From = ""
		err = f.handset(ctx, http.MethodPost, from, "/messages", m, &s)
		return s, err
	}
	c, err := f.Role(lab.SMSC)
	if err == nil {
		err = c.Call(ctx, http.MethodPost, "/v1/messages", m, &s)
	}
	return s, err
}
