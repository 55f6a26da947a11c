// Package smpp reads and writes the PDUs of SMPP 3.4.
package smpp

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/codec/wire"
)

const (
	// HeaderLen is the length of a PDU with no body (3.2).
	HeaderLen = 16
	// maxLen bounds a PDU. It has room for the longest message_payload.
	maxLen = 72 << 10
	// Version is the interface_version of SMPP 3.4.
	Version = 0x34
	// MaxSequence is the last sequence_number, after which comes 1 (5.1.4).
	MaxSequence = 0x7fffffff
	// MaxShortMessage is the most octets that short_message holds.
	MaxShortMessage = 254

	maxTLVs = 256
)

// PDU is a PDU of any command. Only the fields that its command has are read and written.
type PDU struct {
	Command  Command `json:"command_id"`
	Status   Status  `json:"command_status"`
	Sequence uint32  `json:"sequence_number"`

	SystemID         string `json:"system_id"`
	Password         string `json:"password"`
	SystemType       string `json:"system_type"`
	InterfaceVersion uint8  `json:"interface_version"`
	AddrTON          uint8  `json:"addr_ton"`
	AddrNPI          uint8  `json:"addr_npi"`
	AddressRange     string `json:"address_range"`

	ServiceType        string `json:"service_type"`
	MessageID          string `json:"message_id"`
	SourceTON          uint8  `json:"source_addr_ton"`
	SourceNPI          uint8  `json:"source_addr_npi"`
	Source             string `json:"source_addr"`
	DestTON            uint8  `json:"dest_addr_ton"`
	DestNPI            uint8  `json:"dest_addr_npi"`
	Dest               string `json:"destination_addr"`
	ESMClass           uint8  `json:"esm_class"`
	ProtocolID         uint8  `json:"protocol_id"`
	Priority           uint8  `json:"priority_flag"`
	Schedule           string `json:"schedule_delivery_time"`
	Validity           string `json:"validity_period"`
	RegisteredDelivery uint8  `json:"registered_delivery"`
	ReplaceIfPresent   uint8  `json:"replace_if_present_flag"`
	DataCoding         uint8  `json:"data_coding"`
	DefaultMessageID   uint8  `json:"sm_default_msg_id"`
	ShortMessage       []byte `json:"short_message"`

	FinalDate string `json:"final_date"`
	State     State  `json:"message_state"`
	ErrorCode uint8  `json:"error_code"`

	Destinations []Destination `json:"dest_address"`
	Failures     []Failure     `json:"unsuccess_sme"`

	ESMETON uint8  `json:"esme_addr_ton"`
	ESMENPI uint8  `json:"esme_addr_npi"`
	ESME    string `json:"esme_addr"`

	TLVs []TLV `json:"-"`
}

// The parts of esm_class (5.2.12).
const (
	ESMModeMask     = 0x03
	ESMDatagram     = 0x01
	ESMTransaction  = 0x02
	ESMTypeMask     = 0x3c
	ESMReceipt      = 0x04
	ESMIntermediate = 0x20
	ESMHeader       = 0x40
	ESMReplyPath    = 0x80
)

// Error says what is wrong with a PDU, with the status that answers it.
type Error struct {
	Status Status
	Err    error
}

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// StatusOf returns the status that answers err.
func StatusOf(err error) Status {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Status
	}
	return StatusSystemError
}

func malformed(status Status, field string, offset int, err error) error {
	return &Error{status, &wire.Error{Layer: "smpp", Field: field, Offset: offset, Err: err}}
}

// Read reads one whole PDU into buf, or into a larger slice. After an *Error the stream
// cannot be framed any more.
func Read(r io.Reader, buf []byte) ([]byte, error) {
	buf = slices.Grow(buf[:0], HeaderLen)[:4]
	if _, err := io.ReadFull(r, buf); err != nil {
		return nil, err
	}
	n := binary.BigEndian.Uint32(buf)
	if n < HeaderLen || n > maxLen {
		return nil, malformed(StatusBadCommandLength, "command_length", 0, fmt.Errorf("it is %d, not %d to %d", n, HeaderLen, maxLen))
	}
	buf = slices.Grow(buf, int(n)-4)[:n]
	_, err := io.ReadFull(r, buf[4:])
	if errors.Is(err, io.EOF) {
		return nil, io.ErrUnexpectedEOF
	}
	if err != nil {
		return nil, err
	}
	return buf, nil
}

