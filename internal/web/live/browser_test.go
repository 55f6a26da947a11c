//go:build interop

package live

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/browsertest"
)

const (
	phoneA = `.phone[data-handset="a"] `
	phoneB = `.phone[data-handset="b"] `
	power  = `[data-action="power"]`
	arrows = "#ladder .ladder-row:not([hidden]) .arrow-label"
	markup = `<img src=/x onerror="document.title='run'"><b>&amp;</b></script>`
)

// open shows the page of a new lab. No request may leave its origin.
func open(t *testing.T, labLines ...string) (*rig, *browsertest.Page) {
	r := newRig(t, strings.Join(labLines, "\n"))
	p := browsertest.Open(t, r.url)
	t.Cleanup(func() {
		for _, url := range p.Requests() {
			if !strings.HasPrefix(url, r.url+"/") && !strings.HasPrefix(url, "data:") {
				t.Errorf("the page asked for %s", url)
			}
		}
	})
	p.Await(shows("#health", "elements up"))
	return r, p
}

// shows is the condition that one of the elements that a selector finds has a text.
func shows(selector, text string) string {
	return fmt.Sprintf("[...document.querySelectorAll(%q)].some((e) => e.textContent.includes(%q))", selector, text)
}

// tabTo presses Tab until an element has the focus, and checks that the focus can be seen.
func tabTo(t *testing.T, p *browsertest.Page, selector string) {
	t.Helper()
	for range 150 {
		if p.Keys(browsertest.Tab); p.Eval(fmt.Sprintf("document.activeElement.matches(%q)", selector)) == "true" {
			if p.Eval("getComputedStyle(document.activeElement).outlineStyle") == "none" {
				t.Errorf("%s does not show that it has the focus", selector)
			}
			return
		}
	}
	t.Fatalf("Tab does not reach %s", selector)
}

// playAbsence sends to b while it is off, and switches it on.
func playAbsence(p *browsertest.Page, text string, switchB, send func()) {
	switchB()
	p.Await(shows(phoneB+".flags", "off"))
	send()
	p.Await(shows(phoneB+".flags", "MNRF"))
	p.Await(shows(`[data-queue="smsc"] li[data-state="pending"]`, text))
	p.Await(shows("#waiting-data", "will alert"))
	p.Await(shows(arrows, "absentSubscriberSM"))
	switchB()
	p.Await(shows(arrows, "alertServiceCentre"))
	p.Await(shows(arrows, "mt-ForwardSM result"))
	p.Await(shows(phoneB+".inbox .text", text))
	p.Await("!" + shows(phoneB+".flags", "MNRF"))
	p.Await(shows(`[data-queue="smsc"]`, "At smsc: nothing"))
}

func TestInteropAMessageWaitsAndStaysText(t *testing.T) {
	_, p := open(t)
	playAbsence(p, markup, func() { p.Click(phoneB + power) }, func() {
		p.Type(phoneA+`input[name="text"]`, markup)
		p.Click(phoneA + `[data-action="send"]`)
	})
	if dir := os.Getenv("SMSLAB_SCREENSHOTS"); dir != "" {
		p.Screenshot(filepath.Join(dir, "live-narrow.png"), 400, false)
		p.Screenshot(filepath.Join(dir, "live-dark.png"), 1280, true)
		p.Screenshot(filepath.Join(dir, "live-light.png"), 1280, false)
	}
	p.Click("#ladder .arrow")
	p.Await(shows(".ladder-detail", "<img src=/x"))
	if got := p.Eval(`[document.title, document.querySelectorAll("main img, main script, .inbox b").length]`); got != "smslab,0" {
		t.Errorf("the title and the number of elements made of the text: %s", got)
	}
}

func TestInteropByKeyboardAlone(t *testing.T) {
	_, p := open(t)
	playAbsence(p, "Hello", func() {
		tabTo(t, p, phoneB+power)
		p.Keys(" ")
	}, func() {
		tabTo(t, p, phoneA+`input[name="text"]`)
		p.Keys("Hello" + browsertest.Enter)
	})
	tabTo(t, p, "#ladder .arrow")
	p.Keys(browsertest.Enter)
	p.Await(`document.querySelector(".ladder-detail")`)
}

func TestInteropAFaultIsSetAndCleared(t *testing.T) {
	r, p := open(t)
	p.Click("#open-fault")
	p.Type(`#fault-form [name="kind"]`, "Network")
	p.Type(`#fault-form [name="element"]`, "hlr")
	p.Type(`#fault-form [name="operation"]`, "sendRouting")
	p.Type(`#fault-form [name="error"]`, "systemF")
	p.Click("#fault-form .primary")
	p.Await(shows("#fault-list li", "systemFailure"))
	r.do(hello)
	p.Await(shows(arrows, "sendRoutingInfoForSM error systemFailure"))
	p.Await(shows("#fault-list li", "1 hit"))

	p.Click("#fault-list li button")
	p.Await(`!document.querySelector("#fault-list li")`)
	p.Click("#clock button")
	p.Await(shows(phoneB+".inbox .text", "Hello"))
}

func TestInteropTheFilter(t *testing.T) {
	r, p := open(t)
	r.do(hello)
	p.Await(shows(arrows, "mt-ForwardSM result"))
	p.Type("#filter", "a")
	p.Await("!" + shows(arrows, "sendRoutingInfoForSM"))
	p.Await(shows(arrows, "mo-ForwardSM result"))
	r.call(http.StatusOK, `POST /page/messages {"from": "Bank", "to": "a", "text": "Hi"}`)
	p.Await(shows(arrows, "sendRoutingInfoForSM result"))
}
