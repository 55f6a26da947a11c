package labtest

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

const argumentVariable = "SMSLAB_TEST_ARGUMENT"

// Command checks that the main function of a folder of cmd/ runs the command of that name,
// and passes on its exit code. It runs the calling test again in another process, as that command.
func Command(t *testing.T, main func()) {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	name := filepath.Base(dir)
	if argument := os.Getenv(argumentVariable); argument != "" {
		os.Args = []string{name, argument}
		main()
		os.Exit(0)
	}
	with := func(argument string) *Process {
		cmd := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		cmd.Env = append(os.Environ(), argumentVariable+"="+argument, "GORACE=atexit_sleep_ms=0")
		return Start(t, cmd)
	}
	with("--version").Expect(0, name+" version ")
	with("--no-such-flag").Expect(2, "--no-such-flag")
}
