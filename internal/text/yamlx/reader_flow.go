package yamlx

// inline reads a scalar, an alias, or what stands in [ ] or { }.
func (r *reader) inline(where place, depth int) (*Node, error) {
	if depth > maxDepth {
		return nil, tooDeep(r.here())
	}
	switch r.peek(0) {
	case '[':
		return r.flowList(depth)
	case '{':
		return r.flowMap(depth)
	case '*':
		name := r.name('*')
		if name == "" {
			return nil, errUncommon
		}
		r.values++
		n, err := r.alias(r.here(), name)
		if r.room <= 0 {
			return nil, err
		}
		return n, err
	case '&':
		return r.anchored(where, depth)
	}
	text, kind, ok := r.scalar(where)
	if !ok {
		return nil, errUncommon
	}
	return r.node(kind, text, r.line), nil
}

func (r *reader) anchored(where place, depth int) (*Node, error) {
	before := r.values
	name := r.name('&')
	r.skipSpaces()
	if name == "" || where == inBlock || r.peek(0) == '&' {
		return nil, errUncommon
	}
	n, err := r.inline(inFlow, depth)
	if err == nil {
		r.define(name, n, before)
	}
	return n, err
}

// flowEntries calls entry for each one between the bracket at pos and closer.
func (r *reader) flowEntries(closer byte, entry func() error) error {
	opener, line := r.peek(0), r.line
	r.pos++
	for separated := true; ; {
		r.skipToContent()
		switch c := r.peek(0); {
		case r.indent == ended:
			at := Node{File: r.file, Line: line}
			return at.Errorf("%w: this %c is never closed: add %c", errSyntax, opener, closer)
		case c == closer:
			r.pos++
			return nil
		case c == ',' && !separated:
			r.pos++
			separated = true
		case c == ',' && closer == '}', c == '}' && r.openMaps == 0: // the library may ignore the one, and take the other for text
			return errUncommon
		case c == ',', c == ']', c == '}':
			return r.here().Errorf("%w: unexpected %c inside the %c of line %d: remove it, or close that with %c", errSyntax, c, opener, line, closer)
		case !separated:
			return errUncommon
		default:
			if err := entry(); err != nil {
				return err
			}
			separated = false
		}
	}
}

func (r *reader) flowList(depth int) (*Node, error) {
	list := r.node(List, "", r.line)
	return list, r.flowEntries(']', func() error {
		first := r.peek(0)
		item, err := r.inline(inFlow, depth+1)
		if err == nil && startsPlain(first, 'a') && r.skipColon() {
			item, err = r.pair(item, depth+1)
		}
		list.addItem(item)
		return err
	})
}

// pair reads the rest of a map of one key that stands in a list without braces.
func (r *reader) pair(key *Node, depth int) (*Node, error) {
	line := r.line
	m := mapping{node: r.node(Map, "", line)}
	r.skipSpaces()
	if r.peek(0) == '&' {
		return nil, errUncommon
	}
	value, err := r.inline(inFlow, depth+1)
	if err != nil {
		return nil, err
	}
	r.skipSpaces()
	if r.line != line || r.peek(0) != ',' && r.peek(0) != ']' {
		return nil, errUncommon
	}
	return m.node, m.add(key, value)
}

func (r *reader) flowMap(depth int) (*Node, error) {
	m := mapping{node: r.node(Map, "", r.line)}
	r.openMaps++
	err := r.flowEntries('}', func() error {
		r.makeRoom(&m, depth)
		return r.flowEntry(&m, depth+1)
	})
	r.openMaps--
	if err != nil {
		return nil, err
	}
	return m.node, m.finish()
}

func (r *reader) flowEntry(m *mapping, depth int) error {
	if r.skipMergeKey() {
		r.skipSpaces()
		value, err := r.inline(afterKey, depth)
		m.merge(value)
		return err
	}
	text, kind, ok := r.scalar(inFlow)
	if !ok {
		return errUncommon
	}
	key := r.node(kind, text, r.line)
	r.skipSpaces()
	if r.peek(0) == ':' && r.peek(1) != '/' {
		r.pos++
		r.skipSpaces()
	} else if r.peek(0) != ',' && r.peek(0) != '}' {
		return errUncommon
	}
	if r.peek(0) == ',' || r.peek(0) == '}' {
		return m.add(key, r.node(Null, "", r.line))
	}
	value, err := r.inline(afterKey, depth)
	if err != nil {
		return err
	}
	return m.add(key, value)
}
