//go:build interop

package live

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/test/browsertest"
)

// keepScreenshot saves the page into the folder that SMSLAB_SCREENSHOTS names, if any.
func keepScreenshot(p *browsertest.Page, name string, dark bool) {
	if dir := os.Getenv("SMSLAB_SCREENSHOTS"); dir != "" {
		p.Await(`document.getAnimations().length == 0`)
		p.Screenshot(filepath.Join(dir, name+".png"), 1440, dark)
	}
}

func TestInteropBroadcastsAndTheirFaults(t *testing.T) {
	r, p := open(t, "elements: {cbc: {role: cbc, control: ':0'}, bsc: {role: bsc, control: ':0'}, bsc2: {role: bsc}}")
	p.Screen(1440, false)
	p.Click("#open-fault")
	p.Type(`#fault-form [name="kind"]`, "Network")
	p.Type(`#fault-form [name="element"]`, "bsc2")
	p.Type(`#fault-form [name="error"]`, "bsc-m")
	p.Await(`document.querySelector("[name=effect]").length == 3 && !document.querySelector("[name=subscriber]").checkVisibility()`)
	p.Click("#fault-form .primary")
	p.Await(shows("#fault-list li", "bsc-memory-exceeded"))
	r.do(`POST /page/messages {"from": "c", "to": "b", "text": "Your code is 1234", "class": "0"}`)
	_, err := r.fleet.Broadcast(r.ctx, control.BroadcastRequest{ID: new(uint16(4370)), Text: new("Flood warning for the harbour")})
	r.check(err)
	p.Await(shows(arrows, "WRITE-REPLACE-FAILURE bsc-memory-exceeded"))
	p.Await(shows(phoneB+".bubble.flash", "Your code is 1234"))
	p.Await(shows(phoneB+".bubble.broadcast", "Flood warning"))
	keepScreenshot(p, "live-broadcast", false)

	const names = `[...document.querySelectorAll(".ladder-lanes > * > *")]`
	if got := p.Eval(names + `.map((e) => e.textContent)`); got != "a,b,c,vmsc,iwmsc,smsc,gmsc,hlr,cell1,cell2,cell3,bsc,bsc2,cbc" {
		t.Errorf("the lanes are %s", got)
	}
	p.Await(names + `.map((e) => e.getBoundingClientRect()).every((a, i, all) => all.slice(i + 1).every((b) => b.top != a.top || b.left - a.right >= 6))`)
}

func TestInteropAStoppedElement(t *testing.T) {
	r, p := open(t)
	r.do(hello)
	p.Await(shows(phoneB+".inbox", "Hello"))
	r.lab.Hosted("hlr").Close()
	p.Await(shows("#health", "1 element down"))
	p.Await(shows(`.stopped[data-element="hlr"]`, "down"))
	p.Await(shows("#troubles", "hlr does not answer"))
	p.Await(shows("#no-waiting-data", "The data is unknown"))
	keepScreenshot(p, "live-stopped", false)
}

func TestInteropTheLadderFollowsUnlessScrolledBack(t *testing.T) {
	r, p := open(t)
	p.Screen(1440, true)
	const scroller = `document.querySelector("#ladder-scroller")`
	const atEnd = scroller + ".scrollHeight - " + scroller + ".scrollTop - " + scroller + ".clientHeight < 2"
	// The rows of a round must fit in what the server keeps, and each round's last text ends it.
	round := func(n int) {
		r.do(fmt.Sprintf(`POST /page/messages {"from": "Bank", "to": "b", "text": %q}`, strings.Repeat("x", 153*30)),
			fmt.Sprintf(`POST /page/messages {"from": "Bank", "to": "c", "text": "round %d"}`, n))
		p.Await(shows("#ladder .arrow-note", fmt.Sprintf(`"round %d"`, n)))
	}
	for n := 0; p.Eval(`document.querySelectorAll(".ladder-row").length`) != "2000"; n++ {
		if round(n); n > 15 {
			t.Fatal("the ladder does not stay at 2,000 rows")
		}
		p.Await(atEnd)
	}
	p.Eval(scroller + `.scrollTop -= 3000`)
	p.Eval(`window.read = [...document.querySelectorAll(".ladder-row")].find((row) => row.getBoundingClientRect().top > 200), window.readAt = read.getBoundingClientRect().top`)
	round(99)
	p.Await(shows("#newest:not([hidden])", "new messages"))
	if got := p.Eval(`[document.querySelectorAll(".ladder-row").length, Math.abs(read.getBoundingClientRect().top - readAt) < 2]`); got != "2000,true" {
		t.Errorf("the number of rows, and whether the one being read stayed: %s", got)
	}
	keepScreenshot(p, "live-scrolled", true)
	p.Click("#newest")
	p.Await(atEnd + ` && document.querySelector("#newest").hidden`)
	r.call(http.StatusOK, hello)
	p.Await(shows("#ladder .arrow-note", "Hello") + " && " + atEnd)
}

func TestInteropAMessageThatAnSTPCannotRouteIsDrawnAsLost(t *testing.T) {
	r, p := open(t, "elements: {stp: {role: stp, point_code: 9, translate: true, listen: ':0', control: ':0'}, hlr: none}")
	r.do(hello)
	p.Await(shows(".arrow-loss", "lost at stp"))
	keepScreenshot(p, "live-lost", false)
	if got := p.Eval(`[...new Set([...document.querySelectorAll(".arrow-loss")].map((e) => e.previousElementSibling.textContent))]`); got != "sendRoutingInfoForSM" {
		t.Errorf("drawn as lost: %s, want only the routing query", got)
	}
}
