package decode

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
)

// maxHeld is how many messages wait for the end of their dialogues. Past it the older
// half of the dialogues are drawn as far as they have come.
const maxHeld = 1 << 12

// Group is a dialogue, or one message that belongs to none.
type Group struct {
	Title string // where its first message is, in full
	Place string // that message's line or frame
	Order int    // counts the messages before it

	Messages   []trace.Message // of a dialogue
	Long       []string        // the long messages that it completes
	Routing    []string        // what led to its MT-FSMs
	Unfinished bool

	Tree *field.Node // of a lone message
	Raw  []byte
	Err  error
}

func (g *Group) addLong(r *record) {
	for _, long := range r.long {
		g.Long = append(g.Long, "long message: "+field.Of("", long).Inline())
	}
}

func groupAt(r *record) Group {
	g := Group{Title: strings.TrimSpace(r.title()[1:]), Order: r.order}
	if r.Frame != 0 {
		g.Place = fmt.Sprint("frame ", r.Frame)
	} else if r.Line != 0 {
		g.Place = fmt.Sprint("line ", r.Line)
	}
	return g
}

// drawOn returns what prints groups as text.
func drawOn(out io.Writer) func(*Group) {
	return func(g *Group) {
		title := strings.TrimSpace("# " + g.Title)
		switch {
		case g.Messages != nil:
			if g.Unfinished {
				title += "  (no end seen)"
			}
			fmt.Fprintf(out, "%s\n%s", title, trace.Ladder(g.Messages))
			for _, line := range slices.Concat(g.Routing, g.Long) {
				fmt.Fprintln(out, line)
			}
		case g.Err != nil:
			fmt.Fprintf(out, "%s\n%s", title, errorLine(g.Err))
		case g.Title != "":
			fmt.Fprintf(out, "%s\n%s", title, g.Tree)
		default:
			fmt.Fprint(out, g.Tree)
		}
		fmt.Fprintln(out)
	}
}

// ladders hands on each dialogue when it ends.
type ladders struct {
	emit func(*Group)
	open map[uint64]*dialogue
	held int
}

type dialogue struct {
	Group
	opener string // the transaction id of the first lane
	lanes  [2]string
}

func newLadders(emit func(*Group)) *ladders {
	return &ladders{emit: emit, open: map[uint64]*dialogue{}}
}

func (l *ladders) write(r *record) {
	p := r.packet
	if p == nil || p.Dialogue == 0 && !p.Returned {
		if r.err != nil || !p.Management && !p.Segment {
			g := groupAt(r)
			g.Tree, g.Raw, g.Err = r.body(), slices.Clone(r.raw), r.err
			l.emit(&g)
		}
		return
	}
	if r.Layer == dissect.SMPP {
		l.writeSMPP(r)
		return
	}
	otid, dtid := r.tree.Get("tcap.otid"), r.tree.Get("tcap.dtid")
	d := l.open[p.Dialogue]
	if d == nil {
		d = &dialogue{Group: groupAt(r), opener: otid, lanes: lanesOf(p)}
		if context := r.tree.First("tcap.context"); context != nil {
			d.Title = strings.TrimSpace(d.Title + "  " + context.Inline())
		}
		l.open[p.Dialogue] = d
	}
	from, to := d.lanes[0], d.lanes[1]
	// The first answer may come from another address than was called, so the ids come first.
	if back := dtid == d.opener; len(d.Messages) > 0 && back && (otid != dtid || lanesOf(p)[0] != from) {
		from, to = to, from
	}
	for _, routed := range r.routed {
		for _, line := range routed.lines() {
			if !slices.Contains(d.Routing, line) {
				d.Routing = append(d.Routing, line)
			}
		}
	}
	ends := p.Returned || p.Transaction != tcap.Begin && p.Transaction != tcap.Continue
	l.extend(d, r, trace.LayerM3UA, from, to, ends)
}

func lanesOf(p *dissect.Packet) [2]string {
	name := func(a sccp.Address, label mtp3.PointCode, otherwise string) string {
		if !a.GlobalTitle.Digits.IsZero() {
			return a.GlobalTitle.Signals().String()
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

func (l *ladders) draw(number uint64, unfinished bool) {
	d := l.open[number]
	d.Unfinished = unfinished
	l.emit(&d.Group)
	l.held -= len(d.Messages)
	delete(l.open, number)
}

func (l *ladders) drawOldest(n int) {
	for _, number := range slices.Sorted(maps.Keys(l.open))[:n] {
		l.draw(number, true)
	}
}

func (l *ladders) close() { l.drawOldest(len(l.open)) }

// writeSMPP draws a request with its response.
func (l *ladders) writeSMPP(r *record) {
	p := r.packet
	d := l.open[p.Dialogue]
	if d == nil {
		d = &dialogue{Group: groupAt(r), lanes: [2]string{cmp.Or(r.Src, "A"), cmp.Or(r.Dst, "B")}}
		l.open[p.Dialogue] = d
	}
	from, to := d.lanes[0], d.lanes[1]
	if len(d.Messages) > 0 {
		from, to = to, from
	}
	l.extend(d, r, trace.LayerSMPP, from, to, !p.AwaitsResponse)
}

// extend adds the messages of r to their dialogue, and draws that if they end it.
func (l *ladders) extend(d *dialogue, r *record, layer trace.Layer, from, to string, ends bool) {
	raw := slices.Clone(r.raw)
	for _, m := range trace.MessagesOf(layer, r.packet) {
		m.Time, m.From, m.To, m.Raw = r.time, from, to, raw
		d.Messages = append(d.Messages, m)
		l.held++
	}
	d.addLong(r)
	if ends {
		l.draw(r.packet.Dialogue, false)
	}
	if l.held > maxHeld {
		l.drawOldest((len(l.open) + 1) / 2)
	}
}
