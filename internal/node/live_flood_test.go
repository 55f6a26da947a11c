//go:build interop

package node_test

import (
	"flag"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"regexp"
	"strconv"
	"testing"

	"github.com/smslab/smslab/internal/cli"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/test/labtest"
)

var floodSize = flag.Int("flood", 1000, "how many damaged messages TestInteropLiveFlood sends to each element")

// TestMain lets launch start this binary as an element, as it does with smslab.
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == "element" {
		os.Exit(cli.Main())
	}
	m.Run()
}

// Each element is a process of its own, on real time, with nothing reset or cleared between the floods.
func TestInteropLiveFlood(t *testing.T) {
	recorded := newRig(t)
	var log labtest.Output
	cfg := recorded.cfg.Clone()
	for _, e := range cfg.Elements {
		e.Listen, e.Control = "", ""
	}
	running, err := launch.Start(t.Context(), cfg, launch.Options{Mode: launch.Process, Log: &log})
	check(t, err)
	t.Cleanup(func() { check(t, running.Stop()) }) // it reports an element that died
	live := &rig{cfg: running.Fleet.Lab(), samples: recorded.samples, good: recorded.good}
	for i, target := range targets {
		t.Run(target, func(t *testing.T) {
			p := live.dial(t, target)
			p.expectService()
			before := residentMiB(t, live.cfg.Elements[target].Control)
			p.flood(rand.New(rand.NewPCG(2, uint64(i))), *floodSize)
			p.expectService()
			t.Logf("answered after %d damaged messages; resident: %.0f MiB before, %.0f MiB after",
				*floodSize, before, residentMiB(t, live.cfg.Elements[target].Control))
		})
	}
	if t.Failed() {
		t.Log(log.String())
	}
}

func residentMiB(t *testing.T, control string) float64 {
	resp, err := http.Get("http://" + control + "/metrics")
	check(t, err)
	defer resp.Body.Close()
	metrics, err := io.ReadAll(resp.Body)
	check(t, err)
	match := regexp.MustCompile(`(?m)^process_resident_memory_bytes (\S+)$`).FindSubmatch(metrics)
	if match == nil {
		t.Fatal("the metrics do not give the resident memory")
	}
	octets, err := strconv.ParseFloat(string(match[1]), 64)
	check(t, err)
	return octets / (1 << 20)
}
