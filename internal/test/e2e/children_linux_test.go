package e2e

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/smslab/smslab/internal/test/labtest"
)

// children returns a pidfd for each element that a process has started, by name.
func children(t *testing.T, parent int) map[string]int {
	t.Helper()
	found := map[string]int{}
	statuses, _ := filepath.Glob("/proc/[0-9]*/status")
	for _, path := range statuses {
		if status, _ := os.ReadFile(path); !strings.Contains(string(status), fmt.Sprintf("\nPPid:\t%d\n", parent)) {
			continue
		}
		pid, _ := strconv.Atoi(filepath.Base(filepath.Dir(path)))
		cmdline, _ := os.ReadFile(fmt.Sprintf("/proc/%d/cmdline", pid))
		_, name, _ := strings.Cut(string(cmdline), "--name\x00")
		name, _, _ = strings.Cut(name, "\x00")
		found[name] = pidfd(t, pid)
	}
	if len(found) != 5 {
		t.Fatalf("children: %v, want five", found)
	}
	return found
}

func pidfd(t *testing.T, pid int) int {
	t.Helper()
	fd, err := unix.PidfdOpen(pid, 0)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { unix.Close(fd) })
	return fd
}

func expectEnded(t *testing.T, children map[string]int) {
	t.Helper()
	for name, fd := range children {
		n, err := 0, error(unix.EINTR)
		for errors.Is(err, unix.EINTR) {
			n, err = unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN}}, 30_000)
		}
		if n != 1 {
			t.Errorf("%s outlives smslab: %v", name, err)
			_ = unix.PidfdSendSignal(fd, unix.SIGKILL, nil, 0)
		}
	}
}

func TestNoChildOutlivesSIGKILL(t *testing.T) {
	t.Parallel()
	up, _ := labtest.Up(t)
	elements := children(t, up.Pid())
	up.Signal(unix.SIGKILL)
	expectEnded(t, elements)
}

func TestADeadChildIsReportedWithItsLog(t *testing.T) {
	t.Parallel()
	up, _ := labtest.Up(t)
	elements := children(t, up.Pid())
	if err := unix.PidfdSendSignal(elements["hlr"], unix.SIGKILL, nil, 0); err != nil {
		t.Fatal(err)
	}
	up.Expect(3)
	up.Await(`(?s)hlr died \(signal: killed\). Its last log lines:.*msg=started element=hlr`)
	expectEnded(t, elements)
}

func TestRestartBringsADeadChildBack(t *testing.T) {
	t.Parallel()
	up, file := labtest.Up(t, "--restart", "--transport", "tcp")
	fleet := fleetOf(t, file)
	hlr, err := fleet.Element("hlr")
	if err != nil {
		t.Fatal(err)
	}
	err = fleet.Advance(t.Context(), time.Hour)
	if err != nil {
		t.Fatal(err)
	}
	for deaths := 1; deaths <= 2; deaths++ {
		signalChild(t, up, "hlr", unix.SIGKILL)
		up.Await(fmt.Sprintf(`(?s)(hlr died .*hlr runs again.*){%d}`, deaths))
	}
	hlr.Close()
	status, err := hlr.Status(t.Context())
	if err != nil || time.Duration(status.ClockOffset) != time.Hour {
		t.Errorf("the clock is %v ahead: %v", status.ClockOffset, err)
	}
	err = fleet.AwaitLinks(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	labtest.Smslab(t, "send", "a", "b", "again", "--lab", file).Expect(0)
	eventually(t, "again", "inbox", "b", "--lab", file)
	elements := children(t, up.Pid())
	up.Signal(unix.SIGHUP)
	up.Expect(0)
	expectEnded(t, elements)
}

func signalChild(t *testing.T, up *labtest.Process, name string, signal unix.Signal) {
	t.Helper()
	err := unix.PidfdSendSignal(children(t, up.Pid())[name], signal, nil, 0)
	if err != nil {
		t.Fatal(err)
	}
}
