package store

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"io"
	"slices"
)

// The layout of a bbolt file of version 2, which is in the byte order of its machine.
const (
	headerSize       = 16 // of a page: id (8), kind (2), count (2), further pages that it fills (4)
	elementSize      = 16
	bucketHeaderSize = 16 // root page (8), sequence (8)
	pageIDSize       = 8
	metaSize         = 64

	boltMagic   = 0xED0CDAED
	boltVersion = 2

	// longFreelist in a header says that the count comes before the list.
	longFreelist = 0xFFFF
)

type pageKind uint16

const (
	branchPage   pageKind = 0x01
	leafPage     pageKind = 0x02
	metaPage     pageKind = 0x04
	freelistPage pageKind = 0x10
)

var native = binary.NativeEndian

// page is a page with its header, and with the further pages that it fills.
type page []byte

func (p page) id() uint64       { return native.Uint64(p) }
func (p page) kind() pageKind   { return pageKind(native.Uint16(p[8:])) }
func (p page) count() uint64    { return uint64(native.Uint16(p[10:])) }
func (p page) overflow() uint64 { return uint64(native.Uint32(p[12:])) }

// endsAt tells whether the page is blank from there on, as bbolt leaves what it does not fill.
func (p page) endsAt(end uint64) bool {
	return bytes.Count(p[end:], []byte{0}) == len(p[end:])
}

// meta is what one of the first two pages says of the commit that wrote it.
type meta struct {
	pageSize, root, freelist, pages, commit uint64
}

// pageFile reads a file without bbolt, which trusts every page and so follows a bad one out of
// its memory or in a circle. It reads no page twice, so the file's size bounds time and memory.
type pageFile struct {
	meta
	from    io.ReaderAt
	claimed []bool
}

func badPage(id uint64, problem string) error {
	return damage{fmt.Errorf("page %d %s", id, problem)}
}

// readPageFile needs both meta pages to be sound. bbolt would ignore a bad one and open the
// commit before it, losing what was acknowledged. A kill cannot leave one half written, since
// its fields are in one sector and go out in one write.
func readPageFile(from io.ReaderAt, size, pageSize uint64) (*pageFile, error) {
	f := &pageFile{from: from}
	for id := range uint64(2) {
		m, err := readMeta(from, id, pageSize)
		if err != nil {
			return nil, err
		}
		if id == 0 || m.commit > f.commit {
			f.meta = m
		}
	}
	if f.pages > size/pageSize {
		return nil, damage{fmt.Errorf("it is cut short, at %d of %d bytes", size, f.pages*pageSize)}
	}
	f.claimed = make([]bool, f.pages)
	return f, f.claim(0, 2)
}

func readMeta(from io.ReaderAt, id, pageSize uint64) (meta, error) {
	p := make(page, max(pageSize, headerSize+metaSize))
	_, err := from.ReadAt(p, int64(id*pageSize))
	if err != nil {
		return meta{}, err
	}
	fields := p[headerSize:]
	m := meta{
		pageSize: uint64(native.Uint32(fields[8:])),
		root:     native.Uint64(fields[16:]),
		freelist: native.Uint64(fields[32:]),
		pages:    native.Uint64(fields[40:]),
		commit:   native.Uint64(fields[48:]),
	}
	sum := fnv.New64a()
	sum.Write(fields[:56])
	switch {
	case p.id() != id || p.kind() != metaPage || p.count() != 0 || p.overflow() != 0:
		return meta{}, badPage(id, "has a bad header")
	case native.Uint64(fields[56:]) != sum.Sum64():
		return meta{}, badPage(id, "fails its checksum")
	case native.Uint32(fields) != boltMagic || native.Uint32(fields[4:]) != boltVersion || m.pageSize != uint64(len(p)):
		return meta{}, badPage(id, "does not describe this file")
	}
	return m, nil
}

// claim notes that pages have a use. None may have two.
func (f *pageFile) claim(first, count uint64) error {
	if first >= f.pages || count > f.pages-first {
		return badPage(first, "reaches beyond the last page")
	}
	for id := first; id < first+count; id++ {
		if f.claimed[id] {
			return badPage(id, "is used twice")
		}
		f.claimed[id] = true
	}
	return nil
}

// read claims a page and reads it.
func (f *pageFile) read(id uint64) (page, error) {
	err := f.claim(id, 1)
	if err != nil {
		return nil, err
	}
	p := make(page, f.pageSize)
	_, err = f.from.ReadAt(p, int64(id*f.pageSize))
	switch {
	case err != nil:
		return nil, err
	case p.id() != id:
		return nil, badPage(id, "has another page's number")
	case p.overflow() == 0:
		return p, nil
	}
	err = f.claim(id+1, p.overflow())
	if err != nil {
		return nil, err
	}
	p = make(page, (1+p.overflow())*f.pageSize)
	_, err = f.from.ReadAt(p, int64(id*f.pageSize))
	return p, err
}

// claimFree claims the freelist and the pages on it, which may hold anything.
func (f *pageFile) claimFree() error {
	p, err := f.read(f.freelist)
	if err != nil {
		return err
	}
	count, at := p.count(), uint64(headerSize)
	if count == longFreelist {
		count = native.Uint64(p[at:])
		at += pageIDSize
	}
	if p.kind() != freelistPage || count > (uint64(len(p))-at)/pageIDSize || !p.endsAt(at+count*pageIDSize) {
		return badPage(f.freelist, "is not a list of free pages")
	}
	for i := range count {
		err = f.claim(native.Uint64(p[at+i*pageIDSize:]), 1)
		if err != nil {
			return err
		}
	}
	return nil
}

// checkAllClaimed finds a page that nothing points at any more.
func (f *pageFile) checkAllClaimed() error {
	if id := slices.Index(f.claimed, false); id >= 0 {
		return badPage(uint64(id), "is neither in use nor free")
	}
	return nil
}
