package e2e

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/test/labtest"
)

// eventually repeats a command until it prints a text.
func eventually(t *testing.T, text string, args ...string) string {
	t.Helper()
	return labtest.Eventually(t, func() *labtest.Process { return labtest.Smslab(t, args...) }, func(out string) bool { return strings.Contains(out, text) })
}

func TestCommandsActOnALabThatIsUp(t *testing.T) {
	t.Parallel()
	up, file := labtest.Up(t)
	do := func(args ...string) *labtest.Process { return labtest.Smslab(t, append(args, "--lab", file)...) }

	do("status").Expect(0, "hlr up", "iwmsc up")
	do("detach", "b").Expect(0, "b is detached")
	do("send", "a", "b", "Grüße \x1b[2J").Expect(0, "accepted")
	do("send", "--from", "MyBank", "--to", "+447700900102", "--text", "1234").Expect(0, "accepted")
	do("inbox", "b").Expect(0, "no messages")
	do("send", "b", "a", "I am off").Expect(2, "switched off")
	do("attach", "b").Expect(0, "b is attached")
	if out := eventually(t, "MyBank  1234", "inbox", "b", "--lab", file); !strings.Contains(out, "+447700900101  Grüße") || strings.Contains(out, "\x1b") {
		t.Errorf("inbox:\n%q", out)
	}
	var inbox []control.Received
	if err := json.Unmarshal([]byte(do("inbox", "447700900102", "--json").Expect(0)), &inbox); err != nil || len(inbox) != 2 || inbox[0].Text != "Grüße \x1b[2J" {
		t.Errorf("inbox --json: %+v, %v", inbox, err)
	}
	do("inbox", "bb").Expect(2, `"b"`)

	const number = "+14155550123"
	do("subscriber", "add", number, "--memory", "1").Expect(0, "attached at vmsc")
	do("subscriber", "add", number).Expect(2, "already")
	waiting, following := do("inbox", number, "--wait", "1m", "--match", `code is (\d+)`), do("inbox", number, "--follow")
	do("send", "MyBank", number, "Your code is 4711").Expect(0)
	if out := waiting.Expect(0); out != "4711\n" {
		t.Errorf("inbox --wait --match: %q", out)
	}
	do("send", "MyBank", number, "Your code is 4712").Expect(0)
	do("inbox", number, "--wait", "1ms", "--after", "1").Expect(1, "memory is full")
	do("inbox", number, "--clear").Expect(0)
	following.Await("MyBank  Your code is 4712")
	following.Signal(syscall.SIGINT)
	following.Expect(0)
	do("subscriber", "remove", number).Expect(0)
	do("subscriber", "show", number).Expect(2, "--any-number")

	up.Signal(syscall.SIGTERM)
	up.Expect(0)
}

func TestElementsRunAloneAndStartInAnyOrder(t *testing.T) {
	t.Parallel()
	text := "transport: tcp\nelements:\n"
	controls := map[lab.Role]string{}
	roles := []lab.Role{lab.SMSC, lab.GMSC, lab.VMSC, lab.HLR, lab.IWMSC} // each before those it dials
	for _, role := range roles {
		controls[role] = labtest.FreeAddress(t)
		text += fmt.Sprintf("  %s:\n    control: %s\n", role, controls[role])
		if role.Signalling() {
			text += fmt.Sprintf("    listen: %s\n", labtest.FreeAddress(t))
		}
	}
	file := labtest.File(t, "lab.yaml", text)
	labtest.Smslab(t, "status", "--lab", file).Expect(3, "smslab up")

	var started []*labtest.Process
	for _, role := range roles {
		// The binaries differ only in their one-line main, so one of them stands for all.
		command := []string{labtest.Binary(t, "smslab"), "element", role.Binary()}
		if role == lab.HLR {
			command = []string{labtest.Binary(t, "hlr-sim")}
		}
		with := func(args ...string) *labtest.Process {
			return labtest.Start(t, exec.Command(command[0], append(command[1:], args...)...))
		}
		with("--help").Expect(0, role.Binary(), "--control")
		with("--version").Expect(0, "version")
		p := with("--lab", file, "--log-format", "json")
		p.Await(`"msg":"started"`)
		started = append(started, p)
		resp, err := http.Get("http://" + controls[role] + "/healthz")
		if err != nil || resp.StatusCode != http.StatusOK {
			t.Fatalf("%s /healthz: %v, %v", role, resp, err)
		}
		resp.Body.Close()
	}
	cfg, err := lab.Load(file)
	if err != nil {
		t.Fatal(err)
	}
	fleet := control.NewFleet(cfg, nil)
	defer fleet.Close()
	if err := fleet.AwaitLinks(t.Context()); err != nil {
		t.Fatal(err)
	}
	labtest.Smslab(t, "send", "a", "b", "apart", "--lab", file).Expect(0)
	eventually(t, "apart", "inbox", "b", "--lab", file)
	for _, p := range started {
		p.Signal(syscall.SIGTERM)
		p.Expect(0, `"msg":"stopped"`)
	}
}

// fleetOf finds the lab that a file describes.
func fleetOf(t *testing.T, file string) *control.Fleet {
	t.Helper()
	cfg, err := lab.Load(file)
	if err != nil {
		t.Fatal(err)
	}
	fleet := control.NewFleet(cfg, nil)
	t.Cleanup(fleet.Close)
	return fleet
}
