package smslabtest_test

import (
	"testing"

	"github.com/smslab/smslab/smslabtest"
)

func TestAFaultLastsUntilItIsCleared(t *testing.T) {
	t.Parallel()
	l := smslabtest.Start(t)
	l.Fault(t, "outcome: rejected")
	l.Play(t, "[sms: {from: Bank, to: b, text: Lost}, check: {subscriber: b, ended: [{state: rejected}]}]")
	l.ClearFaults(t)
	l.Play(t, "[sms: {from: Bank, to: b, text: Hello}, check: {subscriber: b, inbox: [{text: Hello}]}]")
}
