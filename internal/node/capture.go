package node

import (
	"io"
	"log/slog"
	"time"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/spool"
)

const (
	maxUnwrittenCapture = 16 << 20
	capturePatience     = 2 * time.Second
)

// captureFile ends with its first error, since a reader cannot go on after half a packet.
type captureFile struct {
	out io.Writer
	log *slog.Logger
	err error
}

func (f *captureFile) Write(p []byte) (n int, _ error) {
	if f.err != nil {
		return 0, f.err
	}
	n, f.err = f.out.Write(p)
	if f.err != nil {
		f.log.Error("the capture has stopped", "error", f.err)
	}
	return n, f.err
}

// startCapture writes to w outside the loop: it may be a FIFO that nobody reads.
func (n *Node) startCapture(w io.Writer, cfg *lab.Config) error {
	if w == nil {
		return nil
	}
	file := &captureFile{out: w, log: n.log}
	n.capture = spool.New(file, maxUnwrittenCapture, n.reportUncaptured)
	pcap, err := trace.NewPcap(n.capture, cfg.Directory())
	if err != nil {
		return err
	}
	if n.capture.Flush(capturePatience) && file.err != nil {
		return file.err
	}
	n.recorder.SetSink(func(e trace.Event) { _ = pcap.Write(e) }) // a spool does not fail
	return nil
}

func (n *Node) reportUncaptured(dropped int) {
	n.log.Warn("dropped messages, because writing the capture was too slow", "count", dropped)
}

func (n *Node) endCapture() {
	if n.capture == nil {
		return
	}
	n.recorder.SetSink(nil)
	n.capture.Flush(capturePatience)
	dropped := n.capture.Discard()
	if dropped > 0 {
		n.reportUncaptured(dropped)
	}
}
