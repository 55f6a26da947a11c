package smsc

import (
	"math"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/tpdu"
)

// Message is a message that the SMSC holds or held.
type Message struct {
	ID                uint64 // from 1
	From              tpdu.Address
	To                gsmmap.Address
	Received, Expires time.Time
	UserData          tpdu.UserData // read-only
	// StatusReport marks a report to To on the message that they sent to From.
	StatusReport bool
	State        State
	Attempts     int
	Cause        network.Cause    // of the last attempt
	MAPError     gsmmap.ErrorCode // behind Cause, if any
}

// Waiting returns the messages held, oldest first.
func (s *SMSC) Waiting() []Message {
	list, _ := s.Oldest(math.MaxInt)
	return list
}

// Oldest is the first limit of Waiting, and how many there are in all. It describes no others.
func (s *SMSC) Oldest(limit int) (list []Message, total int) {
	var kept []*message
	beyond := uint64(math.MaxUint64) // no id from here on can be among them
	trim := func() {
		slices.SortFunc(kept, byID)
		if len(kept) > limit {
			beyond, kept = kept[limit].id, kept[:limit]
		}
	}
	for m := range s.all {
		total++
		if m.id < beyond {
			kept = append(kept, m)
			if len(kept)/2 > limit {
				trim()
			}
		}
	}
	trim()
	list = make([]Message, len(kept))
	for i, m := range kept {
		list[i] = m.describe()
	}
	return list, total
}

// Ended returns the latest 4096 messages that are no longer held, as they ended.
func (s *SMSC) Ended() []Message {
	list := make([]Message, 0, s.store.ended.Len())
	for m := range s.store.ended.All() {
		list = append(list, (*m).describe())
	}
	return list
}

// shownTo is m's recipient for a log. That of a receipt may be a sender ID, which MAP has no form for.
func (m *message) shownTo() string { return Message{To: m.to}.Recipient() }

// Recipient writes To as a user would.
func (m Message) Recipient() string {
	to := network.SMSAddress(m.To)
	if to.TON == tpdu.TONAlphanumeric {
		return to.String()
	}
	return m.To.String()
}

func (m *message) describe() Message {
	out := Message{
		ID: m.id, To: m.to, Received: m.received, Expires: m.expires, StatusReport: m.isReport,
		State: m.state, Attempts: int(m.attempts + m.unsent), Cause: m.cause, MAPError: m.mapError,
	}
	if m.receipt != nil {
		out.From = m.receipt.To
	} else if m.isReport {
		var report tpdu.StatusReport
		_ = report.Parse(m.octets[:m.size]) // it was written by Append
		out.From = report.RA
	} else {
		d := m.deliver()
		out.From, out.UserData = d.OA, d.UserData
	}
	return out
}
