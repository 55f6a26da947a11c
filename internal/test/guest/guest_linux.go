// Package guest boots user-mode Linux on the host's own files, for tests that need a
// kernel with SCTP. System calls are slow there: it is for correctness, never for figures.
package guest

import (
	"os"
	"os/exec"
	"syscall"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

// Without the hash modules, listen on an SCTP socket fails with ENOSYS.
const prologue = `#!/bin/sh
export PATH=/usr/sbin:/usr/bin:/sbin:/bin HOME=/run TMPDIR=/run
mount -t proc proc /proc; mount -t sysfs sys /sys; mount -t tmpfs tmpfs /run
mkdir -p /run/m/lib/modules; ln -s /usr/lib/uml/modules/* /run/m/lib/modules/
modprobe -d /run/m -a sctp veth bridge hmac md5
ip link set lo up
cd /run
(
set -e
`

const epilogue = `
) 2>&1
echo "guest ended with $?."
echo o >/proc/sysrq-trigger; read never
`

// Guest is a running guest.
type Guest struct {
	*labtest.Process
	t testing.TB
}

// Command returns the command that runs a shell script in a new guest, whose only
// writable folder is /run. kernelArgs can add devices.
func Command(t testing.TB, script string, kernelArgs ...string) *exec.Cmd {
	t.Helper()
	testenv.Root(t)
	testenv.Program(t, "ip")
	testenv.Program(t, "modprobe")
	init := labtest.File(t, "init", prologue+script+epilogue)
	if err := os.Chmod(init, 0o755); err != nil {
		t.Fatal(err)
	}
	args := []string{"mem=1G", "quiet", "rootfstype=hostfs", "ro", "init=" + init, "uml_dir=" + t.TempDir(), "con=null", "con0=null,fd:1"}
	cmd := exec.Command(testenv.Program(t, "linux.uml"), append(args, kernelArgs...)...)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Pdeathsig: syscall.SIGKILL} // the guest signals its whole group as it ends
	return cmd
}

// Start starts what Command returned.
func Start(t testing.TB, cmd *exec.Cmd) *Guest {
	t.Helper()
	return &Guest{labtest.Start(t, cmd), t}
}

// succeeds waits for the script to end well, and returns the guest's console.
func (g *Guest) succeeds() string {
	g.t.Helper()
	if g.Await(`guest ended with (\d+)\.`)[1] != "0" {
		g.t.Fatalf("the guest's script failed:\n%s", &g.Stdout)
	}
	return g.Stdout.String()
}

// Run runs a script to its end, and returns the guest's console.
func Run(t testing.TB, script string) string {
	t.Helper()
	return Start(t, Command(t, script)).succeeds()
}
