package node_test

import (
	"io"
	"log/slog"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/transport"
)

func TestACaptureThatNobodyReadsDoesNotStopTheElement(t *testing.T) {
	t.Parallel()
	cfg := lab.Default()
	hlr := cfg.Elements["hlr"]
	cfg.Transport, hlr.Listen, hlr.Control = transport.TCP, "", ""
	reader, capture := io.Pipe()
	defer reader.Close()
	go func() { _, _ = reader.Read(make([]byte, 1024)) }() // the file's header
	var log labtest.Output
	n, err := node.Listen(cfg, "hlr", node.Options{Log: slog.New(slog.NewTextHandler(&log, nil)), Pcap: capture})
	check(t, err)
	r := &rig{cfg: cfg.Clone()}
	r.cfg.Elements["hlr"].Listen = n.Status().Listen
	p := r.dial(t, "hlr")
	for range 200 { // with the answers, 24 MB
		p.sendM3UA(p.encode(&m3ua.Message{Type: m3ua.BEAT, Heartbeat: make([]byte, 60_000)}))
		p.sync()
	}
	go func() { _, _ = io.Copy(io.Discard, reader) }()
	n.Close()
	if !strings.Contains(log.String(), `writing the capture was too slow" element=hlr count=`) {
		t.Errorf("the log has no count:\n%s", log.String())
	}
}
