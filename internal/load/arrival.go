package load

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"

	"github.com/smslab/smslab/bcd"
)

// A message's text is this, and then in hex its operation's slot and serial. All its
// characters have the same codes in ASCII and in the GSM alphabet.
const textPrefix = "smslab load "

// AppendText adds a message's text, by which [Generator.Awaiting] finds op again.
func (op *Operation) AppendText(dst []byte) []byte {
	var id [8]byte
	binary.BigEndian.PutUint64(id[:], uint64(op.slot)<<32|uint64(op.serial))
	return hex.AppendEncode(append(dst, textPrefix...), id[:])
}

// Expect has op wait for a message or an alert too, unless it has been given up.
func (op *Operation) Expect() {
	if op.waits > 0 {
		op.waits++
		op.expects = true
	}
}

// Arrived takes what op expects.
func (op *Operation) Arrived() {
	op.expects = false
	op.Step()
}

// ArrivedLater is Arrived for a caller inside whose work the next operation must not start.
func (op *Operation) ArrivedLater() {
	op.expects = false
	op.run.loop.Defer(op.step)
}

// Awaiting returns the operation that expects a message with this text. It is nil for a
// message of another flow, and for one that comes after its time.
func (g *Generator) Awaiting(text []byte) *Operation {
	var id [8]byte
	text, ours := bytes.CutPrefix(text, []byte(textPrefix))
	if g.current == nil || !ours || len(text) != hex.EncodedLen(len(id)) {
		return nil
	}
	_, err := hex.Decode(id[:], text)
	slot := binary.BigEndian.Uint32(id[:])
	if err != nil || slot >= uint32(len(g.current.slots)) {
		return nil
	}
	op := g.current.slots[slot]
	if !op.expects || op.serial != binary.BigEndian.Uint32(id[4:]) {
		return nil
	}
	return op
}

// AwaitingFor returns the operation that has reserved a subscriber and expects news of them, or nil.
func (g *Generator) AwaitingFor(msisdn bcd.Digits) *Operation {
	if g.current == nil {
		return nil
	}
	op := g.current.reserved[msisdn]
	if op == nil || !op.expects {
		return nil
	}
	return op
}
