//go:build interop

package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

// The lab is in a network namespace of its own, where nobody else can reach it.
func TestInteropALabBeyondLoopbackNeedsItsToken(t *testing.T) {
	testenv.Root(t)
	testenv.Program(t, "ip")
	t.Setenv("SMSLAB_TOKEN", "")
	smslab := labtest.Binary(t, "smslab")
	file := labtest.File(t, "lab.yaml", "transport: tcp\nelements: {vmsc: {control: 198.18.0.1:8002}, gmsc: {control: 198.18.0.1:8003}}\n")
	cmd := exec.Command("sh", "-ec", `ip link set lo up; ip addr add 198.18.0.1/32 dev lo; exec "$@"`, "sh", smslab, "up", "--lab", file)
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL, Cloneflags: syscall.CLONE_NEWNET}
	up := labtest.Start(t, cmd)
	token := up.Await(`--token-file (\S+)\n`)[1]
	if info, err := os.Stat(token); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the token's file: %v, %v", info, err)
	}
	beside := func(args ...string) *labtest.Process {
		args = append([]string{"-n", "-t", fmt.Sprint(up.Pid()), smslab}, append(args, "--lab", file)...)
		return labtest.Start(t, exec.Command(testenv.Program(t, "nsenter"), args...))
	}
	beside("send", "a", "b", "Hello").Expect(2, "needs the lab's token")
	beside("element", "hlr-sim", "--listen", ":0", "--control", "198.18.0.1:0").Expect(2, "SMSLAB_TOKEN")
	beside("send", "a", "b", "Hello", "--token-file", token).Expect(0, "accepted")
	if err := cmd.Process.Signal(syscall.SIGHUP); err != nil {
		t.Fatal(err)
	}
	up.Expect(0)
	if _, err := os.Stat(token); err == nil {
		t.Error("the token's file outlives the lab")
	}
}
