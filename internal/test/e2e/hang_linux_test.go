//go:build interop

package e2e

import (
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestInteropStatusNamesAnElementThatHangs(t *testing.T) {
	t.Parallel()
	up, file := labtest.Up(t, "--transport", "tcp")
	signalChild(t, up, "hlr", unix.SIGSTOP)
	defer signalChild(t, up, "hlr", unix.SIGCONT)
	status := labtest.Smslab(t, "status", "--lab", file)
	labtest.Smslab(t, "subscriber", "show", "b", "--lab", file).Expect(3, "hlr does not answer", "silent for 3s")
	table := status.Expect(3, "hlr does not answer", "silent for 3s")
	if !strings.Contains(table, "\nvmsc ") || strings.Contains(table, "\nhlr ") || strings.Contains(status.Stderr.String(), "smslab up") {
		t.Errorf("got:\n%s%s", table, status.Stderr.String())
	}
}
