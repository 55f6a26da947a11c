package control

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"

	"github.com/smslab/smslab/internal/lab"
)

// Subscription is what the HLR knows, at GET /v1/subscribers/{subscriber}.
type Subscription struct {
	MSISDN         string         `json:"msisdn"`
	IMSI           string         `json:"imsi"`
	MSISDNAlert    string         `json:"msisdn_alert,omitzero"`
	Teleservices   lab.Directions `json:"teleservices"`
	Barred         lab.Directions `json:"barred"`
	OperatorBarred lab.Directions `json:"operator_barred"`
	CAMEL          *lab.CAMEL     `json:"camel,omitzero"`
	MSC            string         `json:"msc,omitzero"`
	VLR            string         `json:"vlr,omitzero"`
	SGSN           string         `json:"sgsn,omitzero"`
	LMSI           string         `json:"lmsi,omitzero"`
	Purged         bool           `json:"purged"`
	PurgedGPRS     bool           `json:"purged_gprs"`
	MNRF           bool           `json:"mnrf"`
	MNRG           bool           `json:"mnrg"`
	MCEF           bool           `json:"mcef"`
	MNRR           *uint8         `json:"mnrr,omitzero"` // TS 23.040 3.3.2
	MNRRGPRS       *uint8         `json:"mnrr_gprs,omitzero"`
	WaitingSCs     []string       `json:"waiting_scs"`
}

// Subscription returns what the HLR knows of a subscriber.
func (f *Fleet) Subscription(ctx context.Context, id string) (s Subscription, err error) {
	err = f.CallSubscription(ctx, http.MethodGet, id, nil, &s)
	return s, err
}

// CallSubscription sends a request about a subscription to the subscriber's HLR.
func (f *Fleet) CallSubscription(ctx context.Context, method, id string, body, reply any) error {
	if method == http.MethodPatch {
		err := f.Use(ctx, id)
		if err != nil {
			return err
		}
	}
	return f.atHome(id, func(c *Client) error { return c.Call(ctx, method, subscriberPath(id), body, reply) })
}

func subscriberPath(id string) string { return "/v1/subscribers/" + url.PathEscape(id) }

// atHome calls do for a subscriber's HLR. For one without a name it tries each, until one does not answer 404.
func (f *Fleet) atHome(id string, do func(*Client) error) error {
	homes := f.lab.Names(lab.HLR)
	if _, s := f.lab.FindSubscriber(id); s != nil {
		homes = []string{f.lab.Home(s)}
	}
	var missing, external error
	for _, home := range homes {
		c, err := f.Element(home)
		if err != nil {
			external = err
			continue
		}
		missing = do(c)
		if !isNotFound(missing) {
			return missing
		}
	}
	return cmp.Or(external, missing, errNoHLR)
}

var errNoHLR = fmt.Errorf("the lab has no hlr, so subscriptions are %w", ErrNotControlled)

// Use has a lab with any_number make a subscriber of a number that is none yet. For any other id,
// and in any other lab, it does nothing: the next request then tells that the id is unknown.
func (f *Fleet) Use(ctx context.Context, id string) error {
	readings := f.lab.Readings(id)
	if _, named := f.lab.FindSubscriber(id); named != nil || len(readings) == 0 {
		return nil
	}
	_, err := f.Subscription(ctx, id)
	if isNotFound(err) || errors.Is(err, ErrNotControlled) {
		var home *Client
		home, err = f.Element(f.lab.Home(f.lab.Newcomer(readings[len(readings)-1])))
		if err == nil {
			err = home.Call(ctx, http.MethodPost, subscriberPath(id)+"/use", nil, nil)
		}
	}
	if isNotFound(err) || errors.Is(err, ErrNotControlled) {
		return nil
	}
	return err
}
