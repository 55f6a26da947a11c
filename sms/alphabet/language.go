package alphabet

import "github.com/smslab/smslab/internal/codec/codename"

// Language is a national language identifier (TS 23.038 6.2.1.2.4).
type Language uint8

// The languages. DefaultLanguage selects the default alphabet, or its extension table.
const (
	DefaultLanguage Language = iota
	Turkish
	Spanish
	Portuguese
	Bengali
	Gujarati
	Hindi
	Kannada
	Malayalam
	Oriya
	Punjabi
	Tamil
	Telugu
	Urdu
	languages
)

var languageNames = codename.Table[Language]{
	DefaultLanguage: "default", Turkish: "turkish", Spanish: "spanish", Portuguese: "portuguese", Bengali: "bengali",
	Gujarati: "gujarati", Hindi: "hindi", Kannada: "kannada", Malayalam: "malayalam", Oriya: "oriya",
	Punjabi: "punjabi", Tamil: "tamil", Telugu: "telugu", Urdu: "urdu",
}

// String is the name of l, or else its number.
func (l Language) String() string { return languageNames.Name(l) }

// MarshalText writes l as String does.
func (l Language) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

// UnmarshalText reads a name or a number.
func (l *Language) UnmarshalText(text []byte) error {
	return languageNames.ParseAs(l, "language", text)
}

// Charset returns the fewest of l's tables that hold text, since each costs three octets of
// header. If none do, it is the default.
func (l Language) Charset(text string) Charset {
	for _, c := range []Charset{{}, {Single: l}, {Locking: l}, {Locking: l, Single: l}} {
		if c.Holds(text) {
			return c
		}
	}
	return Charset{}
}
