// Package netns gives each element of a lab a network namespace, joined by veth and a
// bridge. smslab itself moves into a new namespace that holds the bridge. None has a
// name, so the host's network is never touched and the kernel removes all with the
// last process, however that ends.
package netns

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"syscall"
)

const insideVariable = "SMSLAB_INSIDE_NETNS"

// Inside tells whether this process is the one that Enter started.
func Inside() bool { return os.Getenv(insideVariable) != "" }

// Inherited is the file that Enter was given.
func Inherited() *os.File { return os.NewFile(3, "inherited") }

// Enter runs this command line again in a new network namespace, and returns its exit code.
// A file that is not nil goes with it: a socket stays in the namespace where it was made.
func Enter(ctx context.Context, file *os.File) (int, error) {
	self, err := os.Executable()
	if err != nil {
		return 0, err
	}
	runtime.LockOSThread() // Pdeathsig follows the thread that forked
	defer runtime.UnlockOSThread()
	var cmd *exec.Cmd
	for _, ownUser := range []bool{false, true} {
		cmd = exec.CommandContext(ctx, self, os.Args[1:]...)
		cmd.Stdout = os.Stdout
		cmd.Stderr = os.Stderr
		cmd.Env = append(os.Environ(), insideVariable+"=1")
		if file != nil {
			cmd.ExtraFiles = []*os.File{file}
		}
		cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
		// In its own group it gets Ctrl-C once, from us, and not twice.
		cmd.SysProcAttr = &syscall.SysProcAttr{Cloneflags: syscall.CLONE_NEWNET, Pdeathsig: syscall.SIGKILL, Setpgid: true}
		if ownUser {
			cmd.SysProcAttr.Cloneflags |= syscall.CLONE_NEWUSER
			cmd.SysProcAttr.UidMappings = []syscall.SysProcIDMap{{HostID: os.Geteuid(), Size: 1}}
			cmd.SysProcAttr.GidMappings = []syscall.SysProcIDMap{{HostID: os.Getegid(), Size: 1}}
		}
		err = cmd.Start()
		if err == nil {
			break
		}
	}
	if err != nil {
		return 0, needs(err)
	}
	_ = cmd.Wait() // ProcessState tells more
	if !cmd.ProcessState.Exited() {
		return 0, fmt.Errorf("smslab ended in its namespace: %v", cmd.ProcessState)
	}
	return cmd.ProcessState.ExitCode(), nil
}

func needs(err error) error {
	return fmt.Errorf("--mode netns needs root (CAP_SYS_ADMIN and CAP_NET_ADMIN), or a kernel that allows user namespaces "+
		"(sysctl user.max_user_namespaces, kernel.apparmor_restrict_unprivileged_userns), and the veth and bridge modules; "+
		"--mode process needs none of these: %w", err)
}
