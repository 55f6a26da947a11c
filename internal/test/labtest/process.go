package labtest

import (
	"bytes"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

// patience bounds the wait for a text, and the silence of a process that is to end. It only
// turns a hang into a failure.
const patience = 6 * time.Minute

// Process is a program that a test started. It ends with the test at the latest.
type Process struct {
	Stdout, Stderr Output

	t      testing.TB
	cmd    *exec.Cmd
	exited chan struct{}
}

// Output collects what a process writes.
type Output struct {
	mu      sync.Mutex
	buf     bytes.Buffer
	changed chan struct{}
}

func (o *Output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	select {
	case o.changed <- struct{}{}:
	default:
	}
	return o.buf.Write(p)
}

func (o *Output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.buf.String()
}

// Start starts a command whose output is not yet directed anywhere.
func Start(t testing.TB, cmd *exec.Cmd) *Process {
	t.Helper()
	p := &Process{t: t, cmd: cmd, exited: make(chan struct{})}
	p.Stdout.changed = make(chan struct{}, 1)
	p.Stderr.changed = p.Stdout.changed
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &p.Stdout, &p.Stderr, 10*time.Second
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		_ = cmd.Wait() // Wait reads ProcessState
		close(p.exited)
	}()
	t.Cleanup(func() {
		p.Signal(syscall.SIGTERM)
		select {
		case <-p.exited:
		case <-time.After(10 * time.Second):
			p.Signal(syscall.SIGKILL)
			<-p.exited
		}
	})
	return p
}

// Smslab starts smslab with the arguments.
func Smslab(t testing.TB, args ...string) *Process {
	t.Helper()
	return Start(t, exec.Command(Binary(t, "smslab"), args...))
}

// Pid is the process's id.
func (p *Process) Pid() int { return p.cmd.Process.Pid }

// Signal sends a signal, unless the process has ended.
func (p *Process) Signal(sig os.Signal) { _ = p.cmd.Process.Signal(sig) }

func (p *Process) output() string { return p.Stdout.String() + p.Stderr.String() }

// Await waits until the output matches a pattern, and returns the match and its groups.
func (p *Process) Await(pattern string) []string {
	p.t.Helper()
	re, timeout := regexp.MustCompile(pattern), time.After(patience)
	for over := false; ; {
		if match := re.FindStringSubmatch(p.output()); match != nil {
			return match
		}
		if over {
			p.t.Fatalf("%v never wrote %q:\n%s", p.cmd.Args, pattern, p.output())
		}
		select {
		case <-p.Stdout.changed:
		case <-p.exited:
			over = true
		case <-timeout:
			over = true
		}
	}
}

// Wait waits for the process to end and returns its exit code.
func (p *Process) Wait() int {
	p.t.Helper()
	for {
		select {
		case <-p.exited:
			return p.cmd.ProcessState.ExitCode()
		case <-p.Stdout.changed:
		case <-time.After(patience):
			p.t.Fatalf("%v does not end:\n%s", p.cmd.Args, p.output())
		}
	}
}

// Expect waits for the process to end with a code, having written each of the texts. It
// returns its standard output.
func (p *Process) Expect(code int, texts ...string) string {
	p.t.Helper()
	if got := p.Wait(); got != code {
		p.t.Fatalf("%v exited with %d, want %d:\n%s", p.cmd.Args, got, code, p.output())
	}
	for _, text := range texts {
		if !strings.Contains(p.output(), text) {
			p.t.Errorf("%v did not write %q:\n%s", p.cmd.Args, text, p.output())
		}
	}
	return p.Stdout.String()
}

// Eventually runs a command again and again until its standard output is right, and returns that.
func Eventually(t testing.TB, start func() *Process, right func(stdout string) bool) string {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); ; {
		p := start()
		p.Wait()
		if right(p.Stdout.String()) {
			return p.Stdout.String()
		}
		if time.Now().After(deadline) {
			t.Fatalf("%v never printed what was awaited:\n%s", p.cmd.Args, p.output())
		}
	}
}
