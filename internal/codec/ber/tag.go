// Package ber reads and writes the Basic Encoding Rules of X.690 without
// reflection or allocation. It reads every length form and writes the shortest.
package ber

import "fmt"

// Tag is an identifier. For numbers up to 30 it is the identifier octet itself, so
// Context|Constructed|3 and 0xa3 are the same constant. NewTag makes the higher ones.
type Tag uint32

// The class and form bits of a tag.
const (
	Universal   Tag = 0x00
	Application Tag = 0x40
	Context     Tag = 0x80
	Private     Tag = 0xc0
	Constructed Tag = 0x20
)

// Universal tags.
const (
	Boolean          Tag = 0x01
	Integer          Tag = 0x02
	BitString        Tag = 0x03
	OctetString      Tag = 0x04
	Null             Tag = 0x05
	ObjectIdentifier Tag = 0x06
	ObjectDescriptor Tag = 0x07
	External         Tag = 0x28
	Enumerated       Tag = 0x0a
	Sequence         Tag = 0x30
)

const (
	highNumber   = 0x1f
	maxTagNumber = 1<<24 - 1
)

// NewTag returns the tag with the given class and form bits and a number below 2^24.
func NewTag(bits Tag, number uint32) Tag {
	if number < highNumber {
		return bits | Tag(number)
	}
	return bits | highNumber | Tag(number)<<8
}

// Class is Universal, Application, Context or Private.
func (t Tag) Class() Tag { return t & Private }

// Number is the tag's number within its class.
func (t Tag) Number() uint32 {
	if t&highNumber == highNumber {
		return uint32(t >> 8)
	}
	return uint32(t & highNumber)
}

// IsConstructed tells whether the value holds other values.
func (t Tag) IsConstructed() bool { return t&Constructed != 0 }

// Primitive is t without its form bit. Match strings by it: they may come in either form.
func (t Tag) Primitive() Tag { return t &^ Constructed }

func (t Tag) String() string {
	class := [...]string{"UNIVERSAL ", "APPLICATION ", "", "PRIVATE "}[t.Class()>>6]
	if t.IsConstructed() {
		return fmt.Sprintf("[%s%d] constructed", class, t.Number())
	}
	return fmt.Sprintf("[%s%d]", class, t.Number())
}
