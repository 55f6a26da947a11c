// Package capture reads the signalling messages out of pcap and pcapng files.
package capture

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net/netip"
	"slices"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/smslab/smslab/internal/inspect/observed"
	"github.com/smslab/smslab/internal/recent"
)

// errNotCapture is NewReader's error for a file of another kind.
var errNotCapture = errors.New("not a pcap or pcapng file")

const (
	maxFrame  = 1 << 20
	gzipMagic = "\x1f\x8b"
	ngMagic   = "\x0a\x0d\x0d\x0a"
)

// Is tells whether the first four octets of a file are those of a capture, or of gzip.
func Is(head []byte) bool {
	if len(head) < 4 {
		return false
	}
	magics := []uint32{0xa1b2c3d4, 0xa1b23c4d, 0xd4c3b2a1, 0x4d3cb2a1, 0x0a0d0d0a}
	return bytes.HasPrefix(head, []byte(gzipMagic)) || slices.Contains(magics, binary.BigEndian.Uint32(head))
}

// Reader gives a capture's messages in order, each once however often it was sent. Its
// memory does not grow with the file.
type Reader struct {
	// Broadcast, set before the first Next, adds the messages of cell broadcast.
	Broadcast bool

	file interface {
		ZeroCopyReadPacketData() ([]byte, gopacket.CaptureInfo, error)
	}
	link layers.LinkType // of a pcap file; in pcapng each frame has its own
	err  error

	at    observed.Message // the time, frame and addresses of what is being read
	ready []observed.Message
	gap   bool // since the latest message

	knownLink bool
	skipped   map[kind]int
	extended  bool // the format of the latest MTP2 unit

	datagrams recent.Map[datagramID, *datagram]
	seen      recent.Map[chunkID, uint32]
	senders   recent.Map[chunkID, struct{}] // directions of associations, with no TSN
	fragments recent.Map[chunkID, *fragment]
	streams   recent.Map[[2]netip.AddrPort, *stream]
	starts    recent.Map[[2]netip.AddrPort, segment] // of streams, too short to tell what they carry
}

// NewReader reads the header of a pcap or pcapng file, which may be compressed with gzip.
func NewReader(in io.Reader) (*Reader, error) {
	buffered := bufio.NewReaderSize(in, 1<<16)
	head, err := buffered.Peek(4)
	if bytes.HasPrefix(head, []byte(gzipMagic)) {
		unzipped, zipErr := gzip.NewReader(buffered)
		if zipErr != nil {
			return nil, fileError(zipErr, 0)
		}
		buffered = bufio.NewReaderSize(unzipped, 1<<16)
		head, err = buffered.Peek(4)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, fileError(err, 0)
	}
	if !Is(head) || bytes.HasPrefix(head, []byte(gzipMagic)) {
		return nil, errNotCapture
	}
	r := &Reader{skipped: map[kind]int{}}
	r.datagrams.Limit, r.seen.Limit, r.fragments.Limit, r.streams.Limit = maxDatagrams, maxSeen, maxFragments, maxStreams
	r.senders.Limit, r.starts.Limit = maxStreams, maxStreams
	if string(head) == ngMagic {
		r.file, err = pcapgo.NewNgReader(buffered, pcapgo.NgReaderOptions{WantMixedLinkType: true})
	} else {
		var file *pcapgo.Reader
		file, err = pcapgo.NewReader(buffered)
		if err == nil {
			file.SetSnaplen(maxFrame)
			r.file, r.link = file, file.LinkType()
		}
	}
	if err != nil {
		return nil, fileError(err, 0)
	}
	return r, nil
}

// Next returns the next message, or io.EOF after the last. A damaged file gives all the
// messages before the damage, and then an error.
func (r *Reader) Next() (observed.Message, error) {
	for len(r.ready) == 0 {
		if r.err != nil {
			return observed.Message{}, r.err
		}
		r.readFrame()
	}
	m := r.ready[0]
	r.ready = r.ready[1:]
	return m, nil
}

func (r *Reader) readFrame() {
	data, info, err := r.file.ZeroCopyReadPacketData()
	if err != nil {
		r.flushStreams()
		r.skipMany(lostFragments, r.fragments.Len()+r.datagrams.Len())
		switch {
		case !errors.Is(err, io.EOF) || info.CaptureLength > 0:
			r.err = fileError(err, r.at.Frame)
		case r.at.Frame > 0 && !r.knownLink:
			r.err = fmt.Errorf("%s. smslab does not read such links: capture on an Ethernet interface or on \"any\", or use Export PDUs in Wireshark", r.Seen())
		default:
			r.err = io.EOF
		}
		return
	}
	link := r.link
	if len(info.AncillaryData) > 0 {
		link, _ = info.AncillaryData[0].(layers.LinkType)
	}
	r.at = observed.Message{Time: info.Timestamp, Frame: r.at.Frame + 1, Cut: info.CaptureLength < info.Length}
	if r.frame(link, data) {
		r.knownLink = true
	} else {
		r.skip(otherLink(link))
	}
}

func (r *Reader) emit(layer observed.Layer, data []byte) {
	m := r.at
	m.Layer, m.Data = layer, bytes.Clone(data)
	if layer == observed.SMPP {
		hidePassword(m.Data)
	} else {
		m.Gap, r.gap = r.gap, false
	}
	r.ready = append(r.ready, m)
}

func fileError(err error, frames int) error {
	where := "before its first frame"
	if frames > 0 {
		where = fmt.Sprintf("after frame %d", frames)
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("the capture is cut off %s: it was still being written, or was copied in part", where)
	}
	return fmt.Errorf("the capture cannot be read %s: %w", where, err)
}

// What a reader remembers: at least these many of each, and at most twice as many.
const (
	maxDatagrams = 128     // IP datagrams that lack a fragment
	maxSeen      = 1 << 15 // SCTP chunks, to know their retransmissions
	maxFragments = 256     // parts of SCTP messages
	maxStreams   = 256     // directions of TCP connections
)
