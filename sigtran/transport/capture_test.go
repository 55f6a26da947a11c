//go:build interop && linux

package transport

import (
	"bufio"
	"context"
	"fmt"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/test/testenv"
)

// TestLiveCapture has tshark judge protocol 132 on loopback: sctp-raw, or the kernel's
// SCTP where there is one.
func TestInteropLiveCapture(t *testing.T) {
	testenv.Root(t)
	k, err := Resolve(Auto, true)
	if err != nil {
		testenv.Skip(t, "%v", err)
	}
	l := listenOn(t, k, "127.0.0.1:0")
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, testenv.Program(t, "tshark"), "-n", "-l", "-i", "lo",
		"-f", "host 127.0.0.1 and sctp port "+port(l.Addr())[1:], "-o", "sctp.checksum:CRC-32C", "-T", "fields")
	for _, field := range []string{
		"sctp.srcport", "sctp.dstport", "sctp.checksum.status", "_ws.malformed",
		"sctp.chunk_type", "sctp.data_payload_proto_id", "m3ua.heartbeat_data",
	} {
		cmd.Args = append(cmd.Args, "-e", field)
	}
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) } // so that it stops dumpcap
	stdout, err := cmd.StdoutPipe()
	must(t, err)
	cmd.Stderr = cmd.Stdout
	must(t, cmd.Start())
	defer func() { cancel(); _ = cmd.Wait() }()
	lines := bufio.NewScanner(stdout)
	for log := ""; !strings.Contains(log, "Capture started"); log += lines.Text() + "\n" {
		if !lines.Scan() {
			t.Fatalf("tshark did not start:\n%s", log)
		}
	}

	client, server := join(t, k, l, "", l.Addr())
	transfer(t, client, server, 20, 16)
	transfer(t, server, client, 20, 16)
	must(t, client.Close())

	ours, theirs := port(client.LocalAddr())[1:], port(l.Addr())[1:]
	seen := map[string]bool{}
	for !seen["chunk 14"] && lines.Scan() {
		f := strings.Split(lines.Text(), "\t")
		if len(f) != 7 {
			continue
		}
		badSum := f[2] != "1" && k != SCTP // the kernel computes none on loopback
		if ports := f[0] + " " + f[1]; ports != ours+" "+theirs && ports != theirs+" "+ours || badSum || f[3] != "" {
			t.Errorf("wrong ports, bad checksum or malformed: %q", f)
		}
		for prefix, list := range map[string]string{"chunk ": f[4], "ppid ": f[5], f[0] + " beat ": f[6]} {
			for value := range strings.SplitSeq(list, ",") {
				seen[prefix+value] = true
				if prefix == "ppid " && value != "" && value != "3" {
					t.Errorf("PPID %s, want 3", value)
				}
			}
		}
	}
	want := []string{"chunk 1", "chunk 2", "chunk 10", "chunk 11", "chunk 3", "chunk 7", "chunk 8", "chunk 14", "ppid 3"}
	for i := range 20 {
		want = append(want, fmt.Sprintf("%s beat %08x", ours, i), fmt.Sprintf("%s beat %08x", theirs, i))
	}
	for _, w := range want {
		if !seen[w] {
			t.Errorf("tshark saw no %s", w)
		}
	}
}
