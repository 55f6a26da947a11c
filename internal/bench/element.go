package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/control"
)

const (
	startLimit = time.Minute
	// rest lets a process finish what its start left to do.
	rest = time.Second
)

// element is a binary that runs by itself.
type element struct {
	cmd             *exec.Cmd
	listen, control string
}

var (
	listenLine  = regexp.MustCompile(`listening for M3UA.* address=(\S+)`)
	controlLine = regexp.MustCompile(`msg=started.* control=(\S+)`)
)

// startElement runs a binary on free ports, until it says that it has started.
func (b *bench) startElement(binary, labText string, args ...string) (*element, error) {
	labFile, err := b.file("element.yaml", labText)
	if err != nil {
		return nil, err
	}
	e := &element{cmd: b.command(binary, slices.Concat([]string{"--lab", labFile, "--transport", "tcp", "--listen", ":0", "--control", ":0"}, args)...)}
	log, err := e.cmd.StderrPipe()
	if err == nil {
		err = e.cmd.Start()
	}
	if err != nil {
		return nil, err
	}
	var last string
	for lines := bufio.NewScanner(log); lines.Scan(); {
		last = lines.Text()
		if found := listenLine.FindStringSubmatch(last); found != nil {
			e.listen = found[1]
		} else if found := controlLine.FindStringSubmatch(last); found != nil {
			e.control = found[1]
			return e, nil
		}
	}
	e.stop()
	return nil, errors.New(last)
}

func (e *element) stop() {
	_ = e.cmd.Process.Signal(os.Interrupt) // it may have ended
	_ = e.cmd.Wait()
}

// oneLink keeps the elements from dialling the default ports, where another lab may be.
const oneLink = "links: [{from: gmsc, to: hlr}]\n"

func (b *bench) restingHLR(args ...string) (rss float64, err error) {
	hlr, err := b.startElement("hlr-sim", oneLink, args...)
	if err != nil {
		return 0, err
	}
	defer hlr.stop()
	time.Sleep(rest)
	u, ok := usageOf(hlr.cmd.Process.Pid)
	if !ok {
		return 0, errors.New("hlr-sim ended by itself")
	}
	return float64(u.rss), nil
}

func (b *bench) memory() {
	const idleWork, eachWork = "hlr-sim idle", "hlr-sim, a provisioned subscriber"
	idle, err := repeat(func() (float64, error) { return b.restingHLR() })
	if !b.ok(idleWork, err) {
		return
	}
	row(idleWork, idle.text(memory), "")
	var rows strings.Builder
	rows.WriteString("msisdn,imsi\n")
	for i := range b.subscribers {
		fmt.Fprintf(&rows, "999%09d,001019%09d\n", i, i)
	}
	table, err := b.file("subscribers.csv", rows.String())
	var full series
	if err == nil {
		full, err = repeat(func() (float64, error) { return b.restingHLR("--subscribers", table) })
	}
	if b.ok(eachWork, err) {
		each := func(rss float64) string { return fmt.Sprintf("%.0f bytes", (rss-idle.median())/float64(b.subscribers)) }
		row(eachWork, full.text(each), memory(full.median())+" with "+thousands(b.subscribers))
	}
}

func (b *bench) start() {
	const work = "start of gmsc to ASP active"
	hlr, err := b.startElement("hlr-sim", oneLink)
	if !b.ok(work, err) {
		return
	}
	defer hlr.stop()
	times, err := repeat(func() (float64, error) {
		took, err := b.timeToActive(hlr)
		return took.Seconds() * 1e3, err
	})
	if b.ok(work, err) {
		row(work, times.text(milliseconds), "")
	}
}

func (b *bench) timeToActive(hlr *element) (time.Duration, error) {
	began := time.Now()
	gmsc, err := b.startElement("gmsc", fmt.Sprintf("%selements: {hlr: {listen: %q}}\n", oneLink, hlr.listen))
	if err != nil {
		return 0, err
	}
	defer gmsc.stop()
	client := control.NewClient("gmsc", gmsc.control, nil)
	defer client.Close()
	for time.Since(began) < startLimit {
		status, err := client.Status(b.ctx)
		if err != nil || slices.ContainsFunc(status.Links, func(l control.Link) bool { return l.Name == "hlr" && l.Up }) {
			return time.Since(began), err
		}
		time.Sleep(200 * time.Microsecond)
	}
	return 0, errors.New("its link did not come up")
}
