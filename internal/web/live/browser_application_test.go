//go:build interop

package live

import (
	"testing"

	"github.com/smslab/smslab/internal/test/browsertest"
)

// unlabelled lists the controls in view that have no name.
const unlabelled = `[...document.querySelectorAll("input, select, button, a")]
	.filter((e) => e.checkVisibility() && !e.ariaLabel && !e.labels?.length && !(e.matches("button, a") && e.textContent)).map((e) => e.outerHTML)`

func TestInteropThePageOfAnApplication(t *testing.T) {
	r, p := open(t, "ranges: [{msisdn: '+447000000000', imsi: '001019000000000', count: 100}]")
	p.Window(1024, 768, false)
	labelled := func() {
		t.Helper()
		if got := p.Eval(unlabelled); got != "" {
			t.Errorf("no label: %s", got)
		}
	}

	// A subscriber is added, changed and removed by keyboard.
	const added = `.phone[data-handset="447700900555"] `
	tabTo(t, p, "#open-subscriber")
	p.Keys(browsertest.Enter)
	p.Await(`document.activeElement.name == "msisdn"`)
	labelled()
	p.Keys("+44 7700 900555" + browsertest.Enter)
	p.Await(shows(added+".flags", "on"))
	tabTo(t, p, added+`[data-action="edit"]`)
	p.Keys(browsertest.Enter)
	p.Await(`document.querySelector("#subscriber-dialog").open`)
	tabTo(t, p, `[name="barred"][value="mt"]`)
	p.Keys(" " + browsertest.Enter)
	p.Await(shows(added+".flags", "barred"))
	p.Click(added + `[data-action="edit"]`)
	p.Click("#remove-subscriber")
	p.Await("!document.querySelector('" + added + "')")

	// One of a range appears with its first message.
	r.do(`POST /page/messages {"from": "Bank", "to": "+447000000007", "text": "Hi"}`)
	p.Await(shows(`.phone[data-handset="447000000007"] .inbox`, "Hi"))
	p.Await(shows(".ladder-lanes .handset", "(others)") + " && " + shows(".arrow-note", "to +447000000007"))
	p.Await(`/^\d\d:\d\d:\d\d\.\d{3}$/.test(document.querySelector(".arrow .ladder-time").textContent)`)
	p.Await(`(({top, bottom, height}) => top > 0 && bottom < 768 && height > 300)(document.querySelector("#ladder-scroller").getBoundingClientRect())`)

	r.bind("smslab", "smslab")
	r.bind("<b>x", "wrong")
	p.Await(shows(".sessions li", "transceiver from 127.0.0.1"))
	p.Await(shows(".refusals li", "<b>x") + " && " + shows(".refusals code", "system_id") + " && " + shows("#smpp-link", "1 refusal"))

	p.Click("#open-fault")
	p.Type(`#fault-form [name="outcome"]`, "no")
	labelled()
	p.Type(`#fault-form [name="probability"]`, "7%"+browsertest.Enter)
	p.Await(shows("#fault-list li", "no receipt") + " && " + shows("#fault-list li", "7% of messages"))
	p.Click("#open-fault")
	p.Type(`#fault-form [name="kind"]`, "SMPP")
	p.Click("#fault-form .primary")
	p.Await(shows("#fault-list li", "ESME_RTHROTTLED") + " && " + shows("#fault-list li", "7% of SMPP submissions"))

	p.Screen(390, true)
	p.Await(`document.documentElement.scrollWidth <= 390`)
}
