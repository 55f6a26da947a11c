package launch

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"syscall"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/node"
)

const (
	// lineVariable tells a supervised element to read polls from pollsFD, and to answer on readingsFD.
	lineVariable = "SMSLAB_LINE"
	pollsFD      = eventsFD + 1
	readingsFD   = eventsFD + 2
)

// pipeLine is smslab's side of a child's control.Line: a line of JSON each way. A nil one does not work.
type pipeLine struct {
	polls, readings *os.File
	childEnds       []*os.File
	out             *json.Encoder
	in              *json.Decoder
	broken          bool // an exchange was cut short, so the next answer might be an old one
}

// openLine comes after receiveEvents.
func openLine(cmd *exec.Cmd) (*pipeLine, error) {
	childPolls, polls, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	readings, childReadings, err := os.Pipe()
	if err != nil {
		return nil, errors.Join(err, childPolls.Close(), polls.Close())
	}
	l := &pipeLine{polls: polls, readings: readings, childEnds: []*os.File{childPolls, childReadings}}
	l.out, l.in = json.NewEncoder(polls), json.NewDecoder(readings)
	if cmd.ExtraFiles == nil {
		cmd.ExtraFiles = []*os.File{nil} // the place of eventsFD
	}
	cmd.ExtraFiles = append(cmd.ExtraFiles, l.childEnds...)
	cmd.Env = append(cmd.Env, lineVariable+"=1")
	return l, nil
}

// started leaves the child its ends, so that the pipes end with it.
func (l *pipeLine) started() {
	for _, end := range l.childEnds {
		end.Close()
	}
}

func (l *pipeLine) close() {
	if l != nil {
		l.polls.Close()
		l.readings.Close()
	}
}

func (l *pipeLine) Works() bool { return l != nil && !l.broken }

func (l *pipeLine) Send(ctx context.Context, p control.Poll) error {
	return l.exchange(ctx, func() error { return l.out.Encode(p) })
}

func (l *pipeLine) Receive(ctx context.Context) (r control.Reading, err error) {
	err = l.exchange(ctx, func() error { return l.in.Decode(&r) })
	return r, err
}

func (l *pipeLine) exchange(ctx context.Context, transfer func() error) error {
	stop := context.AfterFunc(ctx, l.close)
	err := transfer()
	l.broken = !stop() || err != nil
	if l.broken && ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}

// serveLine is the child's side. It tells whether smslab has opened a line.
func serveLine(n *node.Node) bool {
	if os.Getenv(lineVariable) == "" {
		return false
	}
	// A read that blocks would keep its thread, and the element would wait for another.
	if syscall.SetNonblock(pollsFD, true) != nil || syscall.SetNonblock(readingsFD, true) != nil {
		return false
	}
	in, out := json.NewDecoder(os.NewFile(pollsFD, "polls")), json.NewEncoder(os.NewFile(readingsFD, "readings"))
	go func() {
		for {
			var p control.Poll
			if in.Decode(&p) != nil || out.Encode(n.Poll(p)) != nil { // smslab has closed the line
				return
			}
		}
	}()
	return true
}
