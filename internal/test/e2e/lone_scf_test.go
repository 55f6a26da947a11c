package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestAnSCFThatTheLabDoesNotNameIsReachedByItsTitle(t *testing.T) {
	t.Parallel()
	lab := "transport: tcp\nsubscribers: {a: {camel: {mo: {scf: 447700900007, default: release}}}}\nelements:\n"
	for _, name := range []string{"hlr", "vmsc", "gmsc", "iwmsc"} {
		lab += fmt.Sprintf("  %s: {listen: %q, control: %q}\n", name, labtest.FreeAddress(t), labtest.FreeAddress(t))
	}
	file := labtest.File(t, "lab.yaml", lab+fmt.Sprintf("  smsc: {control: %q}\n", labtest.FreeAddress(t)))
	labtest.Smslab(t, "up", "--page", "127.0.0.1:0", "--lab", file).Await("The lab is up")
	labtest.Smslab(t, "element", "scf-sim", "--lab", file, "--listen", ":0", "--control", ":0").Await("started")
	labtest.Eventually(t, func() *labtest.Process {
		labtest.Smslab(t, "send", "--lab", file, "a", "b", "Allowed").Wait() // released until the link is up
		return labtest.Smslab(t, "inbox", "--lab", file, "b")
	}, func(out string) bool { return strings.Contains(out, "Allowed") })
}
