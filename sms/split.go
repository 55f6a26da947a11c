// Package sms turns text or data into the user data of one or more short messages,
// and puts such parts together again (TS 23.040 9.2.3.24.1). The packages below it code the
// messages themselves: tpdu the transfer layer, rp the relay layer, cbs cell broadcast.
package sms

import (
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

// MaxParts is the most parts that a message can have.
const MaxParts = 255

// Options say how to code a message. The zero value suits ordinary text.
type Options struct {
	// Alphabet is that of text. Auto takes GSM7 if that holds the text, and otherwise
	// UCS2. EightBit sends the text's UTF-8 as data.
	Alphabet alphabet.Alphabet
	Class    tpdu.Class
	// DCS, if it is not zero, is used in place of Alphabet and Class.
	DCS tpdu.DCS
	// Header has elements to repeat in every part, such as ports.
	Header tpdu.Header
	// Ref tells the parts of a long message from those of the sender's other ones.
	// Only its low octet is sent, unless WideRef is set.
	Ref     uint16
	WideRef bool
}

// SplitText returns the parts of a text: one without a concatenation element if it
// fits. No escape or surrogate pair is cut.
func SplitText(text string, o Options) ([]tpdu.UserData, error) {
	if !utf8.ValidString(text) {
		return nil, errors.New("the text is not valid UTF-8: convert it, or send it as data")
	}
	charset := o.Header.Charset()
	dcs := o.DCS
	if dcs == 0 {
		if o.Alphabet == alphabet.Auto && !charset.Holds(text) {
			o.Alphabet = alphabet.UCS2
		}
		dcs = tpdu.NewDCS(o.Alphabet, o.Class)
	}
	if dcs.Compressed() {
		return nil, fmt.Errorf("tp-dcs %#02x means compressed text: compress it and send it as data", uint8(dcs))
	}
	switch dcs.Alphabet() {
	case alphabet.GSM7:
		septets, err := charset.Encode(make([]byte, 0, len(text)), text)
		if err != nil {
			return nil, err
		}
		return split(septets, dcs, o, cutSeptets)
	case alphabet.UCS2:
		return split(alphabet.EncodeUCS2(make([]byte, 0, 2*len(text)), text), dcs, o, cutUnits)
	default:
		return split([]byte(text), dcs, o, cutOctets)
	}
}

// SplitData returns the parts of 8-bit data, or of compressed data if DCS says so.
func SplitData(data []byte, o Options) ([]tpdu.UserData, error) {
	dcs := o.DCS
	if dcs == 0 {
		if o.Alphabet == alphabet.Auto {
			o.Alphabet = alphabet.EightBit
		}
		dcs = tpdu.NewDCS(o.Alphabet, o.Class)
	}
	if (tpdu.UserData{DCS: dcs}).IsText() {
		return nil, fmt.Errorf("tp-dcs %#02x means %v text: send data as 8bit", uint8(dcs), dcs.Alphabet())
	}
	return split(data, dcs, o, cutOctets)
}

// A cutter says how much of content, which is longer than room, goes into the next part.
type cutter func(content []byte, room int) int

func cutOctets(_ []byte, room int) int { return room }

func cutSeptets(septets []byte, room int) int {
	if septets[room-1] == alphabet.Escape {
		return room - 1
	}
	return room
}

func cutUnits(units []byte, room int) int {
	room &^= 1
	if room > 0 && units[room-2]&0xFC == 0xD8 { // the first of a surrogate pair
		return room - 2
	}
	return room
}

func split(content []byte, dcs tpdu.DCS, o Options, cut cutter) ([]tpdu.UserData, error) {
	// NewUserData refuses a header that is malformed or too long by itself.
	if room := tpdu.Room(dcs, o.Header); len(content) <= room || room < 0 || !o.Header.Valid() {
		part, err := tpdu.NewUserData(dcs, o.Header, content)
		if err != nil {
			return nil, err
		}
		return []tpdu.UserData{part}, nil
	}
	if _, ok := o.Header.Concat(); ok {
		return nil, errors.New("the header marks this as one part of a message, but it does not fit one: shorten it, or leave that element out")
	}
	concat := tpdu.Concat{Ref: o.Ref, Wide: o.WideRef}
	header := slices.Clip(o.Header).WithConcat(concat)
	room := tpdu.Room(dcs, header)
	var pieces [][]byte
	for len(content) > 0 {
		n := min(len(content), room)
		if 0 < n && n < len(content) {
			n = cut(content, room)
		}
		if n <= 0 {
			return nil, fmt.Errorf("a header of %d octets leaves no room for the message: shorten it", len(o.Header))
		}
		if len(pieces) == MaxParts {
			return nil, fmt.Errorf("the message needs more than %d parts: shorten it", MaxParts)
		}
		pieces, content = append(pieces, content[:n]), content[n:]
	}
	parts := make([]tpdu.UserData, len(pieces))
	concat.Total = uint8(len(pieces))
	for i, piece := range pieces {
		concat.Seq++
		var err error
		if parts[i], err = tpdu.NewUserData(dcs, header[:len(o.Header)].WithConcat(concat), piece); err != nil {
			return nil, err
		}
	}
	return parts, nil
}
