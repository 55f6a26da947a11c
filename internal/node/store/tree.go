package store

import (
	"bytes"
	"errors"
)

// maxDepth bounds the walk's stack. Branches fork, so no file is large enough to reach it.
const maxDepth = 64

// element is an entry of a branch, which has a child, or of a leaf, which has a value.
type element struct {
	key, value []byte
	child      uint64
	isBucket   bool
	page       uint64 // where it was found
}

// elements demands the one layout that bbolt writes: the elements, then their keys and values
// without a gap, then zeros. So the first key's position repeats the count, and a lowered
// count shows although the format has no checksum for it.
func (p page) elements(id uint64) ([]element, error) {
	if p.kind() != branchPage && p.kind() != leafPage {
		return nil, badPage(id, "is neither a branch nor a leaf")
	}
	size, next := uint64(len(p)), headerSize+p.count()*elementSize
	if next > size {
		return nil, badPage(id, "counts more records than it can hold")
	}
	all := make([]element, p.count())
	for i := range all {
		e, at := &all[i], uint64(headerSize+i*elementSize)
		word := func(n uint64) uint64 { return uint64(native.Uint32(p[at+4*n:])) }
		var flags, position, keySize, valueSize uint64
		if p.kind() == branchPage {
			position = word(0)
			keySize = word(1)
			e.child = native.Uint64(p[at+8:])
		} else {
			flags = word(0)
			position = word(1)
			keySize = word(2)
			valueSize = word(3)
		}
		end := next + keySize + valueSize
		if at+position != next {
			return nil, badPage(id, "has records that do not match their count or their sizes")
		}
		if flags > 1 || keySize == 0 || end > size {
			return nil, badPage(id, "has a record with a bad header")
		}
		e.key = p[next : next+keySize]
		e.value = p[next+keySize : end]
		e.isBucket = flags == 1
		e.page = id
		next = end
	}
	if !p.endsAt(next) {
		return nil, badPage(id, "holds more than the records that it counts")
	}
	return all, nil
}

// treeWalk visits the entries of one bucket, in the order of their keys.
type treeWalk struct {
	file  *pageFile
	visit func(element) error
	last  []byte
}

// eachInRoot visits the file's outermost buckets.
func (f *pageFile) eachInRoot(visit func(element) error) error {
	walk := treeWalk{file: f, visit: visit}
	return walk.descend(f.root, nil, 0)
}

// eachIn visits the entries of a bucket. A small one has no root page, but a leaf in its value.
func (f *pageFile) eachIn(bucket element, visit func(element) error) error {
	if !bucket.isBucket || len(bucket.value) < bucketHeaderSize {
		return badPage(bucket.page, "has a record in place of a table")
	}
	walk := treeWalk{file: f, visit: visit}
	root, inline := native.Uint64(bucket.value), page(bucket.value[bucketHeaderSize:])
	if root != 0 && len(inline) == 0 {
		return walk.descend(root, nil, 0)
	}
	if root != 0 || len(inline) < headerSize || inline.id() != 0 || inline.kind() != leafPage || inline.overflow() != 0 {
		return badPage(bucket.page, "has a table with a bad header")
	}
	all, err := inline.elements(bucket.page)
	if err != nil {
		return err
	}
	used := headerSize
	for _, e := range all {
		used += elementSize + len(e.key) + len(e.value)
	}
	if used != len(inline) {
		return badPage(bucket.page, "has a table of the wrong size")
	}
	return walk.leaf(all)
}

// descend takes the key by which the parent knows the page, or nil for a root. That must be the
// page's first key: bbolt looks for it in the parent when it writes the page again.
func (w *treeWalk) descend(id uint64, first []byte, depth int) error {
	if depth > maxDepth {
		return damage{errors.New("its pages are nested too deeply")}
	}
	p, err := w.file.read(id)
	if err != nil {
		return err
	}
	all, err := p.elements(id)
	switch {
	case err != nil:
		return err
	case len(all) == 0 && (first != nil || p.kind() == branchPage):
		return badPage(id, "is empty")
	case first != nil && !bytes.Equal(all[0].key, first):
		return badPage(id, "does not begin with the key that leads to it")
	case p.kind() == leafPage:
		return w.leaf(all)
	}
	for _, e := range all {
		err = w.descend(e.child, e.key, depth+1)
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *treeWalk) leaf(all []element) error {
	for _, e := range all {
		if bytes.Compare(e.key, w.last) <= 0 {
			return badPage(e.page, "has keys out of order")
		}
		w.last = e.key
		err := w.visit(e)
		if err != nil {
			return err
		}
	}
	return nil
}
