package node_test

import (
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/node"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/transport"
)

// startApart starts some elements of the default lab, and waits for the link from the first to the second.
func startApart(t *testing.T, options map[string]node.Options, from, to string) map[string]*node.Node {
	cfg := lab.Default()
	cfg.Transport = transport.TCP
	for _, e := range cfg.Elements {
		e.Listen, e.Control = "", ""
	}
	nodes, running := map[string]*node.Node{}, cfg.Clone()
	for name, opts := range options {
		n, err := node.Listen(cfg, name, opts)
		check(t, err)
		t.Cleanup(n.Close)
		e, status := running.Elements[name], n.Status()
		nodes[name], e.Listen, e.Control = n, status.Listen, status.Control
	}
	for _, n := range nodes {
		check(t, n.Connect(running))
	}
	for start := time.Now(); time.Since(start) < time.Minute; {
		for _, link := range nodes[from].Status().Links {
			if link.Name == to && link.Up {
				return nodes
			}
		}
		check(t, control.Sleep(t.Context(), time.Millisecond))
	}
	t.Fatalf("no link from %s to %s", from, to)
	return nil
}

func TestGMSCSaysThatAnAttemptFoundNoLink(t *testing.T) {
	quiet := node.Options{Log: slog.New(slog.DiscardHandler)}
	smsc := startApart(t, map[string]node.Options{"smsc": quiet, "gmsc": quiet}, "smsc", "gmsc")["smsc"]
	reports := make(chan network.Report, 1)
	smsc.Loop().Do(func() {
		m := network.MTData{SC: gsmmap.MustParseAddress("+447700900000"), MSISDN: gsmmap.MustParseAddress("+447700900101"), TPDU: []byte{0}}
		smsc.Relays()["gmsc"].ForwardMT(&m, network.ReplyFunc(func(r *network.Report) { reports <- *r }))
	})
	report := <-reports
	if report.Cause != network.SystemFailure || !report.Unsent {
		t.Errorf("the report is %+v", report)
	}
}

func TestIWMSCApartAcknowledgesOnlyIfNoCentreIsExpected(t *testing.T) {
	for name, c := range map[string]struct {
		opts    node.Options
		records bool
	}{
		"data":     {opts: node.Options{Data: t.TempDir()}},
		"lab file": {opts: node.Options{LabFile: true}},
		"neither":  {records: true},
	} {
		t.Run(name, func(t *testing.T) {
			var log strings.Builder
			t.Cleanup(func() { // after the nodes have closed
				if strings.Contains(log.String(), "never delivered") != c.records {
					t.Errorf("the log is %s", &log)
				}
			})
			c.opts.Log = slog.New(slog.NewTextHandler(&log, nil))
			options := map[string]node.Options{"iwmsc": c.opts, "vmsc": {Log: slog.New(slog.DiscardHandler)}}
			vmsc := startApart(t, options, "vmsc", "iwmsc")["vmsc"]
			sc, msisdn := gsmmap.MustParseAddress("+447700900000"), gsmmap.MustParseAddress("+447700900101")
			answers := make(chan error, 2)
			vmsc.Loop().Do(func() {
				to := gsmmap.To(sc, sccp.MSC)
				mo := gsmmap.MOForwardSMArg{DA: gsmmap.SMRPDA{ServiceCentreAddress: sc}, OA: gsmmap.SMRPOA{MSISDN: msisdn}, UI: []byte{1}}
				gsmmap.Invoke(vmsc.MAP(), gsmmap.MOForwardSM, to, &mo, func(a gsmmap.Answer[gsmmap.ForwardSMRes]) { answers <- a.Err })
				alert := gsmmap.AlertServiceCentreArg{MSISDN: msisdn, ServiceCentreAddress: sc}
				gsmmap.Invoke(vmsc.MAP(), gsmmap.AlertServiceCentre, to, &alert, func(a gsmmap.Answer[gsmmap.Empty]) { answers <- a.Err })
			})
			for range cap(answers) {
				err := <-answers
				refused := err != nil && err.Error() == "systemFailure"
				if c.records && err != nil || !c.records && !refused {
					t.Errorf("the answer is %v", err)
				}
			}
		})
	}
}
