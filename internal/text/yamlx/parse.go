package yamlx

import (
	"errors"
	"fmt"

	"github.com/smslab/smslab/internal/text/textfile"
)

// Limits on one file.
const (
	MaxSize    = 8 << 20 // octets
	maxAliased = 200_000 // values that aliases stand for
	maxDepth   = 64      // lists and maps inside each other
)

const (
	smallFile   = 64 << 10 // octets that the library reads at little cost, whatever they are
	outlineSize = 50_000   // values
)

// Outline is the start of a large file. Whatever lacks a part of its content is marked as Cut.
type Outline struct {
	Docs   []*Node
	Values int    // the least that the file has, with aliases written out
	Text   string // all of it
}

// Parse returns the documents of a file, less the empty ones. Errors name the file as name.
// With an error, it may still return the documents as they were probably meant, to look for more mistakes in.
func Parse(name string, data []byte) ([]*Node, error) {
	return ParseVetted(name, data, func(Outline) error { return nil })
}

// ParseVetted is Parse, but lets vet refuse a large file by its outline, since the whole tree
// can be a hundred times the size of the text.
func ParseVetted(name string, data []byte, vet func(Outline) error) ([]*Node, error) {
	if len(data) > MaxSize {
		return nil, fmt.Errorf("%s: larger than %d MiB: split it", name, MaxSize>>20)
	}
	text, err := textfile.Decode(data)
	if bad, ok := errors.AsType[*textfile.Error](err); ok {
		return nil, &Error{File: name, Line: bad.Line, Err: errors.New(bad.Cause)}
	}
	if len(text) > smallFile {
		docs, err := readLarge(name, text, vet)
		if !errors.Is(err, errUncommon) && !errors.Is(err, errNeedsWholeFile) {
			return docs, err
		}
	}
	b := builder{file: name}
	docs, err := b.readAll(text, 0)
	if err != nil && len(text) <= smallFile {
		return proofread(name, text, err)
	}
	return docs, err
}

func readLarge(name, text string, vet func(Outline) error) ([]*Node, error) {
	r := newReader(name, text, outlineSize)
	docs, err := r.documents()
	if errors.Is(err, errSyntax) && acceptedInContext(text, err) {
		return nil, errNeedsWholeFile
	}
	if err != nil || r.values < outlineSize && !r.stopped {
		return docs, err
	}
	err = vet(Outline{docs, r.values, text})
	if err != nil {
		return nil, err
	}
	return newReader(name, text, unlimited).documents()
}

// ParseBuiltIn is Parse for a file of smslab's own. It takes the quick reader at any size,
// since a test shows that the library reads those files alike.
func ParseBuiltIn(name, text string) ([]*Node, error) {
	docs, err := newReader(name, text, unlimited).documents()
	if err != nil {
		return Parse(name, []byte(text))
	}
	return docs, nil
}
