package server

import (
	"time"

	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/sms/tpdu"
)

// Account lets an application bind.
type Account struct {
	SystemID, Password string
	Window             int // deliver_sm that a session may leave unanswered; 10 if zero
	Throttle           int // submissions a second; no limit if zero
	Alphabets          smpp.Alphabets
	// MessageID is the form of ids in responses and parameters, and ReceiptID in the text of a receipt.
	MessageID, ReceiptID smpp.IDFormat
}

type account struct {
	Account
	app       *smsc.Application
	receivers []*session
	turn      int    // among the receivers
	submitted uint64 // the ID of its latest message

	series       []*series // oldest first
	pendingFlags []pendingFlag
	alerts       []pendingFlag // that are due

	tokens   float64
	refilled time.Time
}

// pump hands what waits to the receivers that suit it best, in turn, as far as their windows allow.
func (a *account) pump() {
	a.sendAlerts()
	for {
		to, ok := a.app.Next()
		if !ok {
			return
		}
		c := a.receiverFor(to)
		if c == nil {
			return
		}
		d, ok := a.app.Pull()
		if !ok {
			return
		}
		c.deliver(&d)
	}
}

func (a *account) receiverFor(to tpdu.Address) *session {
	best := outOfRange
	for _, c := range a.receivers {
		best = max(best, c.fit(to))
	}
	for range a.receivers {
		a.turn = (a.turn + 1) % len(a.receivers)
		c := a.receivers[a.turn]
		if len(c.unanswered) < a.Window && len(c.out) < maxOutput && c.fit(to) == best {
			return c
		}
	}
	return nil
}

// admits is a token bucket that holds one second's submissions.
func (a *account) admits(now time.Time) bool {
	if a.Throttle == 0 {
		return true
	}
	rate := float64(a.Throttle)
	a.tokens, a.refilled = min(rate, a.tokens+max(0, now.Sub(a.refilled).Seconds())*rate), now
	if a.tokens < 1 {
		return false
	}
	a.tokens--
	return true
}
