package smpp

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

const maxIDDigits = 64 // 5.2.23

// IDFormat is how an SMSC writes the id of a message. SMPP leaves that open (5.2.23), and SMSCs differ.
// The zero value is decimal too.
type IDFormat struct {
	base   idBase
	digits int // the least; zeros make up the rest
}

type idBase string

const (
	decimal  idBase = "decimal"
	lowerHex idBase = "hex"
	upperHex idBase = "HEX"
)

// Format writes an id.
func (f IDFormat) Format(id uint64) string {
	text := strconv.FormatUint(id, f.radix())
	if f.base == upperHex {
		text = strings.ToUpper(text)
	}
	return strings.Repeat("0", max(0, f.digits-len(text))) + text
}

// Parse reads an id, in any letter case and with any number of zeros in front.
func (f IDFormat) Parse(text string) (id uint64, ok bool) {
	id, err := strconv.ParseUint(text, f.radix(), 64)
	return id, err == nil
}

func (f IDFormat) radix() int {
	if f.base == lowerHex || f.base == upperHex {
		return 16
	}
	return 10
}

// MarshalText writes the form that UnmarshalText reads.
func (f IDFormat) MarshalText() ([]byte, error) {
	text := []byte(cmp.Or(f.base, decimal))
	if f.digits > 0 {
		text = strconv.AppendInt(text, int64(f.digits), 10)
	}
	return text, nil
}

// UnmarshalText reads decimal, hex or HEX, and then perhaps a number of digits, as in hex8.
func (f *IDFormat) UnmarshalText(text []byte) error {
	name := strings.TrimRight(string(text), "0123456789")
	base := idBase(name)
	digits, err := strconv.Atoi(cmp.Or(string(text[len(name):]), "0"))
	if err != nil || digits > maxIDDigits || base != decimal && base != lowerHex && base != upperHex {
		return fmt.Errorf("%.40q is not a format of message ids: write decimal, hex or HEX, and for leading zeros add up to %d digits, like hex8", text, maxIDDigits)
	}
	*f = IDFormat{base, digits}
	return nil
}
