package e2e

import (
	"errors"
	"fmt"
	"io"
	"net"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/test/labtest"
)

func TestTheBroadcastPage(t *testing.T) {
	t.Parallel()
	examples := labtest.DocExamples(t, "reference/broadcast.md", "yaml")
	labtest.Smslab(t, "run", labtest.File(t, "example.yaml", examples[0])).Expect(0, "1 passed")
	if cfg, err := lab.Load(labtest.File(t, "own.yaml", examples[1])); err != nil || cfg.CBSPListen("cbc") != lab.DefaultCBSP {
		t.Errorf("the lab file: %v", err)
	}
}

// broadcastLab writes a lab of a CBC and a BSC alone, each with more keys.
func broadcastLab(t *testing.T, cbc, bsc string) string {
	return labtest.File(t, "lab.yaml", fmt.Sprintf("elements:\n  cbc: {role: cbc, control: %q, %s}\n  bsc: {role: bsc, control: %q, %s}\n",
		labtest.FreeAddress(t), cbc, labtest.FreeAddress(t), bsc))
}

func TestTheBroadcastCommand(t *testing.T) {
	t.Parallel()
	file := broadcastLab(t, "", fmt.Sprintf("cell_capacity: 1, cbsp: %q", labtest.FreeAddress(t))) // the CBC dials
	run := func(args ...string) *labtest.Process {
		return labtest.Smslab(t, append([]string{"broadcast", "--lab", file}, args...)...)
	}
	run().Expect(3, "cbc does not answer")
	cbc := labtest.Smslab(t, "element", "cbc-sim", "--lab", file)
	labtest.Smslab(t, "element", "bsc-sim", "--lab", file)
	cbc.Await("CBSP link up")
	cbc.Await("started")
	commands := strings.Split(strings.TrimSpace(labtest.DocExamples(t, "reference/broadcast.md", "sh")[0]), "\n")
	for i, want := range []string{"is active: Flood warning", "update 1", "broadcasts reported", "20%", "is killed", "up", "The water is falling"} {
		command, _, _ := strings.Cut(commands[i], "#")
		args := regexp.MustCompile(`"[^"]*"|\S+`).FindAllString(command, -1)[2:]
		for i := range args {
			args[i] = strings.Trim(args[i], `"`)
		}
		run(args...).Expect(0, want)
	}
	run("1", "null").Expect(0, "is active: null")
	run("2", "Too many").Expect(1, "cell-memory-exceeded")
	run("2", "Hi", "--area", "cel1").Expect(2, "cell1")
	run("2", "Hi", "there").Expect(2, "in quotes")
	run("2", strings.Repeat("x", 15*93+1)).Expect(2, "text:")
	run("kill", "7").Expect(2, "no message has the identifier 7")
	run("kill", "1", "--period", "5s").Expect(2, "kill does not take it")
}

func TestTheCBCHangsUpOnABSCThatIgnoresKeepAlive(t *testing.T) {
	t.Parallel()
	file := broadcastLab(t, `keep_alive: 1s, cbsp: ":0"`, "external: true")
	address := labtest.Smslab(t, "element", "cbc-sim", "--lab", file).Await(`listening for CBSP.*address=(\S+)`)[1]
	conn, err := net.Dial("tcp", address)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	_ = conn.SetDeadline(time.Now().Add(time.Minute))
	if frame, err := cbsp.ReadFrame(conn); err != nil || string(frame) != "\x16\x00\x00\x02\x18\x01" {
		t.Fatalf("got %x, %v", frame, err)
	}
	if _, err := cbsp.ReadFrame(conn); !errors.Is(err, io.EOF) {
		t.Errorf("the connection ended with %v", err)
	}
}
