package lab

import (
	"fmt"
	"strings"

	"github.com/smslab/smslab/bcd"
)

// Number is an international E.164 number.
type Number struct{ bcd.Digits }

// UnmarshalText reads a number with or without a leading +.
func (n *Number) UnmarshalText(text []byte) error {
	digits, err := decimal(strings.TrimPrefix(string(text), "+"), 1, 15)
	if err != nil {
		return fmt.Errorf("%q is not an international number: %w; write it like +447700900101", text, err)
	}
	n.Digits = digits
	return nil
}

// IMSI identifies a SIM (TS 23.003 2.2).
type IMSI struct{ bcd.Digits }

// UnmarshalText reads an IMSI.
func (i *IMSI) UnmarshalText(text []byte) error {
	digits, err := decimal(string(text), 6, 15)
	if err != nil {
		return fmt.Errorf("%q is not an IMSI: %w; write it like 001010000000101", text, err)
	}
	i.Digits = digits
	return nil
}

func decimal(s string, least, most int) (bcd.Digits, error) {
	for _, r := range s {
		if r < '0' || r > '9' {
			return bcd.Digits{}, fmt.Errorf("%q is not a digit", r)
		}
	}
	if len(s) < least || len(s) > most {
		return bcd.Digits{}, fmt.Errorf("it has %d digits, not %d to %d", len(s), least, most)
	}
	return bcd.Parse(s)
}
