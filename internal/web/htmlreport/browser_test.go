//go:build interop

package htmlreport

import (
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/smslab/smslab/internal/test/browsertest"
	"github.com/smslab/smslab/internal/test/labtest"
)

func TestInteropReportForAVendor(t *testing.T) {
	written := func(write func(io.Writer) error) string {
		html, _ := read(t, write)
		return "file://" + labtest.File(t, "report.html", html)
	}
	p := browsertest.Open(t, written(func(w io.Writer) error { return WriteRun(w, vendorRun(), nil) }))
	shows := func(selector, want string) {
		t.Helper()
		if got := p.Eval("[...document.querySelectorAll('" + selector + "')].filter(e => e.checkVisibility()).map(e => e.textContent).join('|')"); got != want {
			t.Errorf("%s shows %q, want %q", selector, got, want)
		}
	}
	keep := func(name string) {
		if dir := os.Getenv("SMSLAB_SCREENSHOTS"); dir != "" {
			p.Screenshot(filepath.Join(dir, name+"-dark.png"), 1100, true)
			p.Screenshot(filepath.Join(dir, name+"-light.png"), 1100, false)
		}
	}
	p.Await(`document.querySelectorAll(".failure").length == 2 && document.querySelector(".clause")`)
	shows(".features .badge", "offered|not offered")
	shows(".failed .ladder-lanes > *", "vmsc|stp|gmsc|fw|hlr")
	shows(".arrow-loss", "lost at fw|lost at stp|lost after hlr|lost after vmsc")
	// The way from gmsc to vmsc turns back at fw, and the way to hlr does not.
	p.Await(`[0, 2].map(i => { const [a, b] = document.querySelectorAll(".failed .arrow-track")[i].children; return b.offsetTop > a.offsetTop }).join() == "false,true"`)
	keep("vendor-scenarios")
	p.Click("button[value=error]")
	shows(".section .name", "Retry")
	shows(".ladder-body > :is(.step, .failure), .arrow-label", "line 3sms: <b>|sendRoutingInfoForSM|line 4errorcheck: b|the link to <b>hlr</b> is down retry.yaml:4")
	shows(".source .marked", "4- check: berror")

	p.Click(`a[href="#/clauses"]`)
	p.Await(`document.querySelector(".clause").checkVisibility()`)
	shows(".clause > summary .badge", "skipped|failed|error|passed")
	shows(".finding a", "Stamp")
	p.Eval(`dispatchEvent(new Event("beforeprint"))`)
	shows(".finding a", "Command|Stamp|Retry|Routing|Stamp")
	keep("vendor-clauses")
	p.Screen(400, true)
	p.Await(`document.documentElement.scrollWidth <= 400 && !document.querySelector("b")`)
	p.Click(`.finding a[href="#routing"]`)
	p.Await(`document.querySelector(".section.passed .arrow")?.checkVisibility()`)

	// The live page corrects an arrow in its place.
	p.Eval(`new Ladder(document.body.appendChild(el("div", "corrected"))).append([
		{seq: 1, from: "x", to: "y", label: "first", underway: true}, {seq: 2, from: "x", to: "y", label: "second"},
		{seq: 3, replaces: 1, from: "x", to: "y", label: "first", loss: "lost after x"}, {seq: 4, replaces: 99}])`)
	shows(".corrected .arrow:not(.underway) :is(.arrow-label, .arrow-loss)", "first|lost after x|second")

	p.Go(written(func(w io.Writer) error { return sampleCapture().Write(w, "x.pcap", nil) }))
	p.Type(".causes .finder", browsertest.Enter)
	p.Await(`document.querySelectorAll(".section:not([hidden]) .titled").length == 4`)
	shows(".section .remark", "sendRoutingInfoForSM error absentSubscriberSM|sendRoutingInfoForSM error absentSubscriberSM")
	shows(".titled", "SMS-GMSC1|HLR2|SMS-GMSC1|HLR2")
	p.Await(`document.documentElement.scrollWidth <= 400 && !document.querySelector(".operations b")`)
}
