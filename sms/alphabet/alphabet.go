// Package alphabet codes text in the alphabets of TS 23.038 clause 6.
package alphabet

import "github.com/smslab/smslab/internal/codec/codename"

// Alphabet is a way to code the content of a message.
type Alphabet uint8

// The alphabets. Auto is never on the wire: it leaves the choice to [Choose].
const (
	Auto Alphabet = iota
	GSM7
	EightBit
	UCS2
)

var alphabetNames = codename.Table[Alphabet]{Auto: "auto", GSM7: "gsm7", EightBit: "8bit", UCS2: "ucs2"}

// Choose returns GSM7 if the default tables hold all of text, and otherwise UCS2.
func Choose(text string) Alphabet {
	if (Charset{}).Holds(text) {
		return GSM7
	}
	return UCS2
}

// String is the name of a, or else its number.
func (a Alphabet) String() string { return alphabetNames.Name(a) }

// MarshalText writes a as String does.
func (a Alphabet) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalText reads a name.
func (a *Alphabet) UnmarshalText(text []byte) error {
	return alphabetNames.ParseName(a, "alphabet", text)
}
