package yamlx

import (
	"errors"
	"slices"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"

	"github.com/smslab/smslab/internal/text/lazy"
	"github.com/smslab/smslab/internal/text/textfile"
)

var (
	errTabs         = errors.New("YAML is not indented with tabs: use spaces")
	errBareVariable = errors.New(`inside { } or [ ], a value with ${...} needs quotes, like {to: "${who}"}`)
)

// readAll reads any YAML, through a library that takes about 500 octets for each token, and
// time by the square of a map's length. depth is 0 for a file, and that of its entries for a piece.
func (b *builder) readAll(text string, depth int) ([]*Node, error) {
	if len(text) > smallFile {
		if err := b.checkHead(text[:smallFile]); err != nil {
			return nil, err
		}
	}
	var docs []*Node
	for _, tokens := range splitDocuments(lexer.Tokenize(text)) {
		if err := b.checkTokens(tokens); err != nil {
			return nil, err
		}
		file, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
		if err != nil {
			return nil, b.explain(err, tokens[0])
		}
		for _, doc := range file.Docs {
			if _, directive := doc.Body.(*ast.DirectiveNode); directive || doc.Body == nil {
				continue
			}
			if depth == 0 {
				b.anchors = map[string]anchor{}
			}
			n, err := b.build(doc.Body, max(depth-1, 0))
			if err != nil {
				return nil, err
			}
			if n.Kind != Null {
				docs = append(docs, n)
			}
		}
	}
	return docs, nil
}

// checkHead finds a fault at the start of a long text, before the library takes in all of it.
func (b *builder) checkHead(text string) error {
	head := lexer.Tokenize(text)
	for _, tokens := range splitDocuments(head[:max(len(head)-1, 0)]) { // the last may be cut short
		if err := b.checkTokens(tokens); err != nil {
			return err
		}
		_, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
		bad, ok := errors.AsType[yaml.Error](err)
		if ok && slices.Contains(tokens[:max(len(tokens)-maxDepth, 0)], bad.GetToken()) && !unfinished(errors.New(bad.GetMessage()), 0) {
			return b.explain(err, tokens[0])
		}
	}
	return nil
}

// explain places an error of the parser, in a document that starts with first.
func (b *builder) explain(err error, first *token.Token) error {
	bad, ok := errors.AsType[yaml.Error](err)
	switch {
	case !ok:
		return b.at(first).Errorf("%w: %w", errSyntax, err)
	case strings.Contains(bad.GetMessage(), "'\t'"):
		return b.at(bad.GetToken()).Errorf("%w", errTabs)
	case strings.HasPrefix(strings.TrimSpace(bad.GetToken().Origin), "`"):
		return b.at(bad.GetToken()).Errorf("YAML allows no backquote here: remove a ``` line that came with a copy, or put the text in quotes")
	case strings.HasPrefix(bad.GetMessage(), "mapping value is not allowed"):
		return b.at(bad.GetToken()).Errorf("%w: %s: put text that has a colon in quotes, or give each key a line", errSyntax, bad.GetMessage())
	}
	return b.at(bad.GetToken()).Errorf("%w: %s", errSyntax, bad.GetMessage())
}

// splitDocuments cuts at each ---, because the parser drops whatever follows an empty
// document. Comments and directives are left out.
func splitDocuments(tokens token.Tokens) (docs []token.Tokens) {
	var doc token.Tokens
	directiveLine := 0
	for _, t := range tokens {
		switch {
		case t.Type == token.DirectiveType && t.Position.Column == 1:
			directiveLine = t.Position.Line
		case t.Type == token.CommentType || t.Position.Line == directiveLine:
		case t.Type != token.DocumentHeaderType && t.Type != token.DocumentEndType:
			doc = append(doc, t)
		case doc != nil:
			docs, doc = append(docs, doc), nil
		}
	}
	if doc != nil {
		docs = append(docs, doc)
	}
	return docs
}

func (b *builder) at(t *token.Token) *Node {
	n := &Node{File: b.file, Line: b.linesAbove + 1}
	if t != nil && t.Position != nil {
		n.Line = b.linesAbove + t.Position.Line
	}
	return n
}

