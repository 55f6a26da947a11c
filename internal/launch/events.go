package launch

import (
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"sync"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/spool"
)

const (
	// EventsFlag tells a supervised element to write its events to eventsFD, as lines of JSON.
	EventsFlag = "send-events"
	eventsFD   = 3

	maxUnsentEvents = 16 << 20 // octets
)

// eventPipe carries a child's events to smslab. The zero value carries none.
type eventPipe struct {
	childEnd *os.File
	reading  sync.WaitGroup
}

// receiveEvents has cmd pass its events to sink, unless that is nil.
func receiveEvents(cmd *exec.Cmd, sink func(trace.Event)) (*eventPipe, error) {
	if sink == nil {
		return new(eventPipe), nil
	}
	r, w, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	cmd.Args = append(cmd.Args, "--"+EventsFlag)
	cmd.ExtraFiles = []*os.File{w}
	p := &eventPipe{childEnd: w}
	p.reading.Go(func() {
		defer r.Close()
		readEvents(r, sink)
	})
	return p, nil
}

// readEvents returns when the child has ended.
func readEvents(r io.Reader, sink func(trace.Event)) {
	for lines := json.NewDecoder(r); ; {
		var e trace.Event
		if lines.Decode(&e) != nil {
			return
		}
		sink(e)
	}
}

// started leaves the writing end to the child alone, so that the pipe ends with it.
func (p *eventPipe) started() {
	if p.childEnd != nil {
		p.childEnd.Close()
	}
}

func (p *eventPipe) wait() { p.reading.Wait() }

// SendEvents is the child's side of EventsFlag. The caller calls finish once the element is closed.
func SendEvents(opts *node.Options) (finish func()) {
	log := opts.Log
	unsent := spool.New(os.NewFile(eventsFD, "events"), maxUnsentEvents, func(dropped int) {
		log.Warn("dropped messages, because writing the capture was too slow", "count", dropped)
	})
	lines := json.NewEncoder(unsent)
	opts.Events = func(e trace.Event) { _ = lines.Encode(e) } // a spool does not fail
	return func() { unsent.Flush(stopTimeout / 2) }
}
