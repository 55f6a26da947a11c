package labtest

import (
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/testenv"
)

// Up starts `smslab up` with the default lab on free ports. It returns the process, and a
// lab file with which other commands find the lab.
func Up(t testing.TB, args ...string) (up *Process, labFile string) {
	t.Helper()
	const anyPorts = `elements:
  hlr:   {listen: ":0", control: ":0"}
  vmsc:  {listen: ":0", control: ":0"}
  gmsc:  {listen: ":0", control: ":0"}
  iwmsc: {listen: ":0", control: ":0"}
  smsc:  {control: ":0", smpp: ":0"}
`
	up = Smslab(t, append([]string{"up", "--page", "127.0.0.1:0", "--lab", File(t, "any.yaml", anyPorts)}, args...)...)
	up.Await("The lab is up")
	found := "elements:\n"
	for _, row := range regexp.MustCompile(`(?m)^(\w+) .* (127\.0\.0\.1:\d+) +\d+ +\d+ `).FindAllStringSubmatch(up.Stdout.String(), -1) {
		found += fmt.Sprintf("  %s: {control: %q}\n", row[1], row[2])
	}
	return up, File(t, "found.yaml", found)
}

// Tshark returns the lines that tshark prints for a capture file, with SCTP checksums checked.
func Tshark(t testing.TB, file string, args ...string) []string {
	t.Helper()
	args = append([]string{"-n", "-o", "sctp.checksum:CRC-32C", "-r", file}, args...)
	out := Start(t, exec.Command(testenv.Program(t, "tshark"), args...)).Expect(0)
	return strings.FieldsFunc(out, func(r rune) bool { return r == '\n' })
}