var (
	innerTab = lazy.Regexp(`\S *\t[ \t]*\S`)
	// One where YAML needs a space: as indentation, or after a key or a dash.
	strayNoBreakSpace = lazy.Regexp(`^(-|[\w-]+:)?\x{A0}`)
)

// checkTokens refuses deep nesting before the parser, whose memory grows with its square,
// and slips that it would misread or explain badly.
func (b *builder) checkTokens(tokens token.Tokens) error {
	flow, block, line := 0, 0, 0
	for _, t := range tokens {
		if t.Position.Line != line {
			block, line = 0, t.Position.Line
		}
		if err := textfile.Check(t.Value); err != nil {
			return b.at(t).Errorf("%w", err)
		}
		if t.Type == token.StringType && strings.Contains(t.Value, "\u00a0") && strayNoBreakSpace().MatchString(t.Value) {
			return b.at(t).Errorf("a no-break space (U+00A0), which often comes from copying a web page: type a plain space, or put the text in quotes")
		}
		switch t.Type {
		case token.SequenceStartType, token.MappingStartType:
			flow++
		case token.SequenceEndType, token.MappingEndType:
			flow--
		case token.SequenceEntryType, token.MappingKeyType:
			block++
		}
		if flow > 1 && t.Type == token.MappingStartType && t.Prev != nil && strings.HasSuffix(t.Prev.Value, "$") ||
			flow > 0 && t.Type == token.StringType && strings.Contains(t.Value, "${") {
			return b.at(t).Errorf("%w", errBareVariable)
		}
		if t.Type == token.StringType && strings.Contains(t.Origin, "\t") && innerTab().MatchString(t.Origin) && !strings.Contains(t.Value, "\t") {
			return b.at(t).Errorf("a tab inside text needs quotes around the text") // the lexer drops it
		}
		if flow+block > maxDepth {
			return tooDeep(b.at(t))
		}
	}
	return nil
}

func (b *builder) build(from ast.Node, depth int) (*Node, error) {
	if from == nil {
		return b.at(nil), nil
	}
	n := b.at(from.GetToken())
	if depth > maxDepth {
		return nil, tooDeep(n)
	}
	b.values++
	switch from := from.(type) {
	case *ast.NullNode:
		if from.Token.Type != token.ImplicitNullType {
			n.Text = from.Token.Value
		}
	case *ast.LiteralNode:
		n.Kind, n.Text = Scalar, from.Value.Value
	case *ast.MappingKeyNode:
		return b.build(from.Value, depth)
	case *ast.TagNode:
		if !strings.HasPrefix(from.Start.Value, "!!") {
			return nil, n.Errorf("%q is a YAML tag: put text that starts with ! in quotes", from.Start.Value)
		}
		return b.build(from.Value, depth)
	case *ast.AnchorNode:
		before := b.values
		value, err := b.build(from.Value, depth)
		b.define(from.Name.GetToken().Value, value, before)
		return value, err
	case *ast.AliasNode:
		return b.alias(n, from.Value.GetToken().Value)
	case *ast.SequenceNode:
		n.Kind = List
		for _, v := range from.Values {
			item, err := b.build(v, depth+1)
			if err != nil {
				return nil, err
			}
			n.addItem(item)
		}
	case *ast.MappingNode:
		return n, b.fillMap(n, from.Values, depth)
	case *ast.MappingValueNode:
		return n, b.fillMap(n, []*ast.MappingValueNode{from}, depth)
	default:
		n.Kind, n.Text = Scalar, from.GetToken().Value
	}
	return n, nil
}

func (b *builder) fillMap(n *Node, entries []*ast.MappingValueNode, depth int) error {
	n.Kind = Map
	m := mapping{node: n}
	for _, e := range entries {
		key, err := b.build(e.Key, depth+1)
		if err != nil {
			return err
		}
		value, err := b.build(e.Value, depth+1)
		if err != nil {
			return err
		}
		if e.Key.IsMergeKey() {
			m.merge(value)
		} else if err := m.add(key, value); err != nil {
			return err
		}
	}
	return m.finish()
}
