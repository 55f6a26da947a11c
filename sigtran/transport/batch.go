package transport

import (
	"fmt"
	"iter"
)

// Batch is a reusable buffer of messages to write. The zero value is empty.
type Batch struct {
	buf   []byte
	spans []span
}

type span struct {
	stream uint16
	end    int
}

// Add appends a copy of msg.
func (b *Batch) Add(stream uint16, msg []byte) { b.Commit(stream, append(b.buf, msg...)) }

// Buffer returns the messages so far, for an encoder to append one more to. That one
// joins the batch with Commit; without it the batch is unchanged.
func (b *Batch) Buffer() []byte { return b.buf }

// Commit takes the result of appending one message to Buffer, and returns that message.
func (b *Batch) Commit(stream uint16, buf []byte) []byte {
	msg := buf[len(b.buf):]
	b.buf = buf
	b.spans = append(b.spans, span{stream, len(buf)})
	return msg
}

// Len is the number of messages.
func (b *Batch) Len() int { return len(b.spans) }

// Size is the number of octets in all messages.
func (b *Batch) Size() int { return len(b.buf) }

// Reset empties the batch and keeps its memory.
func (b *Batch) Reset() {
	if b.buf, b.spans = b.buf[:0], b.spans[:0]; cap(b.buf) > maxKept {
		*b = Batch{}
	}
}

// maxKept is the most room that a batch keeps after a burst, in octets.
const maxKept = 512 << 10

// All yields the messages in order. They alias the batch.
func (b *Batch) All() iter.Seq[Message] {
	return func(yield func(Message) bool) {
		start := 0
		for _, s := range b.spans {
			if !yield(Message{s.stream, b.buf[start:s.end:s.end]}) {
				return
			}
			start = s.end
		}
	}
}

// list appends the messages to dst.
func (b *Batch) list(dst []Message) []Message {
	for m := range b.All() {
		dst = append(dst, m)
	}
	return dst
}

// check refuses a batch as a whole, so that no part of a bad one is sent.
func (b *Batch) check(streams int) error {
	for m := range b.All() {
		if len(m.Data) == 0 || len(m.Data) > MaxMessage {
			return fmt.Errorf("%w: %d octets, want 1 to %d", ErrMessageSize, len(m.Data), MaxMessage)
		}
		if int(m.Stream) >= streams {
			return fmt.Errorf("no stream %d: the association has streams 0 to %d", m.Stream, streams-1)
		}
	}
	return nil
}
