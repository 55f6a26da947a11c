// Package e2e tests the binaries from outside, as their users run them.
package e2e

import (
	"os"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/cli"
	"github.com/smslab/smslab/internal/cli/element"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/test/labtest"
)

func TestMain(m *testing.M) {
	labtest.Main(m, labtest.Programs{"smslab": cli.Main, "hlr-sim": func() int { return element.Main(lab.HLR) }})
}

// The tests here begin below the main functions, so each of those needs a test of its own.
func TestEachMainHasATest(t *testing.T) {
	t.Parallel()
	commands, err := os.ReadDir(labtest.Path(t, "cmd"))
	if err != nil {
		t.Fatal(err)
	}
	for _, command := range commands {
		if !strings.Contains(string(read(t, "cmd", command.Name(), "main_test.go")), "labtest.Command(t, main)") {
			t.Errorf("cmd/%s/main_test.go must call labtest.Command", command.Name())
		}
	}
}

const hello = `name: Hello
steps:
  - sms: {from: a, to: b, text: Grüße}
  - check: {subscriber: b, inbox: [{from: a, text: Grüße}]}
`
