package dissect

import (
	"bytes"
	"errors"
	"reflect"
	"slices"
	"sort"

	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/internal/inspect/field"
)

// The codecs ignore what a receiver must ignore. To find it, a layer is written again
// from its fields, and whatever then differs from the input is shown beside them.

// remainder is the octets of a layer that its fields do not stand for.
type remainder struct {
	Unusual  []difference `json:"unusual,omitempty"`
	LeftOver []byte       `json:"left-over,omitempty"`
}

// difference is a place where the input is not what its fields would be written as, such
// as a spare bit that is set.
type difference struct {
	Offset int    `json:"offset"`
	Octets []byte `json:"octets"`
	Usual  []byte `json:"usual,omitempty"`
}

// rewriter reads a message and writes its fields again. It returns nil if either fails.
type rewriter func([]byte) []byte

// account adds to node what its fields leave out of b.
func account(node *field.Node, b []byte, rewrite rewriter) {
	usual := rewrite(b)
	if bytes.HasPrefix(usual, b) {
		return
	}
	end := endOf(b, usual, rewrite)
	remainder{differences(b[:end], usual), b[end:]}.addTo(node)
}

func (r remainder) addTo(node *field.Node) { node.Add(field.Of("", r).Children...) }

// endOf finds where the message in b ends: the octets after that change no field.
func endOf(b, usual []byte, rewrite rewriter) int {
	if usual == nil {
		return len(b)
	}
	from := min(len(usual), len(b))
	return from + sort.Search(len(b)-from, func(more int) bool { return bytes.Equal(rewrite(b[:from+more]), usual) })
}

// differences lists each run of octets that differ, or one run from the first to the last
// if the octets between them have moved.
func differences(b, usual []byte) (runs []difference) {
	const mostRuns = 4
	from := 0
	for from < min(len(b), len(usual)) && b[from] == usual[from] {
		from++
	}
	if from == len(b) {
		return nil
	}
	for at := from; len(b) == len(usual) && at < len(b); at++ {
		start := at
		for at < len(b) && b[at] != usual[at] {
			at++
		}
		if at > start {
			runs = append(runs, difference{start, b[start:at], usual[start:at]})
		}
	}
	if len(runs) > 0 && len(runs) <= mostRuns {
		return runs
	}
	b, usual = b[from:], usual[from:]
	for len(b) > 1 && len(usual) > 0 && b[len(b)-1] == usual[len(usual)-1] {
		b, usual = b[:len(b)-1], usual[:len(usual)-1]
	}
	return []difference{{from, b, usual}}
}

// codec is a message that reads and writes itself.
type codec[T any] interface {
	*T
	Parse(b []byte) error
	Append(dst []byte) ([]byte, error)
}

// rewrite is the rewriter of a codec.
func rewrite[T any, P codec[T]](b []byte) []byte {
	m := P(new(T))
	if m.Parse(b) != nil {
		return nil
	}
	field.Reread(m)
	return written(m.Append(nil))
}

func written(b []byte, err error) []byte {
	if err != nil {
		return nil
	}
	return b
}

// parsed returns the fields of v, without those that a parser which failed never reached.
func parsed(name Layer, v any, err error) *field.Node {
	node := field.OfParsed(string(name), v, err)
	if err != nil && node != nil {
		node.DropUnread(field.Shape("", reflect.TypeOf(v)), faultOf(err).Field)
	}
	return node
}

// faultOf returns the place of a parser's error, which is empty if it names none.
func faultOf(err error) *wire.Error {
	fault, ok := errors.AsType[*wire.Error](err)
	if !ok {
		return new(wire.Error)
	}
	return fault
}

// cutAt tells where the field starts inside which the input ends, if it is one of these.
func cutAt(err error, fields ...string) (offset int, ok bool) {
	fault := faultOf(err)
	return fault.Offset, errors.Is(err, wire.ErrTruncated) && slices.Contains(fields, fault.Field)
}
