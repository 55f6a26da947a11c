package yamlx

import (
	"errors"
	"math"
	"strings"
)

var (
	// errUncommon asks for the library to read the entry at hand.
	errUncommon = errors.New("an uncommon form")
	// errNeedsWholeFile asks for it to read the whole file.
	errNeedsWholeFile = errors.New("an entry that cannot be read alone")
)

const (
	unlimited  = math.MaxInt
	maxTopKeys = 16   // that an outline keeps after its room is used up
	topKeyRoom = 2000 // values that it keeps under each
	ended      = -1   // the indentation at the end of a document
)

// reader reads the common forms of YAML in a large file in one pass, and holds nothing but the nodes. It leaves
// the rest to the library, with which it must agree: FuzzReader compares the two.
type reader struct {
	builder
	text      string
	pos       int
	line      int
	lineStart int
	indent    int  // of the line at pos, between entries
	room      int  // nodes that may still be kept
	pieces    int  // that the library has read
	stopped   bool // an outline, before the end of the file
	outlining bool
	topKeys   int // that were given room
	openMaps  int // with { }
}

func newReader(file, text string, room int) *reader {
	return &reader{builder: builder{file: file}, text: text, line: 1, room: room, outlining: room != unlimited}
}

// peek returns an octet from pos on, and a line end past the text.
func (r *reader) peek(ahead int) byte {
	if r.pos+ahead < len(r.text) {
		return r.text[r.pos+ahead]
	}
	return '\n'
}

func (r *reader) blankAt(ahead int) bool { return r.peek(ahead) == ' ' || r.peek(ahead) == '\n' }

func (r *reader) atDash() bool { return r.peek(0) == '-' && r.blankAt(1) }

func (r *reader) here() *Node { return &Node{File: r.file, Line: r.line} }

// node returns nil once an outline is full.
func (r *reader) node(kind Kind, text string, line int) *Node {
	r.values++
	if r.room <= 0 {
		return nil
	}
	r.room--
	return &Node{Kind: kind, File: r.file, Line: line, Text: text}
}

// makeRoom has an outline keep the start of each top-level entry.
func (r *reader) makeRoom(m *mapping, depth int) {
	if depth == 0 && m.node != nil && r.room < topKeyRoom && r.topKeys < maxTopKeys {
		r.room, r.topKeys = topKeyRoom, r.topKeys+1
	}
}

func (r *reader) skipSpaces() {
	for r.peek(0) == ' ' {
		r.pos++
	}
}

// atLineEnd skips spaces, and tells whether no more than a comment follows.
func (r *reader) atLineEnd() bool {
	r.skipSpaces()
	return r.peek(0) == '\n' || r.peek(0) == '#' && (r.pos == r.lineStart || r.text[r.pos-1] == ' ')
}

func (r *reader) nextLine() {
	rest := strings.IndexByte(r.text[r.pos:], '\n')
	if rest < 0 {
		r.pos = len(r.text)
		return
	}
	r.pos += rest + 1
	r.line, r.lineStart = r.line+1, r.pos
}

// skipToContent passes blank lines and comments, and sets indent.
func (r *reader) skipToContent() {
	for r.atLineEnd() && r.pos < len(r.text) {
		r.nextLine()
	}
	r.indent = r.pos - r.lineStart
	if r.pos == len(r.text) || r.atMarker("---") && (r.blankAt(3) || r.peek(3) == '\t') || r.atMarker("...") {
		r.indent = ended
	}
}

func (r *reader) atMarker(marker string) bool {
	return r.pos == r.lineStart && strings.HasPrefix(r.text[r.pos:], marker)
}

func (r *reader) documents() (docs []*Node, err error) {
	for r.skipToContent(); r.pos < len(r.text); {
		if r.indent == ended {
			r.pos += len("---")
			if !r.atLineEnd() {
				return nil, errUncommon
			}
			r.skipToContent()
			continue
		}
		if r.anchors == nil || len(r.anchors) > 0 {
			r.anchors = map[string]anchor{}
		}
		if prose := r.prose(); prose != nil {
			return append(docs, prose), nil
		}
		doc, err := r.block(ended, 0)
		switch {
		case err != nil:
			return nil, err
		case r.indent != ended:
			return nil, r.misplaced()
		case doc != nil && doc.Kind != Null:
			docs = append(docs, doc)
		}
	}
	return docs, nil
}

// prose stops an outline at a document that is only lines of text, such as a log or a table.
func (r *reader) prose() *Node {
	if !r.outlining || !startsPlain(r.peek(0), r.peek(1)) {
		return nil
	}
	ahead := *r
	text, _, ok := ahead.scalar(inBlock)
	if !ok || !ahead.atLineEnd() {
		return nil
	}
	ahead.skipToContent()
	if ahead.indent == ended || !startsPlain(ahead.peek(0), ahead.peek(1)) {
		return nil
	}
	r.stop()
	return &Node{Kind: Scalar, Cut: true, File: r.file, Line: r.line, Text: text}
}

