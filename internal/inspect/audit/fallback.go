package audit

import (
	"hash/maphash"
	"time"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/tcap"
)

// A later attempt may lawfully start in the highest version again, and nothing on the wire
// tells it from a fallback. So only a loop counts: this many repeats, each this soon after
// a refusal.
const (
	loopRepeats = 3
	atOnce      = time.Second
)

// offer is a short message on its way between two nodes.
type offer struct {
	from, to party
	tpdu     uint64
}

type refusal struct {
	version gsmmap.Version
	at      time.Time // zero once the message has been offered again
	repeats int
}

func (j *judge) compareOffer(m *message, tpdu []byte) {
	d := m.dialogue
	if !m.addressed || m.Time.IsZero() {
		return
	}
	d.offer = offer{m.calling, m.called, maphash.Bytes(seed, tpdu)}
	before := j.refusals.Get(d.offer)
	if before == (refusal{}) {
		return
	}
	var next refusal
	if d.context.Version >= before.version && m.Time.Sub(before.at) < atOnce {
		next.repeats = before.repeats + 1
	}
	j.refusals.Put(d.offer, next)
	if next.repeats >= loopRepeats {
		j.accuse(m, fallbackLower, "version %d was refused, and the short message is offered in version %d: %d times in a row",
			before.version, d.context.Version, next.repeats)
	}
}

func (j *judge) noteRefusal(m *message, msg *tcap.Message) {
	d := m.dialogue
	if d.offer != (offer{}) && msg.Dialogue.Diagnostic == tcap.ContextNotSupported {
		j.refusals.Put(d.offer, refusal{d.context.Version, m.Time, j.refusals.Get(d.offer).repeats})
	}
}
