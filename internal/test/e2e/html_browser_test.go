//go:build interop

package e2e

import (
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/smslab/smslab/internal/test/browsertest"
	"github.com/smslab/smslab/internal/test/labtest"
)

// openReport runs a command with --html, and opens its page.
func openReport(t *testing.T, code int, args ...string) *browsertest.Page {
	t.Helper()
	file := filepath.Join(t.TempDir(), "report.html")
	labtest.Smslab(t, append(args, "--html", file)...).Expect(code)
	p := browsertest.Open(t, "file://"+file)
	t.Cleanup(func() {
		for _, url := range p.Requests() {
			if !strings.HasPrefix(url, "file://"+file) && !strings.HasPrefix(url, "data:") {
				t.Errorf("the page asked for %s", url)
			}
		}
	})
	return p
}

// shows checks the texts of what a selector finds, joined by |.
func shows(t *testing.T, p *browsertest.Page, selector, want string) {
	t.Helper()
	if got := p.Eval("[...document.querySelectorAll('" + selector + "')].map(e => e.textContent).join('|')"); !strings.Contains(got, want) {
		t.Errorf("%s shows %q, want %q", selector, got, want)
	}
}

func TestInteropReportOfARun(t *testing.T) {
	t.Parallel()
	passing := labtest.File(t, "first.yaml", "name: Grüße arrive\nsteps:\n  - sms: {from: a, to: b, text: Hi}\n  - check: {subscriber: b, stored: 1}\n")
	p := openReport(t, 1, "run", "--mode", "inproc", passing, failing(t))
	p.Await(`document.querySelectorAll(".failure").length == 4`)
	shows(t, p, "summary .badge", "failed|failed|failed|failed|passed")
	shows(t, p, ".arrow.marked .badge", "missing|wrong|unwanted")
	shows(t, p, ".ladder-row:has(+ .ladder-row > [data-outcome=missing]) .arrow-label", "sendRoutingInfoForSM result")
	shows(t, p, "[data-outcome=missing] + .failure", "failing.yaml:7")
	shows(t, p, ".marked + .failure td", `text|"Goodbye"|"Hello"`)
	shows(t, p, ".name", "</script><b>bold</b>")
	p.Await(`!document.querySelector(".passed .arrow")`) // it is drawn when it is opened

	p.Click(".arrow")
	shows(t, p, ".ladder-detail .field", `text: "<img src=x onerror=alert(1)>"`)
	shows(t, p, ".ladder-detail .bytes", "0000  00 ")
	p.Await(`!document.querySelector("img, b")`)
	p.Keys(kb.Escape + strings.Repeat(kb.ArrowDown, 3) + browsertest.Enter)
	shows(t, p, ".arrow:focus .arrow-label", "mo-ForwardSM")
	shows(t, p, ".layers > details > summary", "m3ua|sccp|tcap")

	visible := func(count string) {
		t.Helper()
		p.Await(`document.querySelectorAll(".section:not([hidden])").length == ` + count)
	}
	p.Click("button[value=failed]")
	visible("4")
	p.Type("input", "expected MESSAGE")
	visible("2")
	p.Keys(browsertest.Tab + "mi")
	visible("1")
	p.Eval(`location.hash = "grüße-arrive"`)
	p.Await(`document.querySelector(".passed:not([hidden]) .arrow")`)
	p.Screen(400, true)
	p.Await(`document.documentElement.scrollWidth <= 400`)
}

func TestInteropReportOfALoad(t *testing.T) {
	t.Parallel()
	p := openReport(t, 1, "load", "--mode", "inproc", "--rate", "100", "--duration", "1500ms", "--min-rate", "1000")
	p.Await(`document.querySelectorAll(".plot svg").length == 2`)
	shows(t, p, ".sheet td", "missed|--min-rate|1000/s")
	shows(t, p, ".plot text", "seconds|milliseconds")
	p.Await(`/^M[\d. ]+L[\d. ]+$/.test(document.querySelector(".plot .series.first").getAttribute("d"))`)
}

func TestInteropReportOfADecoding(t *testing.T) {
	t.Parallel()
	capture := filepath.Join(t.TempDir(), "run.pcap")
	labtest.Smslab(t, "run", "--mode", "inproc", "--pcap", capture, failing(t)).Expect(1)
	p := openReport(t, 0, "decode", capture)
	p.Click(".arrow")
	shows(t, p, ".failed .arrow-label", "mt-ForwardSM error absentSubscriberSM")
	shows(t, p, ".bytes", "0000  01 00 01 01")

	p = openReport(t, 0, "decode", "0001000c91447700091020000002c834")
	p.Await(`document.querySelector(".ladder-detail")`)
	shows(t, p, ".field", `text: "Hi"`)
}

func keepScreenshot(p *browsertest.Page, name string) {
	if dir := os.Getenv("SMSLAB_SCREENSHOTS"); dir != "" {
		p.Screenshot(filepath.Join(dir, name+".png"), 1280, false)
	}
}

func TestInteropReportOfALoadWithFailures(t *testing.T) {
	t.Parallel()
	faulty := labtest.File(t, "lab.yaml", "faults: [{element: hlr, operation: sendRoutingInfoForSM, error: systemFailure, probability: 0.2, seed: 1}]")
	p := openReport(t, 1, "load", "--mode", "inproc", "--lab", faulty, "--rate", "100", "--duration", "2300ms")
	p.Await(`document.querySelectorAll(".plot svg").length == 3`)
	shows(t, p, ".sheet td", "systemFailure")
	p.Await(`Math.abs([...document.querySelectorAll(".dot.bad")].at(-1).getBoundingClientRect().x - document.querySelector(".axis").getBoundingClientRect().right) < 5`)
	p.Await(`/ \d{4}-\d\d-\d\d \d\d:\d\d:\d\d /.test(document.querySelector("header").textContent)`)
	keepScreenshot(p, "report-load-failures")
}

func TestInteropReportOfWhatDidNotRun(t *testing.T) {
	t.Parallel()
	skipped := labtest.File(t, "s.yaml", "name: Not yet\nlab: {elements: {bsc: {role: bsc, external: true}}}\nsteps: [{cell: {name: cell1, up: false}}, {expect_none: readyForSM}]\n")
	p := openReport(t, 1, "run", "--mode", "inproc", skipped, failing(t))
	p.Await(`document.querySelectorAll(".failure").length == 4`)
	shows(t, p, ".skipped summary", "not under smslab")
	keepScreenshot(p, "report-skipped")

	taken, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer taken.Close()
	lab := labtest.File(t, "lab.yaml", "elements: {hlr: {control: "+taken.Addr().String()+"}}")
	p = openReport(t, 3, "run", "--mode", "inproc", "--lab", lab, failing(t))
	shows(t, p, ".notice.bad", taken.Addr().String())
	shows(t, p, "header.failed h1", "not run")
	keepScreenshot(p, "report-no-lab")
}

func failing(t *testing.T) string { return labtest.Path(t, "internal/test/e2e/testdata/failing.yaml") }
