//go:build interop

package interop

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/smslab/smslab/internal/test/guest"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

// basics are the MO, MT and alert scenarios. The guest is too slow for the whole suite.
func basics(t *testing.T) string {
	return fmt.Sprintf("%[1]s/mo %[1]s/mt %[1]s/alert", labtest.Path(t, "scenarios"))
}

func expectPasses(t *testing.T, console string, texts ...string) {
	t.Helper()
	if !regexp.MustCompile(`[1-9]\d+ passed, 0 failed`).MatchString(console) {
		t.Errorf("too few scenarios passed:\n%s", console)
	}
	for _, text := range texts {
		if !strings.Contains(console, text) {
			t.Errorf("no %q in:\n%s", text, console)
		}
	}
}

func TestInteropKernelSCTPInNamespaces(t *testing.T) {
	t.Parallel()
	console := guest.Run(t, labtest.Binary(t, "smslab")+" run --mode netns --transport sctp "+basics(t))
	expectPasses(t, console, "mode netns, transport sctp")
}

func TestInteropThroughOsmoSTP(t *testing.T) {
	t.Parallel()
	dir := labtest.Path(t, "examples", "osmo-stp")
	console := guest.Run(t, fmt.Sprintf("%s -c %s/osmo-stp.cfg >stp.log 2>&1 &\n%s run --lab %[2]s/lab.yaml %[4]s || { tail -n 40 stp.log; false; }",
		testenv.Program(t, "osmo-stp"), dir, labtest.Binary(t, "smslab"), basics(t)))
	expectPasses(t, console)
}

// The transports' own tests skip kernel SCTP and multi-homing on a host without them.
func TestInteropKernelTransport(t *testing.T) {
	t.Parallel()
	binary := filepath.Join(t.TempDir(), "transport.test")
	labtest.Start(t, exec.Command("go", "test", "-c", "-o", binary, "github.com/smslab/smslab/sigtran/transport")).Expect(0)
	console := guest.Run(t, binary+" -test.v -test.run 'Multi|Wildcard'\n"+binary+" -test.v -test.run 'Conformance/sctp$'")
	for _, passed := range []string{
		"TestConformance/sctp", "TestConformance/sctp/IPv6", "TestWildcardAnswersFromTheAddressCalled/sctp",
		"TestMultiHoming/IPv4", "TestMultiHoming/IPv6", "TestMultiHoming/mixed",
	} {
		if !strings.Contains(console, "--- PASS: "+passed+" (") {
			t.Errorf("%s did not pass:\n%s", passed, console)
		}
	}
}

// The GMSC, on sctp-raw, dials the guest's HLR and VMSC, and they dial the IWMSC.
func TestInteropRawSCTPWithTheKernelsEachWay(t *testing.T) {
	t.Parallel()
	smslab := labtest.Binary(t, "smslab")
	lab := labtest.File(t, "lab.yaml", `elements:
  gmsc:  {listen: 198.18.0.1:2907, control: 198.18.0.1:8003}
  iwmsc: {listen: 198.18.0.1:2908, control: 198.18.0.1:8004}
  smsc:  {control: 198.18.0.1:8005}
  hlr:   {listen: 198.18.0.2:2905, control: 198.18.0.2:8001}
  vmsc:  {listen: 198.18.0.2:2906, control: 198.18.0.2:8002}
`)
	token := labtest.File(t, "token", "shared-with-the-guest\n")
	boot := guest.Command(t, fmt.Sprintf(`ip addr add 198.18.0.2/24 dev eth0; ip link set eth0 up
%[1]s element hlr-sim --lab %[2]s --token-file %[3]s --transport sctp &
%[1]s element vmsc-sim --lab %[2]s --token-file %[3]s --transport sctp`, smslab, lab, token), "eth0=tuntap,tap0")
	inNamespace := exec.Command("sh", append([]string{"-ec",
		`ip link set lo up; ip tuntap add tap0 mode tap; ip addr add 198.18.0.1/24 dev tap0; ip link set tap0 up; exec "$@"`, "sh"}, boot.Args...)...)
	inNamespace.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Pdeathsig: syscall.SIGKILL, Cloneflags: syscall.CLONE_NEWNET}
	g := guest.Start(t, inNamespace)
	g.Await(`(?s)msg=started.*msg=started`)

	beside := func(args ...string) *labtest.Process {
		args = append([]string{"-n", "-t", fmt.Sprint(g.Pid()), smslab}, append(args, "--lab", lab, "--token-file", token)...)
		return labtest.Start(t, exec.Command(testenv.Program(t, "nsenter"), args...))
	}
	for _, binary := range []string{"gmsc", "iwmsc", "smsc-sim"} {
		beside("element", binary, "--transport", "sctp-raw").Await("msg=started")
	}
	labtest.Eventually(t, func() *labtest.Process { return beside("status") }, func(out string) bool { return strings.Count(out, " up") == 14 })
	long := strings.Repeat("Grüße ", 100)
	beside("send", "a", "b", long).Expect(0, "accepted")
	labtest.Eventually(t, func() *labtest.Process { return beside("inbox", "b") }, func(out string) bool { return strings.Contains(out, long) })
	beside("status").Expect(0, "sctp-raw 198.18.0.1:2908", "sctp 198.18.0.2:2905")
}
