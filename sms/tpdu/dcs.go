package tpdu

import (
	"github.com/smslab/smslab/internal/codec/codename"
	"github.com/smslab/smslab/sms/alphabet"
)

// DCS is TP-DCS, the data coding scheme (TS 23.038 clause 4).
type DCS uint8

// The flags of the general coding groups.
const (
	dcsAutoDelete = 0x40
	dcsCompressed = 0x20
	dcsHasClass   = 0x10
)

// The other coding groups, by their high half.
const (
	groupWaitingDiscard = 0xC
	groupWaitingStore   = 0xD
	groupWaitingUCS2    = 0xE
	groupClass          = 0xF
)

// Class says where a handset puts a message. The zero value is no class.
type Class uint8

// The classes.
const (
	NoClass Class = iota
	Class0        // show at once
	Class1        // the handset's memory
	Class2        // the SIM
	Class3        // terminal equipment
)

var classNames = codename.Table[Class]{NoClass: "none", Class0: "0", Class1: "1", Class2: "2", Class3: "3"}

// WaitingKind is the kind of message that an indication is about.
type WaitingKind uint8

// The kinds of waiting message.
const (
	WaitingVoicemail WaitingKind = iota
	WaitingFax
	WaitingEmail
	WaitingOther
)

var waitingNames = codename.Table[WaitingKind]{
	WaitingVoicemail: "voicemail", WaitingFax: "fax", WaitingEmail: "email", WaitingOther: "other",
}

// Waiting is a message-waiting indication.
type Waiting struct {
	Kind   WaitingKind `json:"kind"`
	Active bool        `json:"active"`
	Store  bool        `json:"store"` // keep the text too
}

// NewDCS returns the scheme in the general group. Auto counts as GSM7.
func NewDCS(a alphabet.Alphabet, c Class) DCS {
	var d DCS
	switch a {
	case alphabet.EightBit:
		d = 0x04
	case alphabet.UCS2:
		d = 0x08
	case alphabet.Auto, alphabet.GSM7:
	}
	if c != NoClass {
		d |= dcsHasClass | DCS(c-Class0)&3
	}
	return d
}

func (d DCS) general() bool { return d < 0x80 }

// Alphabet is that of the user data. Reserved codings read as GSM7, as the standard asks.
func (d DCS) Alphabet() alphabet.Alphabet {
	switch {
	case d.general() && d&0x0C == 0x04, d>>4 == groupClass && d&0x04 != 0:
		return alphabet.EightBit
	case d.general() && d&0x0C == 0x08, d>>4 == groupWaitingUCS2:
		return alphabet.UCS2
	}
	return alphabet.GSM7
}

// Class is the message class.
func (d DCS) Class() Class {
	if d.general() && d&dcsHasClass != 0 || d>>4 == groupClass {
		return Class0 + Class(d&3)
	}
	return NoClass
}

// Compressed tells whether the user data is compressed as in TS 23.042.
func (d DCS) Compressed() bool { return d.general() && d&dcsCompressed != 0 }

// AutoDelete tells whether the message is to be deleted once it has been read.
func (d DCS) AutoDelete() bool { return d.general() && d&dcsAutoDelete != 0 }

// Waiting returns the indication, if d is in one of the message-waiting groups.
func (d DCS) Waiting() (w Waiting, ok bool) {
	switch d >> 4 {
	case groupWaitingDiscard, groupWaitingStore, groupWaitingUCS2:
		return Waiting{Kind: WaitingKind(d & 3), Active: d&0x08 != 0, Store: d>>4 != groupWaitingDiscard}, true
	}
	return Waiting{}, false
}

// septets tells whether TP-UDL counts septets rather than octets (TS 23.040 9.2.3.16).
func (d DCS) septets() bool { return d.Alphabet() == alphabet.GSM7 && !d.Compressed() }

// String is the name of c, or else its number.
func (c Class) String() string { return classNames.Name(c) }

// MarshalText writes c as String does.
func (c Class) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads a name.
func (c *Class) UnmarshalText(text []byte) error {
	return classNames.ParseName(c, "message class", text)
}

// String is the name of k, or else its number.
func (k WaitingKind) String() string { return waitingNames.Name(k) }

// MarshalText writes k as String does.
func (k WaitingKind) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText reads a name.
func (k *WaitingKind) UnmarshalText(text []byte) error {
	return waitingNames.ParseName(k, "kind of waiting message", text)
}
