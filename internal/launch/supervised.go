package launch

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
)

// ExitAddressInUse is the exit code by which a supervised element says that a port was taken.
const ExitAddressInUse = 4

// addressInUse is the report of a child that ended so, with its cause for errors.Is.
type addressInUse struct{ report error }

func (e addressInUse) Error() string { return e.report.Error() }
func (addressInUse) Unwrap() error   { return syscall.EADDRINUSE }

// answer is what a child writes when it has acted on a lab.
type answer struct {
	control.Status
	Line bool `json:"line,omitzero"` // it answers polls
}

// Supervised is the child's side of a started element. It reads the lab from standard
// input and listens, then reads it again with everyone's addresses and connects; after each
// it writes its status.
// It ends when standard input does, which the kernel sees to however smslab ends.
func Supervised(ctx context.Context, program node.Program, name string, opts node.Options) error {
	signal.Ignore(syscall.SIGPIPE) // the log's reader may be gone before we have closed our store
	opts.Together = true
	labs := make(chan *lab.Config, 2)
	ctx, cancel := context.WithCancelCause(ctx)
	go func() {
		cancel(readLabs(os.Stdin, labs))
		// Whatever may be stuck, an orphan does not stay.
		time.AfterFunc(stopTimeout, func() { os.Exit(1) })
	}()
	var n *node.Node
	var failed <-chan error
	var line bool
	for {
		var err error
		select {
		case <-ctx.Done():
			err = context.Cause(ctx)
			if errors.Is(err, io.EOF) || errors.Is(err, context.Canceled) {
				return nil
			}
		case err = <-failed:
		case cfg := <-labs:
			if n != nil {
				err = n.Connect(cfg)
			} else if n, err = program.Listen(cfg, name, opts); err == nil {
				defer n.Close()
				failed, line = n.Failed(), serveLine(n)
			}
			if err == nil {
				err = json.NewEncoder(os.Stdout).Encode(answer{n.Status(), line})
			}
			if errors.Is(err, syscall.EPIPE) {
				return nil // smslab has given up on this lab, and says why itself
			}
		}
		if err != nil {
			return err
		}
	}
}

func readLabs(r io.Reader, labs chan<- *lab.Config) error {
	for dec := json.NewDecoder(r); ; {
		cfg := new(lab.Config)
		if err := dec.Decode(cfg); err != nil {
			return fmt.Errorf("read the lab from smslab: %w", err)
		}
		labs <- cfg
	}
}
