package trace

import (
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/inspect/dissect"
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