// misplaced is the error for a line that belongs to none of the lists and maps above it.
func (r *reader) misplaced() error {
	if !r.atDash() && !startsPlain(r.peek(0), r.peek(1)) {
		return errUncommon
	}
	return r.here().Errorf("%w: this line does not line up with the keys or dashes above it: indent it as they are", errSyntax)
}

// block reads a value that starts a line or follows a dash, inside an entry at the column parent.
func (r *reader) block(parent, depth int) (*Node, error) {
	if depth > maxDepth {
		return nil, tooDeep(r.here())
	}
	var n *Node
	var err error
	switch {
	case r.atDash():
		n, err = r.blockList(depth)
	case r.atKey():
		n, err = r.blockMap(depth)
	default:
		return r.restOfLine(parent, depth)
	}
	if err == nil && r.indent > parent {
		return nil, r.misplaced()
	}
	return n, err
}

// restOfLine reads a value that is neither a block list nor a block map.
func (r *reader) restOfLine(parent, depth int) (*Node, error) {
	n, err := r.inline(inBlock, depth)
	if err != nil {
		return nil, err
	}
	if !r.atLineEnd() {
		return nil, errUncommon
	}
	r.skipToContent()
	if r.indent > parent || r.peek(0) == '\t' { // text that goes on
		return nil, errUncommon
	}
	return n, nil
}

func (r *reader) blockList(depth int) (*Node, error) {
	list, column := r.node(List, "", r.line), r.pos-r.lineStart
	for more := true; more; more = r.indent == column && r.atDash() {
		start := r.mark()
		r.pos++
		item, err := r.entryValue(column, depth+1, false)
		if errors.Is(err, errUncommon) {
			item, err = r.pieceOfList(start, depth+1)
		}
		if err != nil {
			return nil, err
		}
		list.addItem(item)
	}
	return list, nil
}

func (r *reader) blockMap(depth int) (*Node, error) {
	m, column := mapping{node: r.node(Map, "", r.line)}, r.pos-r.lineStart
	for more := true; more; more = r.indent == column {
		r.makeRoom(&m, depth)
		start := r.mark()
		err := r.blockEntry(&m, column, depth+1)
		if errors.Is(err, errUncommon) {
			err = r.pieceOfMap(start, &m, depth+1)
		}
		if err != nil {
			return nil, err
		}
	}
	return m.node, m.finish()
}

func (r *reader) blockEntry(m *mapping, column, depth int) error {
	merges := r.skipMergeKey()
	var key *Node
	if !merges {
		text, kind, ok := r.scalar(inBlock)
		if !ok || !r.skipColon() {
			return errUncommon
		}
		key = r.node(kind, text, r.line)
	}
	value, err := r.entryValue(column, depth, true)
	switch {
	case err != nil:
		return err
	case merges:
		m.merge(value)
		return nil
	}
	return m.add(key, value)
}

// entryValue reads what follows the colon or the dash of an entry at column.
func (r *reader) entryValue(column, depth int, ofKey bool) (*Node, error) {
	r.skipSpaces()
	before, line := r.values, r.line
	name := r.name('&')
	var n *Node
	var err error
	switch {
	case !r.atLineEnd() && (ofKey || name != ""):
		if r.peek(0) == '&' {
			return nil, errUncommon
		}
		n, err = r.restOfLine(column, depth)
	case !r.atLineEnd():
		n, err = r.block(column, depth)
	default:
		n, err = r.below(column, depth, ofKey)
		if err == nil && r.values == before {
			if name != "" {
				return nil, errUncommon
			}
			n = r.node(Null, "", line)
		}
	}
	if err == nil && name != "" {
		r.define(name, n, before)
	}
	return n, err
}

// below reads a value that starts on a later line than its key or dash, if there is one.
func (r *reader) below(column, depth int, ofKey bool) (*Node, error) {
	r.skipToContent()
	switch {
	case r.peek(0) == '&':
		return nil, errUncommon
	case r.indent > column:
		return r.block(column, depth)
	case r.indent == column && r.atDash() && ofKey:
		list, err := r.blockList(depth)
		if err == nil && r.indent > column {
			return nil, r.misplaced()
		}
		return list, err
	case r.indent == column && !r.atDash() && (!ofKey || !r.atKey()): // the library takes it for the value
		return nil, errNeedsWholeFile
	}
	return nil, nil
}

func (r *reader) atKey() bool {
	start, values := r.pos, r.values
	found := r.skipMergeKey()
	if !found {
		_, _, ok := r.scalar(inBlock)
		found = ok && r.skipColon()
	}
	r.pos, r.values = start, values
	return found
}

func (r *reader) skipColon() bool {
	r.skipSpaces()
	if r.peek(0) != ':' || !r.blankAt(1) {
		return false
	}
	r.pos++
	return true
}

func (r *reader) skipMergeKey() bool {
	if !strings.HasPrefix(r.text[r.pos:], "<<: ") {
		return false
	}
	r.pos += len("<<:")
	r.values++
	return true
}
