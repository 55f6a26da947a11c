package relay

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/smslab/smslab/internal/network"
)

func TestUnansweredRequestsTimeOut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a, b := newEnd(t), newEnd(t)
		join(a, b)
		a.mt("one")
		a.do(func() { a.loop.Advance(time.Minute) })
		a.mt("two")
		a.do(func() { a.loop.Advance(answerTimeout - time.Minute) })
		a.want(t, "one:systemFailure")
		b.reply(0, network.Report{})
		a.want(t, "")
		a.do(func() { a.loop.Advance(time.Minute) })
		a.want(t, "two:systemFailure")
	})
}
