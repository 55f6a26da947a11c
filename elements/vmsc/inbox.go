package vmsc

import (
	"context"
	"math"
	"net/http"
	"reflect"
	"time"

	"github.com/smslab/smslab/elements/vmsc/internal/vmsc"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/control/openapi"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/node"
)

func (e *element) inboxEndpoint() node.Endpoint {
	text := reflect.TypeFor[string]()
	endpoint := node.Serve(e.searchInbox).Polling("Only stored messages with a higher id.").Failing(http.StatusConflict)
	endpoint.Query = append(endpoint.Query, []openapi.Parameter{
		{Name: "match", Description: "A regular expression that the text must match. The answer has its first group.", Type: text},
		{Name: "from", Description: "Only messages from this sender: a sender ID, a number or a subscriber's name.", Type: text},
		{Name: "since", Description: "Only messages that arrived later: a time as in RFC 3339, Unix seconds, or a duration back from now.", Type: text},
	}...)
	return endpoint
}

// searchInbox matches outside the loop, since a user's expression may be slow.
func (e *element) searchInbox(req *http.Request, _ node.None) (control.Inbox, error) {
	query, err := control.ParseInboxQuery(req.URL.Query(), time.Now())
	if err != nil {
		return control.Inbox{}, err
	}
	wait, err := node.PollWait(req)
	if err != nil {
		return control.Inbox{}, err
	}
	ctx, cancel := context.WithTimeout(req.Context(), wait)
	defer cancel()
	for {
		var cfg *lab.Config
		var all []vmsc.Received
		var next <-chan struct{}
		out := control.Inbox{Messages: []control.InboxMessage{}}
		err := e.withHandset(req, func(h *vmsc.Handset) error {
			s := h.Status()
			cfg, all = e.node.Lab(), append(h.Inbox(), h.Displayed()...)
			out.Attached, out.Full = s.Attached, s.Memory != mobile.NoLimit && s.Stored >= s.Memory
			if ctx.Err() == nil {
				_, _, next = h.Arrivals(math.MaxInt)
			}
			return nil
		})
		if err != nil {
			return out, err
		}
		for i, m := range received(all) {
			found := control.InboxMessage{Received: m, Arrived: all[i].Arrived.UTC()}
			if query.Takes(&found, cfg) {
				out.Messages = append(out.Messages, found)
			}
		}
		out.Sort()
		if len(out.Messages) > 0 || next == nil {
			return out, nil
		}
		select {
		case <-next:
		case <-ctx.Done():
		}
	}
}
