package trace

import (
	"cmp"
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/proto/rsl"
)

// The kinds of message in cell broadcast. Each has the name of its layer.
const (
	CBSP = Kind(LayerCBSP)
	RSL  = Kind(LayerRSL)
	CBCH = Kind(LayerCBCH)
)

// BroadcastNames lists the names of the messages of cell broadcast.
func BroadcastNames() []string {
	return slices.Concat(slices.Sorted(maps.Values(cbsp.TypeNames)), slices.Sorted(maps.Values(rsl.TypeNames)), []string{dissect.BlockName})
}

// BroadcastKind is the kind of the message with one of those names.
func BroadcastKind(name string) Kind {
	switch {
	case name == dissect.BlockName:
		return CBCH
	case slices.Contains(slices.Collect(maps.Values(rsl.TypeNames)), name):
		return RSL
	}
	return CBSP
}

// belowBSC tells whether l lies between a BSC and its cells or handsets, so that only the BSC reports it.
func (l Layer) belowBSC() bool { return l == LayerRSL || l == LayerCBCH }

// stream names the events that one dissector must see in order. Blocks make pages
// for each cell and each handset apart.
func (e *Event) stream() string {
	if e.Layer.belowBSC() {
		return join(e.Element, string(e.Layer), e.Peer)
	}
	return e.Element
}

// periodCoding is that of the CBSP link on which e passed. Only a BSC's node has one.
func (d Directory) periodCoding(e *Event) cbsp.PeriodCoding {
	for _, n := range d {
		if n.PeriodCoding != cbsp.Split && (n.Name == e.Element || n.Name == d.peer(e.Peer)) {
			return n.PeriodCoding
		}
	}
	return cbsp.Split
}

// broadcastDetails picks the fields that tell one message of cell broadcast from another.
func broadcastDetails(m *Message) (notes []string) {
	add := func(prefix string, n *field.Node) {
		if n != nil {
			notes = append(notes, prefix+n.Inline())
		}
	}
	add("seq ", m.Fields.Child("cbch").Child("sequenceNumber"))
	f := cmp.Or(m.Fields.Child("cbsp"), m.Fields.Child("cbs"))
	add("id ", f.Child("messageIdentifier"))
	if code := f.Get("code"); code != "" {
		notes = append(notes, "serial "+code+"."+f.Get("update"))
	}
	if pages := f.Get("pages"); pages != "" && pages != "1" {
		notes = append(notes, f.Get("page")+"/"+pages)
	}
	add("", f.Child("recoveryIndication"))
	if text := f.Child("text"); text != nil {
		notes = append(notes, `"`+clip(field.Escape(text.Value), 24)+`"`)
	}
	return notes
}
