package yamlx

import (
	"errors"
	"strings"
)

// mark is the reader's state at the start of an entry.
type mark struct{ pos, line, lineStart, values, aliased, redefined, room int }

func (r *reader) mark() mark {
	return mark{r.pos, r.line, r.lineStart, r.values, r.aliased, r.redefined, r.room}
}

// maxPieces is how many an outline reads, as each takes the library some microseconds.
const maxPieces = 5000

// stop ends an outline before the end of its file.
func (r *reader) stop() {
	r.pos, r.indent, r.stopped = len(r.text), ended, true
}

// lastKey stands for the entry after a piece, as the library reads the end of a file in another way.
const lastKey = "\U0010FF00"

// piece has the library read one entry of a block list or map, so that an uncommon form or a
// slip in a large file costs no more than its own lines. It returns nil if it stops an outline.
func (r *reader) piece(start mark, kind Kind, depth int) (*Node, error) {
	if r.redefined != start.redefined {
		return nil, errNeedsWholeFile
	}
	r.pieces++
	if start.room <= 0 && r.pieces > maxPieces {
		r.stop()
		return nil, nil
	}
	r.pos, r.line, r.lineStart = start.pos, start.line, start.lineStart
	r.values, r.aliased, r.room = start.values, start.aliased, start.room
	column := r.pos - r.lineStart
	margin := strings.Repeat(" ", column)
	for more := true; more; more = r.indent > column || r.peek(0) == '\t' || kind == Map && r.indent == column && r.atDash() {
		r.nextLine()
		r.skipToContent()
	}
	text, extra := margin+r.text[start.pos:], 1
	if r.pos < len(r.text) {
		text = margin + r.text[start.pos:r.lineStart] + margin
		if kind == Map {
			text, extra = text+lastKey+": 0", 3
		} else {
			text, extra = text+"- 0", 2
		}
	}
	r.linesAbove = start.line - 1
	docs, err := r.readAll(text, depth)
	r.values -= extra
	switch {
	case err != nil && (r.pos == len(r.text) || !unfinished(err, r.line)) && !strings.HasPrefix(text[column:], ":"):
		return nil, err
	case err != nil || len(docs) != 1 || docs[0].Kind != kind || strings.HasPrefix(text[column:], "<<"):
		return nil, errNeedsWholeFile
	}
	n := docs[0]
	switch {
	case extra == 1:
	case kind == List && len(n.Items) == 2:
		n.Items = n.Items[:1]
	case kind == Map && len(n.Pairs) == 2 && n.Pairs[1].Key.Text == lastKey:
		n.Pairs = n.Pairs[:1]
	default:
		return nil, errNeedsWholeFile
	}
	if len(n.Items)+len(n.Pairs) != 1 {
		return nil, errNeedsWholeFile
	}
	return n, nil
}

// unfinished tells whether a piece may have been cut inside quotes or brackets, which the
// library lets go on at any indentation, or before a value on the line next.
func unfinished(err error, next int) bool {
	if placed, ok := errors.AsType[*Error](err); ok && placed.Line >= next {
		return true
	}
	for _, words := range []string{"could not find", "not found", "must be specified", "implicit line break"} {
		if strings.Contains(err.Error(), words) {
			return true
		}
	}
	return false
}

// keep counts what the library built since start against an outline's room.
func (r *reader) keep(start mark, n *Node) *Node {
	if r.room <= 0 {
		return nil
	}
	r.room -= r.values - start.values
	return n
}

func (r *reader) pieceOfList(start mark, depth int) (*Node, error) {
	list, err := r.piece(start, List, depth)
	if list == nil {
		return nil, err
	}
	return r.keep(start, list.Items[0]), nil
}

func (r *reader) pieceOfMap(start mark, m *mapping, depth int) error {
	entry, err := r.piece(start, Map, depth)
	if err != nil {
		return err
	}
	if entry == nil {
		return m.add(nil, nil)
	}
	return m.add(entry.Pairs[0].Key, r.keep(start, entry.Pairs[0].Value))
}
