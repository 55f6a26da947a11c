package vmsc

import (
	"cmp"
	"math"
	"slices"
	"time"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

// Received is a message in an inbox, with as many of its parts as have come.
type Received struct {
	ID       int // from 1, for each handset
	From     tpdu.Address
	Text     string
	Data     []byte
	Alphabet alphabet.Alphabet
	Parts    int       // those that are here
	Total    int       // those that it should have
	Time     time.Time // TP-SCTS of the first part; zero if that is no date
	Arrived  time.Time // of the latest part, in real time; no two of a node are the same

	SC        gsmmap.Address
	Class     tpdu.Class
	PID       tpdu.PID
	Ports     *tpdu.Ports
	ReplyPath bool
}

// Complete tells whether every part is here.
func (r Received) Complete() bool { return r.Parts == r.Total }

// Inbox returns the messages that h holds, in the order in which they began to arrive.
// Parts are joined only here, so receiving stays cheap.
func (h *Handset) Inbox() []Received { return h.inbox.messages(math.MaxInt) }

// Latest returns the last n messages of Inbox and of Displayed, and joins no others.
func (h *Handset) Latest(n int) (inbox, displayed []Received) {
	return h.inbox.messages(n), h.extra().display.messages(n)
}

// lastMessages returns the parts of the last n messages, of parts that are in order.
func lastMessages(parts []*part, n int) []*part {
	start := len(parts)
	for ; n > 0 && start > 0; n-- {
		id := parts[start-1].Message
		for start > 0 && parts[start-1].Message == id {
			start--
		}
	}
	return parts[start:]
}

func (b *inbox) messages(latest int) []Received {
	if latest == 0 {
		return nil
	}
	var parts []*part
	for p := b.first; p != nil; p = p.next {
		if p.Status.Received() {
			parts = append(parts, p)
		}
	}
	slices.SortFunc(parts, func(a, b *part) int { return cmp.Or(a.Message-b.Message, int(a.seq)-int(b.seq)) })
	parts = lastMessages(parts, latest)
	var messages []Received
	for len(parts) > 0 {
		first := parts[0]
		var content []tpdu.UserData
		var serial uint64
		for ; len(parts) > 0 && parts[0].Message == first.Message; parts = parts[1:] {
			content = append(content, parts[0].deliver.UserData)
			serial = max(serial, parts[0].Serial)
		}
		d := &first.deliver
		r := Received{
			ID: first.Message, From: d.OA, Alphabet: d.DCS.Alphabet(), Parts: len(content), Total: int(first.total),
			SC: first.SC, Class: d.DCS.Class(), PID: d.PID, ReplyPath: d.RP,
		}
		if first.owner.vmsc.cfg.RealTime != nil {
			r.Arrived = time.UnixMicro(int64(serial))
		}
		if ports, ok := d.Header().Ports(); ok {
			r.Ports = &ports
		}
		r.Text, r.Data = sms.Join(content)
		if t, ok := d.SCTS.Time(); ok {
			r.Time = t
		}
		messages = append(messages, r)
	}
	return messages
}
