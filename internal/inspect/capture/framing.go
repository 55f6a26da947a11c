package capture

import (
	"net/netip"

	"github.com/smslab/smslab/internal/inspect/observed"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/proto/rsl"
	"github.com/smslab/smslab/internal/proto/smpp"
)

// framing is how a protocol cuts a TCP stream into messages.
type framing struct {
	layer  observed.Layer
	header int
	// length is that of the message that b starts with, or 0 if it starts with something else.
	length func(b []byte) int
}

var (
	m3uaFraming = &framing{observed.M3UA, 8, m3uaLength}
	cbspFraming = &framing{observed.CBSP, 4, cbspLength}
	ipaFraming  = &framing{observed.RSL, ipaHeader, ipaLength}
	smppFraming = &framing{observed.SMPP, smpp.HeaderLen, smppLength}
)

// framingOf tells what a stream carries from its ports and its first data, or is nil.
func (r *Reader) framingOf(ends [2]netip.AddrPort, data []byte) *framing {
	on := func(port uint16) bool { return r.Broadcast && (ends[0].Port() == port || ends[1].Port() == port) }
	back, _ := r.streams.Use([2]netip.AddrPort{ends[1], ends[0]})
	switch {
	case smppLength(data) > 0 || back != nil && back.framing == smppFraming:
		return smppFraming
	case on(cbsp.Port) && m3uaLength(data) != len(data): // a client of M3UA may get that port by chance
		return cbspFraming
	case m3uaLength(data) > 0 || len(data) < 8 && data[0] == 1:
		return m3uaFraming
	case ends[0].Port() == smppPort || ends[1].Port() == smppPort:
		return smppFraming
	case on(rsl.Port):
		return ipaFraming
	case r.Broadcast && len(data) > cbspFraming.header && cbspLength(data) == len(data):
		return cbspFraming
	}
	return nil
}

// RFC 4666 3.1.
func m3uaLength(b []byte) int {
	if len(b) < 8 || b[2] > 4 && b[2] != 9 || b[3] > 6 {
		return 0
	}
	return xuaLength(b)
}

// xuaLength reads the header that M3UA, M2UA and SUA share.
func xuaLength(b []byte) int {
	if len(b) < 8 || b[0] != 1 || b[1] != 0 {
		return 0
	}
	if length := be.Uint32(b[4:]); length >= 8 && length <= maxMessage {
		return int(length)
	}
	return 0
}

func cbspLength(b []byte) int {
	if len(b) < 4 || cbsp.TypeNames[cbsp.Type(b[0])] == "" {
		return 0
	}
	if length := 4 + int(be.Uint32(b)&0xFFFFFF); length <= cbsp.MaxSize {
		return length
	}
	return 0
}

// A-bis over IP puts a length and a stream before each message.
const (
	ipaHeader     = 3
	ipaLongest    = 1 << 10
	ipaLastRSL    = 0x3F // RSL's streams are numbered by transceiver
	ipaOwnStreams = 0xEE // from here: extensions, SCCP, connection management and OML
)

func ipaLength(b []byte) int {
	if len(b) < ipaHeader || be.Uint16(b) == 0 || be.Uint16(b) > ipaLongest || b[2] > ipaLastRSL && b[2] < ipaOwnStreams {
		return 0
	}
	return ipaHeader + int(be.Uint16(b))
}

// emitFramed gives a stream's message. Of A-bis, only those of cell broadcast count.
func (r *Reader) emitFramed(f *framing, b []byte) {
	switch {
	case f != ipaFraming:
		r.emit(f.layer, b)
	case b[2] <= ipaLastRSL && rsl.Is(b[ipaHeader:]):
		r.emit(observed.RSL, b[ipaHeader:])
	default:
		r.skip(otherAbis)
	}
}
