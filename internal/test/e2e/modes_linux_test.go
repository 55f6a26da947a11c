//go:build interop

package e2e

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"syscall"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

func TestInteropTheSuitePassesInNamespaces(t *testing.T) {
	t.Parallel()
	testenv.Root(t)
	labtest.Smslab(t, "run", "--mode", "netns").Expect(0, "mode netns", " 0 failed")

	const nobody = 65534
	asUser := exec.Command(labtest.Binary(t, "smslab"), "run", "--mode", "netns", "--tag", "mo")
	asUser.Dir, asUser.SysProcAttr = "/", &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	if p := labtest.Start(t, asUser); p.Wait() == 3 {
		p.Expect(3, "user namespaces")
		t.Log("this kernel gives an ordinary user no namespace")
	} else {
		p.Expect(0, " 0 failed")
	}
}

func TestInteropNamespacesGoWithSIGKILL(t *testing.T) {
	t.Parallel()
	testenv.Root(t)
	before, _ := net.Interfaces()
	up := labtest.Smslab(t, "up", "--mode", "netns")
	inner, _ := strconv.Atoi(up.Await(`nsenter -n -t (\d+)`)[1])
	if n := len(regexp.MustCompile(`198\.18\.0\.\d+:8000`).FindAllString(up.Stdout.String(), -1)); n != 5 {
		t.Errorf("%d elements have a host:\n%s", n, &up.Stdout)
	}
	ours, _ := os.Readlink("/proc/self/ns/net")
	if theirs, _ := os.Readlink(fmt.Sprintf("/proc/%d/ns/net", inner)); theirs == ours {
		t.Errorf("the bridge is in our namespace, %s", ours)
	}
	// A namespace with no name lasts only as long as its processes.
	processes := children(t, inner)
	processes["smslab"] = pidfd(t, inner)
	up.Signal(syscall.SIGKILL)
	expectEnded(t, processes)
	if after, _ := net.Interfaces(); len(after) != len(before) {
		t.Errorf("interfaces were %v, are %v", before, after)
	}
}
