package launch

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch/netns"
)

const stopTimeout = 5 * time.Second

// oneThread suits an element that has one message at a time, or no core to spare: a second
// thread would only be woken to find no work, and would take the core of a neighbour.
var oneThread = []string{"GOMAXPROCS=1"}

// child is an element in a process of its own, which runs Supervised.
type child struct {
	name  string
	token string
	opts  *Options
	died  func(error)
	host  *netns.Host // in mode netns

	*pipeLine // nil without Options.ForScenarios

	cmd              *exec.Cmd
	stdin            io.WriteCloser
	stdout           io.ReadCloser
	answers          *json.Decoder
	exited           chan struct{}
	report           error // valid once exited is closed
	stopping, killed atomic.Bool
}

// command finds the role's binary beside this one, or else has this one play the role.
func command(role lab.Role) ([]string, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	if beside, err := exec.LookPath(filepath.Join(filepath.Dir(self), role.Binary())); err == nil {
		return []string{beside}, nil
	}
	return []string{self, "element", role.Binary()}, nil
}

func (c *child) listen(ctx context.Context, cfg *lab.Config) (control.Status, error) {
	if err := c.spawn(cfg.Elements[c.name].Role); err != nil {
		return control.Status{}, fmt.Errorf("start %s: %w", c.name, err)
	}
	return c.sendLab(ctx, cfg)
}

func (c *child) connect(ctx context.Context, cfg *lab.Config) error {
	_, err := c.sendLab(ctx, cfg)
	return err
}

// sendLab gives the child the lab, and waits until it has acted on it.
func (c *child) sendLab(ctx context.Context, cfg *lab.Config) (status control.Status, err error) {
	stdout := c.stdout // a restart may replace the field while the function below runs
	defer context.AfterFunc(ctx, func() { stdout.Close() })()
	var a answer
	if json.NewEncoder(c.stdin).Encode(cfg) == nil && c.answers.Decode(&a) == nil {
		if !a.Line { // the binary beside smslab may be an older one
			c.pipeLine = nil
		}
		return a.Status, nil
	}
	select {
	case <-c.exited:
		return status, c.report
	case <-ctx.Done():
		return status, context.Cause(ctx)
	}
}

func (c *child) spawn(role lab.Role) error {
	args, err := command(role)
	if err != nil {
		return err
	}
	if c.opts.Pprof {
		args = append(args, "--pprof")
	}
	if c.opts.LogLevel < slog.LevelInfo {
		args = append(args, "--log-level", c.opts.LogLevel.String())
	}
	cmd := exec.Command(args[0], append(args[1:], "--name", c.name, "--data", c.opts.Data, "--supervised")...)
	cmd.Env = append(os.Environ(), guard.Environment(c.token)...)
	// In a group of its own, Ctrl-C reaches only smslab, which stops the lab in order.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	lastLines := &tail{copyTo: c.opts.Log, level: c.opts.LogLevel}
	cmd.Stderr = lastLines
	if c.stdin, err = cmd.StdinPipe(); err != nil {
		return err
	}
	if c.stdout, err = cmd.StdoutPipe(); err != nil {
		return err
	}
	events, err := receiveEvents(cmd, c.opts.Events)
	if err != nil {
		return err
	}
	defer events.started()
	var line *pipeLine
	if c.opts.ForScenarios || c.opts.Crowded {
		cmd.Env = slices.Concat(oneThread, cmd.Env) // the user's own values come later, and win
	}
	if c.opts.ForScenarios {
		if line, err = openLine(cmd); err != nil {
			return err
		}
		defer line.started()
	}
	if c.host != nil {
		err = c.host.Do(cmd.Start)
	} else {
		err = cmd.Start()
	}
	if err != nil {
		line.close()
		return err
	}
	c.pipeLine = line
	c.killed.Store(false) // the previous process may have been dead when it was killed
	c.cmd, c.answers, c.exited = cmd, json.NewDecoder(c.stdout), make(chan struct{})
	go func() {
		defer close(c.exited)
		_ = cmd.Wait() // ProcessState tells more
		events.wait()
		line.close()
		c.report = fmt.Errorf("%s died (%v). Its last log lines:\n%s", c.name, cmd.ProcessState, lastLines)
		if cmd.ProcessState.ExitCode() == ExitAddressInUse {
			c.report = addressInUse{c.report}
		}
		if !c.killed.Load() && (!c.stopping.Load() || !cmd.ProcessState.Success()) {
			c.died(c.report)
		}
	}()
	return nil
}

func (c *child) stop() {
	if c.cmd == nil {
		return
	}
	c.stopping.Store(true)
	c.stdin.Close()
	select {
	case <-c.exited:
	case <-time.After(stopTimeout):
		_ = c.cmd.Process.Kill() // it fails only if the child has just ended
		<-c.exited
	}
}

func (c *child) kill() {
	c.killed.Store(true)
	_ = c.cmd.Process.Kill() // as in stop
	<-c.exited
}
