package e2e

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/test/labtest"
)

func TestNamesCannotControlATerminal(t *testing.T) {
	t.Parallel()
	const name = "x\x1b[2J\a\r\u009b\u202e"
	dir := filepath.Join(t.TempDir(), name)
	scenario, missing := filepath.Join(dir, "scenario.yaml"), filepath.Join(dir, "missing.yaml")
	expectEscaped := func(args ...string) {
		t.Helper()
		p := labtest.Smslab(t, args...)
		p.Wait()
		out := p.Stdout.String() + p.Stderr.String()
		if strings.ContainsAny(out, "\x1b\a\r\u009b\u202e") || !strings.Contains(out, `x\x1b[2J`) {
			t.Errorf("%q wrote %q", args, out)
		}
	}
	expectEscaped("init", dir)
	expectEscaped("init", dir)
	expectEscaped("list", scenario)
	expectEscaped("check", missing)
	expectEscaped("check", "--subscribers", scenario)
	expectEscaped("decode", missing)
	expectEscaped("status", "--"+name)
	expectEscaped("element", "hlr-sim", "--lab", missing)
	err := os.WriteFile(scenario, []byte("steps: 1\n"), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	expectEscaped("run", scenario)

	_, file := labtest.Up(t, "--mode", "inproc", "--transport", "tcp")
	for _, command := range []string{"inbox", "attach", "modem"} {
		expectEscaped(command, name, "--lab", file)
	}

	// A lab file refuses such a name, but a handset can bring it along.
	vmsc, err := fleetOf(t, file).Element("vmsc")
	if err != nil {
		t.Fatal(err)
	}
	var moving control.MovingHandset
	err = vmsc.Call(t.Context(), http.MethodPost, "/v1/handsets/b/leave", nil, &moving)
	if err != nil {
		t.Fatal(err)
	}
	moving.Name = name
	moving.IMSI.Digits, moving.MSISDN.Digits = bcd.MustParse("001010000000177"), bcd.MustParse("447700900177")
	err = vmsc.Call(t.Context(), http.MethodPost, "/v1/handsets", moving, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, command := range []string{"inbox", "detach"} {
		expectEscaped(command, moving.IMSI.String(), "--lab", file)
	}
}