// Parse reads one whole PDU. ShortMessage and the TLVs' values alias b. After an error,
// which is an *Error, p has what was read so far.
func (p *PDU) Parse(b []byte) error {
	*p = PDU{}
	if len(b) < HeaderLen {
		return malformed(StatusBadCommandLength, "header", len(b), wire.ErrTruncated)
	}
	be := binary.BigEndian
	p.Command, p.Status, p.Sequence = Command(be.Uint32(b[4:])), Status(be.Uint32(b[8:])), be.Uint32(b[12:])
	layout, known := layouts[p.Command]
	switch n := be.Uint32(b); {
	case int64(n) != int64(len(b)):
		return malformed(StatusBadCommandLength, "command_length", 0, fmt.Errorf("it is %d, but the PDU has %d octets", n, len(b)))
	case !known:
		return malformed(StatusBadCommand, "command_id", 4, fmt.Errorf("%v is not supported", p.Command))
	case p.Command.IsResponse() && len(b) == HeaderLen: // a refusal has no body (4.1.2, 4.4.2)
		return nil
	}
	at := HeaderLen
	for _, f := range layout {
		n, err := f.parse(p, b, at)
		if err != nil {
			return err
		}
		at += n
	}
	for at < len(b) {
		if len(b)-at < 4 || int(be.Uint16(b[at+2:])) > len(b)-at-4 {
			return malformed(StatusBadTLVStream, "optional parameter", at, wire.ErrTruncated)
		}
		t := TLV{Tag(be.Uint16(b[at:])), b[at+4:][:be.Uint16(b[at+2:])]}
		if len(p.TLVs) == maxTLVs {
			return malformed(StatusBadTLVStream, "optional parameter", at, fmt.Errorf("there are more than %d", maxTLVs))
		}
		if size := tags[t.Tag].size; size > 0 && len(t.Value) != size {
			return malformed(StatusBadTLVLength, t.Tag.String(), at, fmt.Errorf("it has %d octets, not %d", len(t.Value), size))
		}
		p.TLVs, at = append(p.TLVs, t), at+4+len(t.Value)
	}
	return nil
}

func (f *slot) parse(p *PDU, b []byte, at int) (n int, err error) {
	rest := b[at:]
	switch {
	case len(rest) == 0:
		return 0, malformed(StatusBadCommandLength, f.name, at, wire.ErrTruncated)
	case f.list != nil:
		return f.list.parse(p, b, at)
	case f.octet != nil:
		*f.octet(p) = rest[0]
		return 1, nil
	case f.text != nil:
		n = bytes.IndexByte(rest, 0)
		if n < 0 {
			return 0, malformed(StatusBadCommandLength, f.name, at, wire.ErrTruncated)
		}
		if n > f.most {
			return 0, malformed(f.status, f.name, at, fmt.Errorf("it has %d characters, where at most %d fit", n, f.most))
		}
		*f.text(p) = string(rest[:n])
		return n + 1, nil
	}
	n = int(rest[0])
	if n > len(rest)-1 || n > MaxShortMessage {
		return 0, malformed(StatusBadMessageLength, "sm_length", at, fmt.Errorf("it is %d, but at most %d octets can follow", n, min(len(rest)-1, MaxShortMessage)))
	}
	p.ShortMessage = rest[1 : 1+n]
	return 1 + n, nil
}

// Append appends the wire form. It lets through a text that is too long for its field, so that
// a peer can be tested with one. After an error it returns dst as it was.
func (p *PDU) Append(dst []byte) ([]byte, error) {
	be := binary.BigEndian
	b := be.AppendUint32(be.AppendUint32(be.AppendUint32(be.AppendUint32(dst, 0), uint32(p.Command)), uint32(p.Status)), p.Sequence)
	for _, f := range p.layout() {
		var err error
		b, err = f.append(b, p)
		if err != nil {
			return dst, err
		}
	}
	for _, t := range p.TLVs {
		if len(t.Value) > 0xffff {
			return dst, fmt.Errorf("smpp: %v has %d octets, where at most 65535 fit", t.Tag, len(t.Value))
		}
		b = append(be.AppendUint16(be.AppendUint16(b, uint16(t.Tag)), uint16(len(t.Value))), t.Value...)
	}
	be.PutUint32(b[len(dst):], uint32(len(b)-len(dst)))
	return b, nil
}

func (f *slot) append(b []byte, p *PDU) ([]byte, error) {
	switch {
	case f.list != nil:
		return f.list.append(b, p)
	case f.octet != nil:
		return append(b, *f.octet(p)), nil
	case f.text != nil:
		return appendText(b, f.name, *f.text(p))
	case len(p.ShortMessage) > MaxShortMessage:
		return nil, fmt.Errorf("smpp: short_message has %d octets, where at most %d fit: use message_payload", len(p.ShortMessage), MaxShortMessage)
	}
	return append(append(b, byte(len(p.ShortMessage))), p.ShortMessage...), nil
}

func appendText(b []byte, name, text string) ([]byte, error) {
	if strings.ContainsRune(text, 0) {
		return nil, fmt.Errorf("smpp: %s has a NUL in it", name)
	}
	return append(append(b, text...), 0), nil
}

// layout is the body that p is written with.
func (p *PDU) layout() []*slot {
	mayLackBody := p.Command == SubmitSMResp || p.Command.IsResponse() && (p.Command&^responseBit).IsBind()
	if mayLackBody && p.Status != StatusOK && len(p.TLVs) == 0 {
		return nil
	}
	return layouts[p.Command]
}

// Response returns the answer to p, with an empty body.
func (p *PDU) Response(status Status) PDU {
	command := p.Command | responseBit
	if _, known := layouts[command]; !known || p.Command.IsResponse() {
		command = GenericNack
	}
	return PDU{Command: command, Status: status, Sequence: p.Sequence}
}

// Content returns message_payload if p has it, and else short_message.
func (p *PDU) Content() []byte {
	if payload, ok := p.TLV(TagMessagePayload); ok {
		return payload
	}
	return p.ShortMessage
}

// SetContent puts b where p's command has room for it.
func (p *PDU) SetContent(b []byte) {
	if len(b) > MaxShortMessage || p.Command == DataSM {
		p.Add(TagMessagePayload, b...)
	} else {
		p.ShortMessage = b
	}
}
