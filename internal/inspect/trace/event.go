// Package trace records the bytes that elements send and receive, and turns them
// into messages, ladders and capture files.
package trace

import (
	"time"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/proto/smpp"
)

// Layer says what an event's data is.
type Layer string

// The layers at which elements report.
const (
	LayerM3UA     Layer = "m3ua"     // a whole M3UA message
	LayerRP       Layer = "rp"       // an RP message between a VMSC and a handset
	LayerRelay    Layer = "relay"    // a frame between an SMSC and its gateways
	LayerSMPP     Layer = "smpp"     // a PDU between an SMSC and an application
	LayerCBSP     Layer = "cbsp"     // a message between a CBC and a BSC
	LayerRSL      Layer = "rsl"      // a message from a BSC to the BTS of the cell that Peer names
	LayerCBCH     Layer = "cbch"     // a broadcast block, as the handset that Peer names gets it
	LayerInternal Layer = "internal" // a step inside an element, as text: "NAME", "NAME result" or "NAME error CAUSE"
)

// Event is one message as one element saw it.
type Event struct {
	Seq     uint64    `json:"seq"`  // from 1, per element
	Time    time.Time `json:"time"` // real time, stamped before the write
	Element string    `json:"element"`
	// Peer is the link for M3UA, the subscriber for RP, and the other element, or
	// its role, for relay frames.
	Peer   string    `json:"peer,omitzero"`
	Sent   bool      `json:"sent"`
	Layer  Layer     `json:"layer"`
	Stream uint16    `json:"stream,omitzero"`
	Data   field.Hex `json:"data"`
	// Session tells SMPP sessions apart. It is the application's TCP address.
	Session string `json:"session,omitzero"`
	// Coding0 and Coding1 are what data_coding 0 and 1 mean, if the session's account says so.
	// Each event has them, since a reader may have missed the bind.
	Coding0 smpp.Alphabet `json:"data_coding_0,omitzero"`
	Coding1 smpp.Alphabet `json:"data_coding_1,omitzero"`
}
