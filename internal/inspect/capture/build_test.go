package capture

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"slices"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/smslab/smslab/internal/inspect/observed"
)

func u16(n int) []byte { return be.AppendUint16(nil, uint16(n)) }
func u32(n int) []byte { return be.AppendUint32(nil, uint32(n)) }

// beat is an M3UA BEAT whose data is n times one octet.
func beat(octet byte, n int) []byte {
	return slices.Concat([]byte{1, 0, 3, 3}, u32(12+n), u16(9), u16(4+n), bytes.Repeat([]byte{octet}, n))
}

func dataChunk(flags byte, tsn, ppid int, data []byte) []byte {
	return slices.Concat([]byte{0, flags}, u16(16+len(data)), u32(tsn), u32(0), u32(ppid), data, make([]byte, -len(data)&3))
}

func sctpPacket(chunks ...[]byte) []byte {
	b := slices.Concat(u16(4000), u16(4001), u32(77), u32(0), slices.Concat(chunks...))
	binary.LittleEndian.PutUint32(b[8:], crc32.Checksum(b, castagnoli))
	return b
}

func tcpSegment(seq int, data []byte) []byte {
	return slices.Concat(u16(4000), u16(4001), u32(seq), u32(0), []byte{5 << 4, 0x18}, u16(1000), u32(0), data)
}

func ipv4Packet(protocol byte, fragment int, payload []byte) []byte {
	return slices.Concat([]byte{0x45, 0}, u16(20+len(payload)), u16(1), u16(fragment), []byte{64, protocol, 0, 0, 192, 0, 2, 1, 192, 0, 2, 2}, payload)
}

func ipv6Packet(next byte, payload []byte) []byte {
	host := func(n byte) []byte { return []byte{0x20, 0x01, 0x0d, 0xb8, 15: n} }
	return slices.Concat(u32(6<<28), u16(len(payload)), []byte{next, 64}, host(1), host(2), payload)
}

func overSCTP(chunks ...[]byte) []byte { return ipv4Packet(132, 0, sctpPacket(chunks...)) }

func file(t testing.TB, ng bool, link layers.LinkType, frames ...[]byte) []byte {
	t.Helper()
	var out bytes.Buffer
	classic := pcapgo.NewWriter(&out)
	write, flush := classic.WritePacket, func() error { return nil }
	var err error
	if ng {
		var w *pcapgo.NgWriter
		w, err = pcapgo.NewNgWriter(&out, link)
		write, flush = w.WritePacket, w.Flush
	} else {
		err = classic.WriteFileHeader(1<<16, link)
	}
	for i, frame := range frames {
		err = errors.Join(err, write(gopacket.CaptureInfo{Timestamp: time.Unix(int64(i), 0), CaptureLength: len(frame), Length: len(frame)}, frame))
	}
	if err = errors.Join(err, flush()); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func readAll(b []byte) (all []observed.Message, err error) {
	r, err := NewReader(bytes.NewReader(b))
	for err == nil {
		var m observed.Message
		if m, err = r.Next(); err == nil {
			all = append(all, m)
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return all, err
}
