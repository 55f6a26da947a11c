package decode

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/dissect"
	"github.com/smslab/smslab/internal/field"
	"github.com/smslab/smslab/internal/trace"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
)

// maxHeld is how many messages wait for the end of their dialogues. Past it the older
// half of the dialogues are drawn as far as they have come.
const maxHeld = 1 << 12

// ladders draws each dialogue when it ends.
type ladders struct {
	out  io.Writer
	open map[uint64]*dialogue
	held int
}

type dialogue struct {
	title    string
	opener   string // the transaction id of the first lane
	lanes    [2]string
	messages []trace.Message
	long     []string
}

func (l *ladders) write(r *record) {
	p := r.packet
	if p == nil || p.Dialogue == 0 && !p.Returned {
		if r.err != nil {
			fmt.Fprintf(l.out, "%s\n%s\n", r.title(), r.errorLine())
		} else if !p.Management && !p.Segment {
			trees{l.out}.write(r) // it belongs to no dialogue
		}
		return
	}
	otid, dtid := r.tree.Get("tcap.otid"), r.tree.Get("tcap.dtid")
	d := l.open[p.Dialogue]
	if d == nil {
		d = &dialogue{title: r.title(), opener: otid, lanes: lanesOf(p)}
		if context := r.tree.First("tcap.context"); context != nil {
			d.title += "  " + context.Inline()
		}
		l.open[p.Dialogue] = d
	}
	from, to := d.lanes[0], d.lanes[1]
	// The first answer may come from another address than was called, so the ids come first.
	if back := dtid == d.opener; len(d.messages) > 0 && back && (otid != dtid || lanesOf(p)[0] != from) {
		from, to = to, from
	}
	for _, m := range trace.MessagesOf(trace.LayerM3UA, p) {
		m.Time, m.From, m.To = r.time, from, to
		d.messages = append(d.messages, m)
		l.held++
	}
	for _, long := range r.long {
		d.long = append(d.long, "long message: "+field.Of("", long).Inline())
	}
	if p.Returned || p.Transaction != tcap.Begin && p.Transaction != tcap.Continue {
		l.draw(p.Dialogue, "")
	}
	if l.held > maxHeld {
		l.drawOldest((len(l.open) + 1) / 2)
	}
}

func lanesOf(p *dissect.Packet) [2]string {
	name := func(a sccp.Address, label mtp3.PointCode, otherwise string) string {
		if digits := a.GlobalTitle.Digits; !digits.IsZero() {
			return digits.String()
		}
		if pc := cmp.Or(a.PointCode, label); pc != 0 {
			return fmt.Sprintf("pc%d", pc)
		}
		return otherwise
	}
	from, to := name(p.Calling, p.OPC, "A"), name(p.Called, p.DPC, "B")
	if from == to {
		to += "'"
	}
	return [2]string{from, to}
}

func (l *ladders) draw(number uint64, remark string) {
	d := l.open[number]
	fmt.Fprintf(l.out, "%s%s\n%s", d.title, remark, trace.Ladder(d.messages))
	for _, line := range d.long {
		fmt.Fprintln(l.out, line)
	}
	fmt.Fprintln(l.out)
	l.held -= len(d.messages)
	delete(l.open, number)
}

func (l *ladders) drawOldest(n int) {
	for _, number := range slices.Sorted(maps.Keys(l.open))[:n] {
		l.draw(number, "  (no end seen)")
	}
}

func (l *ladders) close() { l.drawOldest(len(l.open)) }
