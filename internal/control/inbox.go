package control

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/codec/duration"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/lazy"
	"github.com/smslab/smslab/sms/tpdu"
)

// InboxQuery chooses among the whole messages of a handset. Its zero value takes all.
type InboxQuery struct {
	Match *regexp.Regexp
	From  string    // a sender ID, a number or a subscriber's name
	Since time.Time // only what arrived later
	After int       // only stored messages with a higher ID
}

// InboxMessage is a whole message that a query has taken.
type InboxMessage struct {
	Received
	Arrived time.Time `json:"arrived"` // of its last part, in real time
	Match   string    `json:"match"`   // the first group of the query's expression, or else the text
}

// Inbox answers GET /v1/handsets/{subscriber}/inbox.
type Inbox struct {
	Match    *string        `json:"match,omitzero"` // of the newest message
	Messages []InboxMessage `json:"messages"`       // oldest first
	Attached bool           `json:"attached"`
	Full     bool           `json:"full"` // the handset has no room for another part
}

// Sort puts the messages in order of arrival, and sets Match.
func (b *Inbox) Sort() {
	slices.SortFunc(b.Messages, func(x, y InboxMessage) int { return x.Arrived.Compare(y.Arrived) })
	if len(b.Messages) > 0 {
		b.Match = &b.Newest().Match
	}
}

// Newest is the last of the messages, of which there must be one.
func (b *Inbox) Newest() *InboxMessage { return &b.Messages[len(b.Messages)-1] }

// Obstacle says what keeps messages from the handset, as the end of a sentence. It is empty if nothing is known to.
func (b *Inbox) Obstacle() string {
	switch {
	case b.Full:
		return "; the handset's memory is full, so clear its inbox"
	case !b.Attached:
		return "; the handset is detached"
	}
	return ""
}

// Takes tells whether q takes m, and fills in m.Match.
func (q *InboxQuery) Takes(m *InboxMessage, cfg *lab.Config) (ok bool) {
	switch {
	case !m.Complete || !m.Arrived.After(q.Since):
		return false
	case q.After > 0 && (m.ID <= q.After || m.Class == tpdu.Class0): // which counts its IDs apart
		return false
	case q.From != "" && !cfg.SameAddress(q.From, m.From):
		return false
	}
	m.Match, ok = FirstGroup(q.Match, m.Text)
	return ok
}

// FirstGroup gives the first group that took part in a match, or the whole text if re is nil or has no group.
func FirstGroup(re *regexp.Regexp, text string) (found string, ok bool) {
	if re == nil {
		return text, true
	}
	bounds := re.FindStringSubmatchIndex(text)
	for i := 2; i < len(bounds); i += 2 {
		if bounds[i] >= 0 {
			return text[bounds[i]:bounds[i+1]], true
		}
	}
	if re.NumSubexp() > 0 {
		text = ""
	}
	return text, bounds != nil
}

// ParseInboxQuery reads match, from, since and after. Its errors begin with the name of the one at fault.
func ParseInboxQuery(values url.Values, now time.Time) (q InboxQuery, err error) {
	q.From = strings.TrimSpace(values.Get("from")) // a + that is not escaped arrives as a space
	if text := values.Get("match"); text != "" {
		q.Match, err = regexp.Compile(text)
		if err != nil {
			return q, fmt.Errorf(`match: %w; write it like code is (\d+)`, err)
		}
	}
	if text := values.Get("since"); text != "" {
		q.Since, err = parseSince(strings.ReplaceAll(text, " ", "+"), now)
		if err != nil {
			return q, fmt.Errorf("since: %.80q is not a time: write it like 30s, 2026-01-31T12:00:00Z or 1769860800.5", text)
		}
	}
	q.After, err = strconv.Atoi(cmp.Or(values.Get("after"), "0"))
	if err != nil || q.After < 0 {
		return q, errors.New("after: give the id of the last message that you have seen, like 3")
	}
	return q, nil
}

var unixTime = lazy.Regexp(`^\d{9,10}(\.\d+)?$`)

func parseSince(text string, now time.Time) (time.Time, error) {
	if unixTime().MatchString(text) {
		elapsed, err := time.ParseDuration(text + "s")
		return time.Unix(0, 0).Add(elapsed), err
	}
	ago, err := duration.Parse(text)
	if err == nil {
		return now.Add(-ago), nil
	}
	return time.Parse(time.RFC3339, text)
}

func (q *InboxQuery) path(id string, wait time.Duration) string {
	values := url.Values{"from": {q.From}, "after": {strconv.Itoa(q.After)}, "wait": {fmt.Sprint((wait + time.Millisecond - 1).Milliseconds(), "ms")}}
	if q.Match != nil {
		values.Set("match", q.Match.String())
	}
	if !q.Since.IsZero() {
		values.Set("since", q.Since.UTC().Format(time.RFC3339Nano))
	}
	return handsetPath(id, "/inbox?"+values.Encode())
}

// SearchInbox returns the messages that q takes. If there is none yet, it waits up to wait for one.
func (f *Fleet) SearchInbox(ctx context.Context, id string, q InboxQuery, wait time.Duration) (Inbox, error) {
	start := time.Now()
	for {
		left := wait - time.Since(start)
		found, nodes, err := f.readInbox(ctx, id, q)
		if err != nil || len(found.Messages) > 0 || left <= 0 {
			return found, err
		}
		err = awaitAny(ctx, nodes, q.path(id, min(left, time.Minute)))
		if err != nil && !isNotFound(err) { // a handset that has moved is looked for again
			return found, err
		}
	}
}

// readInbox joins what came on each path of a handset.
func (f *Fleet) readInbox(ctx context.Context, id string, q InboxQuery) (all Inbox, nodes []*Client, err error) {
	all.Messages = []InboxMessage{}
	err = f.atServingNodes(id, false, func(c *Client) error {
		b, err := Get[Inbox](ctx, c, q.path(id, 0))
		if err != nil {
			return err
		}
		for _, m := range b.Messages {
			m.At = c.name
			all.Messages = append(all.Messages, m)
		}
		all.Attached = all.Attached || b.Attached
		all.Full = all.Full || b.Full
		nodes = append(nodes, c)
		return nil
	})
	all.Sort()
	return all, nodes, err
}

// awaitAny returns when the first of several long polls does.
func awaitAny(ctx context.Context, nodes []*Client, path string) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	ended := make(chan error, len(nodes))
	for _, c := range nodes {
		go func() { ended <- c.Call(ctx, http.MethodGet, path, nil, nil) }()
	}
	return <-ended
}

// DeleteFound deletes those messages of a search that are stored, and are still there.
func (f *Fleet) DeleteFound(ctx context.Context, id string, found Inbox) error {
	for _, m := range found.Messages {
		if m.Class == tpdu.Class0 {
			continue
		}
		err := f.Delete(ctx, Place{id, m.At}, m.ID)
		if err != nil && !isNotFound(err) {
			return err
		}
	}
	return nil
}
