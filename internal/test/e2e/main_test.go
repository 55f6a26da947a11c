// Package e2e tests the binaries from outside, as their users run them.
package e2e

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/smslab/smslab/elements/hlr"
	"github.com/smslab/smslab/internal/cli"
	"github.com/smslab/smslab/internal/cli/element"
	"github.com/smslab/smslab/internal/test/labtest"
)

func TestMain(m *testing.M) {
	labtest.Main(m, labtest.Programs{"smslab": cli.Main, "hlr-sim": func() int { return element.MainAlone(hlr.Role, hlr.NewElement) }})
}

// The tests here begin below the main functions. To link a test for each role would take a tenth of
// the time of all tests, so their one line is read here, and TestInteropGoInstall runs them.
func TestEachRolesMainOnlyRunsItsRole(t *testing.T) {
	t.Parallel()
	commands, err := os.ReadDir(labtest.Path(t, "cmd"))
	if err != nil {
		t.Fatal(err)
	}
	for _, command := range commands {
		name := command.Name()
		if name == "smslab" { // it has a test of its own
			continue
		}
		role := strings.TrimSuffix(name, "-sim")
		want := regexp.MustCompile(`\n\)\n\nfunc main\(\) { os.Exit\(element.Main(\(lab.` + strings.ToUpper(role) + `|\(` + role + `.Role|Alone\(` + role + `.Role, ` + role + `.NewElement)\)\) }\n$`)
		if !want.Match(read(t, "cmd", name, "main.go")) {
			t.Errorf("cmd/%s/main.go must end in %s", name, want)
		}
	}
}

const hello = `name: Hello
steps:
  - sms: {from: a, to: b, text: Grüße}
  - check: {subscriber: b, inbox: [{from: a, text: Grüße}]}
`
