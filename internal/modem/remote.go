package modem

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/mobile"
)

const pollWait, retryWait = 30 * time.Second, time.Second

// remote is a handset of a running lab, reached through the control API.
type remote struct {
	fleet *control.Fleet
	id    string
	log   *slog.Logger
}

// Open finds the handset of a subscriber, by name, MSISDN or IMSI, for use until ctx ends.
func Open(ctx context.Context, cfg *lab.Config, id string, log *slog.Logger) (Handset, error) {
	r := &remote{control.NewFleet(cfg, nil), id, log}
	context.AfterFunc(ctx, r.fleet.Close)
	ctx, cancel := context.WithTimeout(ctx, commandTimeout)
	defer cancel()
	_, err := r.fleet.Storage(ctx, id) // a use of the number, which any_number makes a subscriber
	return r, err
}

// refusal turns the one status that a call is known to answer with into its result code.
func refusal(err error, code int, result cmsError) error {
	if problem, ok := errors.AsType[*control.Problem](err); ok && problem.Code == code {
		return result
	}
	return err
}

func (r *remote) info(ctx context.Context) (info, error) {
	h, err := r.fleet.HandsetWithLatest(ctx, r.id, 0)
	if err != nil {
		return info{}, err
	}
	s, err := r.fleet.Storage(ctx, r.id)
	return info{
		msisdn: strings.TrimPrefix(h.MSISDN, "+"), imsi: h.IMSI, sc: network.SMSAddress(s.SC),
		on: h.Attached, registered: h.Registered, limit: s.Limit,
	}, err
}

func (r *remote) power(ctx context.Context, on bool) error {
	if on {
		return r.fleet.Attach(ctx, control.Place{Subscriber: r.id})
	}
	return r.fleet.Detach(ctx, control.Place{Subscriber: r.id})
}

func (r *remote) parts(ctx context.Context) (parts []part, err error) {
	s, err := r.fleet.Storage(ctx, r.id)
	for _, p := range s.Parts {
		parts = append(parts, part{index: p.Index, status: status(p.Status), sc: network.SMSAddress(p.SC), tpdu: p.TPDU})
	}
	return parts, err
}

func (r *remote) write(ctx context.Context, p part) (int, error) {
	index, err := r.fleet.WritePart(ctx, r.id, control.Part{Status: mobile.PartStatus(p.status), SC: network.MAPAddress(p.sc), TPDU: p.tpdu})
	return index, refusal(err, http.StatusInsufficientStorage, errFull)
}

func (r *remote) mark(ctx context.Context, index int, s status) error {
	return refusal(r.fleet.MarkPart(ctx, r.id, index, mobile.PartStatus(s)), http.StatusNotFound, errIndex)
}

func (r *remote) remove(ctx context.Context, index int) error {
	return refusal(r.fleet.DeletePart(ctx, r.id, index), http.StatusNotFound, errIndex)
}

func (r *remote) send(ctx context.Context, p part) (uint8, error) {
	s, err := r.fleet.Submit(ctx, r.id, control.RawSubmission{SC: network.MAPAddress(p.sc), TPDU: p.tpdu})
	switch {
	case ctx.Err() != nil:
		return 0, errTimeout
	case err != nil:
		return 0, refusal(err, http.StatusConflict, errNoNetwork)
	case s.State == control.Accepted:
		return s.MR, nil
	case s.FCS != 0:
		return 0, cmsError(s.FCS)
	case s.RPCause != 0:
		return 0, cmsError(s.RPCause)
	}
	return 0, errTimeout
}

func (r *remote) holdAcks(ctx context.Context, on bool) error {
	return r.fleet.SetTerminal(ctx, r.id, control.Terminal{Acknowledges: on})
}

func (r *remote) answer(ctx context.Context, held int, refuse bool, report []byte) error {
	err := r.fleet.Acknowledge(ctx, r.id, control.Acknowledgement{Held: held, Refuse: refuse, TPDU: report})
	return refusal(err, http.StatusConflict, errNoAckDue)
}

// watch outlives a restart of the serving node, and follows a handset that moves.
func (r *remote) watch(ctx context.Context) <-chan part {
	fleet, out := r.fleet.Fork(), make(chan part)
	after, failing := control.FromNow, false
	poll := func() []control.Arrival {
		limited, cancel := context.WithTimeout(ctx, 2*pollWait)
		defer cancel()
		a, err := fleet.Arrivals(limited, r.id, after, pollWait)
		if err == nil {
			after = a.Last
		} else if !failing && ctx.Err() == nil {
			r.log.Warn("cannot watch the handset; trying again", "error", err)
		}
		failing = err != nil
		return a.Arrivals
	}
	poll() // before any command can cause an arrival
	go func() {
		defer fleet.Close()
		for ctx.Err() == nil {
			for _, a := range poll() {
				select {
				case out <- part{index: a.Index, sc: network.SMSAddress(a.SC), tpdu: a.TPDU, held: a.Held}:
				case <-ctx.Done():
				}
			}
			if failing {
				select {
				case <-time.After(retryWait):
				case <-ctx.Done():
				}
			}
		}
	}()
	return out
}
