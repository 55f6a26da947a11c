// Package rsl codes the two messages with which a BSC has a BTS broadcast a page.
// Clauses are those of TS 48.058.
package rsl

import (
	"errors"
	"fmt"
	"slices"

	"github.com/smslab/smslab/internal/codec/codename"
	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/sms/cbs"
)

// Port is where a BSC takes RSL in A-bis over IP.
const Port = 3003

// Type is a message type (9.2).
type Type uint8

// The message types.
const (
	BroadcastRequest Type = 0x17 // one ready block (8.5.7)
	BroadcastCommand Type = 0x1D // a page, which the BTS splits (8.5.8)
)

// TypeNames has the standard's names, with hyphens for spaces so that each is one word.
var TypeNames = codename.Table[Type]{BroadcastRequest: "SMS-BROADCAST-REQUEST", BroadcastCommand: "SMS-BROADCAST-COMMAND"}

func (t Type) String() string                   { return TypeNames.Name(t) }
func (t Type) MarshalText() ([]byte, error)     { return []byte(t.String()), nil }
func (t *Type) UnmarshalText(text []byte) error { return TypeNames.Parse(t, text) }

// Command says what the BTS is to do with a page (9.3.41).
type Command uint8

// The commands.
const (
	Normal   Command = 0
	Schedule Command = 8
	Default  Command = 14 // send it whenever there is nothing else
	Null     Command = 15
)

var commandNames = codename.Table[Command]{Normal: "normal", Schedule: "schedule", Default: "default", Null: "null"}

func (c Command) String() string                   { return commandNames.Name(c) }
func (c Command) MarshalText() ([]byte, error)     { return []byte(c.String()), nil }
func (c *Command) UnmarshalText(text []byte) error { return commandNames.Parse(c, text) }

// CBCH is the channel number that osmo-bsc gives a broadcast: the SDCCH/4 of timeslot 0.
// The cell broadcast channel has none of its own (9.3.1).
const CBCH = 0x20

const (
	commonChannel = 0x0C // the message discriminator
	noDefaultBit  = 0x08 // of the command type

	ieChannelNumber = 0x01
	ieInformation   = 0x24
	ieCommandType   = 0x29
	ieMessage       = 0x2A
	ieChannel       = 0x2E
)

// Message is an SMS BROADCAST REQUEST or COMMAND.
type Message struct {
	Type          Type  `json:"messageType"`
	ChannelNumber uint8 `json:"channelNumber"`
	// Block is a request's block.
	Block []byte `json:"smscbInformation,omitzero"`
	// Command, BlockCount (1 to 4) and Page are a command's.
	Command    Command `json:"command,omitzero"`
	BlockCount uint8   `json:"blocks,omitzero"`
	Page       []byte  `json:"smscbMessage,omitzero"`
	// NoDefault has a Default command go back to null messages.
	NoDefault bool `json:"defaultBroadcastNull,omitzero"`
	Extended  bool `json:"extendedChannel,omitzero"`
}

// Requests returns the four messages that broadcast a coded page.
func Requests(page []byte, extended bool) (requests [4]Message) {
	for i, block := range cbs.Blocks(page) {
		requests[i] = Message{Type: BroadcastRequest, ChannelNumber: CBCH, Block: block[:], Extended: extended}
	}
	return requests
}

// NewCommand returns the one message that broadcasts a coded page.
func NewCommand(page []byte, extended bool) Message {
	return Message{Type: BroadcastCommand, ChannelNumber: CBCH, BlockCount: 4, Page: page, Extended: extended}
}

// Blocks returns what a BTS sends of a page on getting m: a request's block, or a
// normal command's page in blocks.
func (m *Message) Blocks() []cbs.Block {
	switch {
	case m.Type == BroadcastRequest && len(m.Block) == cbs.BlockSize:
		return []cbs.Block{cbs.Block(m.Block)}
	case m.Type == BroadcastCommand && m.Command == Normal && m.BlockCount >= 1 && m.BlockCount <= 4:
		blocks := cbs.Blocks(m.Page)
		blocks[m.BlockCount-1][0] |= 0x10 // the last block bit (TS 44.012 3.3.1)
		return blocks[:m.BlockCount]
	}
	return nil
}

func (m *Message) check() error {
	switch {
	case TypeNames[m.Type] == "":
		return fmt.Errorf("message type 0x%02X is not of cell broadcast", uint8(m.Type))
	case m.Type == BroadcastRequest && len(m.Block) != cbs.BlockSize:
		return fmt.Errorf("the block has %d octets, not %d", len(m.Block), cbs.BlockSize)
	case m.Type == BroadcastRequest && m.Block[0] == cbs.BlockSize: // Parse would take it for a length
		return fmt.Errorf("the block type 0x%02X is not of cell broadcast (TS 44.012 3.3.1)", m.Block[0])
	case m.Type == BroadcastCommand && (m.BlockCount < 1 || m.BlockCount > 4):
		return errors.New("a command needs a count of 1 to 4 blocks")
	case len(m.Page) > cbs.PageSize:
		return fmt.Errorf("the page has %d octets, more than %d", len(m.Page), cbs.PageSize)
	}
	return nil
}

