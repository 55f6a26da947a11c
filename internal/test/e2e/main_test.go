// Package e2e tests the binaries from outside, as their users run them.
package e2e

import (
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestMain(m *testing.M) { labtest.Main(m) }

const hello = `name: Hello
steps:
  - sms: {from: a, to: b, text: Grüße}
  - check: {subscriber: b, inbox: [{from: a, text: Grüße}]}
`
