package kills

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
)

const (
	firstSubscriber = 999_000_000_000
	account         = "bench"
	password        = "secret"
	shortCode       = "4242"
)

// processes is a lab whose elements are started apart, each with a store.
type processes struct {
	cfg     Config
	file    string
	smpp    string
	fleet   *control.Fleet
	running map[string]*exec.Cmd
}

func newLab(cfg Config) (*processes, error) {
	l := &processes{cfg: cfg, file: filepath.Join(cfg.Dir, "lab.yaml"), running: map[string]*exec.Cmd{}}
	var text strings.Builder
	fmt.Fprintf(&text, "transport: %v\ntrace: false\n", cfg.Transport)
	fmt.Fprintf(&text, "ranges: [{msisdn: %d, imsi: 001019000000000, count: %d}]\nelements:\n", firstSubscriber, cfg.Kills*subscribersPerRound)
	for _, name := range Elements {
		address, err := cfg.FreeAddress()
		if err != nil {
			return nil, err
		}
		api, err := cfg.FreeAddress()
		if err != nil {
			return nil, err
		}
		keys := "listen: " + address
		if name == "smsc" {
			l.smpp = address
			keys = fmt.Sprintf("smpp: %s, accounts: {%s: {password: %s, numbers: [%s]}}", address, account, password, shortCode)
		}
		fmt.Fprintf(&text, "  %s: {control: %s, %s}\n", name, api, keys)
	}
	err := os.WriteFile(l.file, []byte(text.String()), 0o600)
	if err != nil {
		return nil, err
	}
	description, err := lab.Load(l.file)
	if err != nil {
		return nil, err
	}
	l.fleet = control.NewFleet(description, nil)
	return l, nil
}

// start runs an element, and waits until it says that it has started.
func (l *processes) start(ctx context.Context, name string) error {
	binary := l.fleet.Lab().Elements[name].Role.Binary()
	// The process outlives ctx, which bounds one wait. close ends it.
	cmd := exec.CommandContext(context.WithoutCancel(ctx), l.cfg.Smslab, "element", binary, "--lab", l.file, "--data", l.cfg.Dir)
	log, err := cmd.StderrPipe()
	if err != nil {
		return err
	}
	err = cmd.Start()
	if err != nil {
		return err
	}
	l.running[name] = cmd
	started := make(chan error, 1)
	go func() {
		started <- awaitStart(name, log)
		_, _ = io.Copy(io.Discard, log) // it ends with the process
	}()
	select {
	case err := <-started:
		return err
	case <-ctx.Done():
		return fmt.Errorf("%s did not start: %w", name, ctx.Err())
	}
}

func awaitStart(name string, log io.Reader) error {
	var last string
	lines := bufio.NewScanner(log)
	for lines.Scan() {
		last = lines.Text()
		if strings.Contains(last, "msg=started") {
			return nil
		}
	}
	return fmt.Errorf("%s did not start: %s", name, last)
}

func (l *processes) kill(name string) error {
	cmd := l.running[name]
	delete(l.running, name)
	_ = cmd.Process.Kill() // its state tells whether it had ended before
	err := cmd.Wait()
	l.fleet.Close() // idle connections died with it
	if cmd.ProcessState == nil || cmd.ProcessState.Exited() {
		return fmt.Errorf("%s had ended by itself: %w", name, err)
	}
	return nil
}

func (l *processes) close() {
	for name := range l.running {
		_ = l.kill(name) // the run is over
	}
}

func (l *processes) post(ctx context.Context, element, path string, body any) error {
	c, err := l.fleet.Element(element)
	if err != nil {
		return err
	}
	return c.Call(ctx, http.MethodPost, path, body, nil)
}

// advance moves every clock in one jump, and waits until the lab is idle.
func (l *processes) advance(ctx context.Context, d time.Duration) error {
	for _, change := range []control.Clock{{Advance: lab.Duration(d), Hold: true}, {}} {
		for _, name := range Elements {
			err := l.post(ctx, name, "/v1/clock", change)
			if err != nil {
				return err
			}
		}
	}
	return l.fleet.Settle(ctx)
}
