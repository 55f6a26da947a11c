package live

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/lab"
)

type none struct{}

func (p *page) actionRoutes(mux *http.ServeMux) {
	f := p.fleet
	for name, do := range map[string]func(context.Context, control.Place) error{
		"attach": f.Attach,
		"detach": f.Detach,
		"fill":   p.fill,
		"free": func(ctx context.Context, at control.Place) error {
			return f.SetMemory(ctx, at.Subscriber, control.Memory{})
		},
		"clear": func(ctx context.Context, at control.Place) error { return f.Delete(ctx, at, 0) },
	} {
		mux.Handle("POST /page/handsets/{id}/"+name, answer(func(r *http.Request) (none, error) {
			return none{}, do(r.Context(), control.Place{Subscriber: r.PathValue("id")})
		}))
	}
	mux.Handle("POST /page/messages", act(p, p.send))
	mux.Handle("POST /page/moves", act(p, p.move))
	mux.Handle("POST /page/links", act(p, p.setLink))
	mux.Handle("POST /page/clock", act(p, p.advance))
	mux.Handle("POST /page/faults", act(p, p.addFault))
	mux.Handle("DELETE /page/faults", act(p, func(ctx context.Context, _ none) error { return f.ClearFaults(ctx) }))
	mux.Handle("DELETE /page/faults/{element}/{id}", answer(p.removeFault))
}

// act runs do with the request's body, one action at a time.
func act[In any](p *page, do func(context.Context, In) error) http.HandlerFunc {
	return actAndAnswer(p, func(ctx context.Context, in In) (none, error) { return none{}, do(ctx, in) })
}

func actAndAnswer[In, Out any](p *page, do func(context.Context, In) (Out, error)) http.HandlerFunc {
	return answer(func(r *http.Request) (out Out, err error) {
		var in In
		err = guard.ReadJSON(nil, r, maxBody, &in)
		if err == nil {
			err = p.acting.take(r.Context())
		}
		if err != nil {
			return out, err
		}
		defer p.acting.give()
		return do(r.Context(), in)
	})
}

// fill leaves a handset no room beyond what it stores.
func (p *page) fill(ctx context.Context, at control.Place) error {
	h, err := p.fleet.HandsetWithLatest(ctx, at.Subscriber, 0)
	if err != nil {
		return err
	}
	return p.fleet.SetMemory(ctx, at.Subscriber, control.Memory{Limit: &h.Stored})
}

func (p *page) send(ctx context.Context, m control.Message) error {
	if m.From == "" || m.To == "" {
		return errors.New("a message needs a sender and a recipient")
	}
	_, err := p.fleet.HandsetWithLatest(ctx, m.From, 0)
	if err == nil {
		_, err = p.fleet.SendFromHandset(ctx, m)
		return err
	}
	_, err = p.fleet.Send(ctx, m)
	return err
}

type clockChange struct {
	Advance lab.Duration `json:"advance"`
}

func (p *page) advance(ctx context.Context, c clockChange) error {
	if c.Advance == 0 {
		return errors.New("advance: give a duration, like 5m or 1h")
	}
	// It goes on if the browser leaves.
	steps, cancel := context.WithTimeoutCause(context.WithoutCancel(ctx), requestTimeout-2*elementTimeout,
		errors.New("the lab was still busy after a minute"))
	defer cancel()
	return p.fleet.Advance(steps, time.Duration(c.Advance))
}

func (p *page) addFault(ctx context.Context, f lab.Fault) error {
	_, err := p.fleet.AddFault(ctx, f)
	return err
}

func (p *page) removeFault(r *http.Request) (none, error) {
	id, err := strconv.Atoi(r.PathValue("id"))
	if err != nil {
		return none{}, fmt.Errorf("%.20q is not the number of a fault", r.PathValue("id"))
	}
	c, err := p.fleet.Element(r.PathValue("element"))
	if err != nil {
		return none{}, err
	}
	return none{}, c.RemoveFault(r.Context(), id)
}
