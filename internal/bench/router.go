package main

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"regexp"
	"strconv"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/load"
)

const (
	liveIDs     = 1_000_000
	twoNetworks = "networks: {abroad: {}}\n"
	// With home_routing: all, each query of the flow sri leaves a correlation ID.
	fillingLab = `transport: tcp
networks: {home: {home_routing: all}, abroad: {}}
elements: {router: {role: router, id_lifetime: 1h}}
`
)

func (b *bench) router() {
	header("work", "measured", "target", "met", "CPU an operation, and peak RSS")
	b.ok("inbound", b.compareRouter())
	// As for overload, the generator is a copy of this program.
	cmd := b.command("bench", "-part", "correlations")
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	b.ok("router-sim's memory", cmd.Run())
}

// compareRouter alternates between the labs, so that other work on the machine slows both alike.
func (b *bench) compareRouter() error {
	var ratios series
	failures := uint64(0)
	for round := 1; round <= rounds; round++ {
		without, err := b.inbound(fmt.Sprint("inbound with no router, round ", round), twoNetworks)
		if err != nil {
			return err
		}
		with, err := b.inbound(fmt.Sprint("inbound through the router, round ", round), twoNetworks+"elements: {router: {role: router}}\n")
		if err != nil {
			return err
		}
		ratios = append(ratios, with.PerSecond/without.PerSecond)
		failures += with.Failed + without.Failed
	}
	target("rate through the router, to that without", "at least 0.50", ratios.text(ratio), failures == 0 && ratios.median() >= 0.5, "")
	return nil
}

func (b *bench) inbound(work, labText string) (measured, error) {
	path, err := b.file("inbound.yaml", labText)
	if err != nil {
		return measured{}, err
	}
	m, err := b.load(nil, "--flow", "inbound", "--lab", path)
	if err == nil {
		row(work, m.speed(), "", "", m.costs())
	}
	return m, err
}

// fillRouter sends routing queries until the router itself reports enough live IDs.
func (b *bench) fillRouter() error {
	cfg, err := lab.Parse("router.yaml", []byte(fillingLab))
	if err != nil {
		return err
	}
	pace := load.Pace{Duration: time.Second}
	g, err := load.Start(b.ctx, load.Plan{Lab: cfg, Launch: launch.Options{Mode: launch.Process}, Mix: load.Mix{{Flow: "sri", Weight: 1}}, Pace: pace})
	if err != nil {
		return err
	}
	defer g.Close()
	var rss int
	for live := 0; live < liveIDs; {
		r, err := g.Run(b.ctx, pace)
		if err != nil {
			return err
		}
		before := live
		live, rss, err = b.routerMetrics(g.ControlOf("router"))
		if err != nil {
			return err
		}
		if r.Failed > 0 || live <= before {
			return fmt.Errorf("the router stayed at %d correlation IDs: %v", live, r.Failures)
		}
	}
	target("RSS of router-sim with "+thousands(liveIDs)+" live correlation IDs", "under 300 MB", megabytes(rss), rss < 300e6, "")
	return nil
}

func (b *bench) routerMetrics(address string) (live, rss int, err error) {
	request, err := http.NewRequestWithContext(b.ctx, http.MethodGet, "http://"+address+"/metrics", nil)
	if err != nil {
		return 0, 0, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return 0, 0, err
	}
	defer response.Body.Close()
	page, err := io.ReadAll(response.Body)
	if err != nil {
		return 0, 0, err
	}
	live, errLive := gauge(page, "smslab_correlation_ids")
	rss, errRSS := gauge(page, "process_resident_memory_bytes")
	return live, rss, errors.Join(errLive, errRSS)
}

func gauge(page []byte, name string) (int, error) {
	found := regexp.MustCompile(`(?m)^` + name + ` (\S+)$`).FindSubmatch(page)
	if found == nil {
		return 0, fmt.Errorf("the router's metrics have no %s", name)
	}
	value, err := strconv.ParseFloat(string(found[1]), 64)
	return int(value), err
}