// Append appends m.
func (m *Message) Append(dst []byte) ([]byte, error) {
	if err := m.check(); err != nil {
		return dst, fmt.Errorf("rsl: %w", err)
	}
	dst = append(dst, commonChannel, byte(m.Type), ieChannelNumber, m.ChannelNumber)
	if m.Type == BroadcastRequest {
		dst = append(append(dst, ieInformation), m.Block...) // it has no length (9.3.36)
	} else {
		command := byte(m.Command)<<4 | m.BlockCount&3 // 0 is four blocks
		if m.NoDefault {
			command |= noDefaultBit
		}
		dst = append(dst, ieCommandType, command, ieMessage, byte(len(m.Page)))
		dst = append(dst, m.Page...)
	}
	if m.Extended {
		dst = append(dst, ieChannel, 1)
	}
	return dst, nil
}

// ForWireshark returns a coded message as Wireshark can read it. Against 9.3.36, it wants a
// length before a request's block.
func ForWireshark(b []byte) []byte {
	const blockAt = 5
	if len(b) <= blockAt || Type(b[1]) != BroadcastRequest || b[blockAt-1] != ieInformation || b[blockAt] == cbs.BlockSize {
		return b
	}
	return slices.Concat(b[:blockAt], []byte{cbs.BlockSize}, b[blockAt:])
}

// Is tells whether b starts like one of this package's messages.
func Is(b []byte) bool { return len(b) >= 2 && b[0]&^1 == commonChannel && TypeNames[Type(b[1])] != "" }

// Parse reads a message. Block and Page point into b.
func (m *Message) Parse(b []byte) error {
	*m = Message{}
	fault := func(field string, at int, err error) error {
		return &wire.Error{Layer: "rsl", Field: field, Offset: at, Err: err}
	}
	if len(b) < 2 {
		return fault("header", len(b), wire.ErrTruncated)
	}
	if m.Type = Type(b[1]); !Is(b) {
		return fault("header", 0, fmt.Errorf("%X is no SMS BROADCAST REQUEST (0C17) or COMMAND (0C1D)", b[:2]))
	}
	var ids []byte
	for at := 2; at < len(b); at += 2 {
		ids = append(ids, b[at])
		if at+1 == len(b) {
			return fault("element", at, wire.ErrTruncated)
		}
		switch id, v := b[at], b[at+1]; {
		case id == ieChannelNumber:
			m.ChannelNumber = v
		case id == ieChannel:
			m.Extended = v&0x0F == 1
		case id == ieCommandType && m.Type == BroadcastCommand:
			m.Command, m.BlockCount, m.NoDefault = Command(v>>4), (v-1)&3+1, v&noDefaultBit != 0
		case id == ieInformation && m.Type == BroadcastRequest && v != cbs.BlockSize:
			// 9.3.36 has no length here, but captures made for Wireshark have. No block starts with 23.
			end := at + 1 + cbs.BlockSize
			if end > len(b) {
				return fault("element", at, wire.ErrTruncated)
			}
			m.Block, at = b[at+1:end], end-2
		case id == ieInformation && m.Type == BroadcastRequest, id == ieMessage && m.Type == BroadcastCommand:
			end := at + 2 + int(v)
			if end > len(b) {
				return fault("element", at, wire.ErrTruncated)
			}
			if id == ieInformation {
				m.Block = b[at+2 : end]
			} else {
				m.Page = b[at+2 : end]
			}
			at += int(v)
		default:
			return fault("element", at, fmt.Errorf("0x%02X has no place in %s", id, m.Type))
		}
	}
	if err := m.check(); err != nil {
		return fault("message", len(b), err)
	}
	if err := checkElements(m.Type, ids); err != nil {
		return fault("message", len(b), err)
	}
	return nil
}

// checkElements refuses elements that are missing, repeated or out of sequence (7.5).
func checkElements(t Type, ids []byte) error {
	mandatory := []byte{ieChannelNumber, ieCommandType, ieMessage}
	if t == BroadcastRequest {
		mandatory = []byte{ieChannelNumber, ieInformation}
	}
	if slices.Equal(ids, mandatory) || slices.Equal(ids, append(mandatory, ieChannel)) {
		return nil
	}
	return fmt.Errorf("its elements are [% .8X], and %s needs [% X] in that order, which %X may follow", ids, t, mandatory, ieChannel)
}
