package app

import (
	"testing"

	"github.com/smslab/smslab/smslabtest"
)

func TestWrong(t *testing.T) {
	smslabtest.Run(t, `
		name: The wrong recipient
		steps:
		  - sms: {from: a, to: b, text: Hello}
		  - expect:
		      - gmsc -> hlr: sendRoutingInfoForSM
		        with: {msisdn: +447700900103}
		---
		name: The next one
		steps: [{expect_none: [purgeMS]}]
	`)
}
