package tpdu

import (
	"fmt"
	"strings"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/sms/alphabet"
)

// TON is the type of number (TS 23.040 9.1.2.5).
type TON uint8

// The types of number.
const (
	TONUnknown TON = iota
	TONInternational
	TONNational
	TONNetworkSpecific
	TONSubscriber
	TONAlphanumeric
	TONAbbreviated
)

// NPI is the numbering plan (TS 23.040 9.1.2.5).
type NPI uint8

// The numbering plans.
const (
	NPIUnknown  NPI = 0
	NPIISDN     NPI = 1
	NPIData     NPI = 3
	NPITelex    NPI = 4
	NPINational NPI = 8
	NPIPrivate  NPI = 9
	NPIERMES    NPI = 10
)

const (
	maxSemiOctets  = 20
	maxNameSeptets = 11
	typeSuffix     = ";ton=%d;npi=%d"
)

// Address is a number or an alphanumeric name. It is comparable.
type Address struct {
	TON TON
	NPI NPI
	// Digits are the semi-octets in use. Those of a name are packed septets: read
	// them with String.
	Digits bcd.Digits
}

// International returns the address of an E.164 number.
func International(digits bcd.Digits) Address {
	return Address{TON: TONInternational, NPI: NPIISDN, Digits: digits}
}

// Alphanumeric returns the address of a name of up to 11 GSM 7-bit characters.
func Alphanumeric(name string) (Address, error) {
	septets, err := alphabet.Charset{}.Encode(nil, name)
	if err != nil {
		return Address{}, fmt.Errorf("address %q: a name can hold only characters of the GSM 7-bit alphabet", name)
	}
	if len(septets) > maxNameSeptets {
		return Address{}, fmt.Errorf("address %q: a name has room for %d septets, and this takes %d", name, maxNameSeptets, len(septets))
	}
	digits, err := bcd.Unpack(alphabet.Pack(nil, septets, 0), (len(septets)*7+3)/4)
	return Address{TON: TONAlphanumeric, Digits: digits}, err
}

// ParseAddress reads "+4477" as an international number, "4477" or "*100#" as a number
// of unknown type, and anything else as a name. A suffix as in "4477;ton=2;npi=1"
// states the type.
func ParseAddress(s string) (Address, error) {
	if at := strings.LastIndex(s, ";ton="); at >= 0 {
		return parseTyped(s[:at], s[at:])
	}
	number, plus := strings.CutPrefix(s, "+")
	switch {
	case s == "":
		return Address{}, nil
	case number == "" || strings.Trim(number, "0123456789*#") != "":
		return Alphanumeric(s)
	case plus:
		return parseNumber(number, TONInternational, NPIISDN)
	}
	return parseNumber(number, TONUnknown, NPIISDN)
}

func parseTyped(value, suffix string) (Address, error) {
	var ton TON
	var npi NPI
	_, err := fmt.Sscanf(suffix, typeSuffix, &ton, &npi)
	if err != nil || ton > 7 || npi > 15 || suffix != fmt.Sprintf(typeSuffix, ton, npi) {
		return Address{}, fmt.Errorf("address %q: write the type as in ;ton=2;npi=1, with at most 7 and 15", value+suffix)
	}
	if ton != TONAlphanumeric {
		return parseNumber(strings.TrimPrefix(value, "+"), ton, npi)
	}
	a, err := Alphanumeric(value)
	a.NPI = npi
	return a, err
}

func parseNumber(number string, ton TON, npi NPI) (Address, error) {
	digits, err := bcd.Parse(number)
	a := Address{TON: ton, NPI: npi, Digits: digits}
	if err == nil {
		err = a.check()
	}
	if err != nil {
		return Address{}, fmt.Errorf("address %q: %w", number, err)
	}
	return a, nil
}

// IsZero tells whether a is the zero value.
func (a Address) IsZero() bool { return a == Address{} }

// String is the address as a handset shows it.
func (a Address) String() string {
	switch a.TON {
	case TONAlphanumeric:
		septets := alphabet.Unpack(nil, a.Digits.AppendPacked(nil, 0), 0, a.Digits.Len()*4/7)
		return string(alphabet.Charset{}.Decode(nil, septets))
	case TONInternational:
		return "+" + a.Digits.String()
	default:
		return a.Digits.String()
	}
}

// MarshalText writes a as String does, with the type suffix of [ParseAddress] where
// the type would otherwise be lost.
func (a Address) MarshalText() ([]byte, error) {
	s := a.String()
	if plain, err := ParseAddress(s); err != nil || plain.TON != a.TON || plain.NPI != a.NPI {
		return fmt.Appendf([]byte(s), typeSuffix, a.TON, a.NPI), nil
	}
	return []byte(s), nil
}

// UnmarshalText reads a as ParseAddress does.
func (a *Address) UnmarshalText(text []byte) (err error) {
	*a, err = ParseAddress(string(text))
	return err
}

func (a Address) check() error {
	switch {
	case a.Digits.Len() > maxSemiOctets:
		return tooManyDigits(a.Digits.Len())
	case a.TON > 7 || a.NPI > 15:
		return fmt.Errorf("type of number %d and numbering plan %d: at most 7 and 15 fit", a.TON, a.NPI)
	}
	return nil
}

func tooManyDigits(n int) error { return fmt.Errorf("%d digits, but at most %d fit", n, maxSemiOctets) }

func (a Address) append(dst []byte) []byte {
	dst = append(dst, byte(a.Digits.Len()), 0x80|byte(a.TON)<<4|byte(a.NPI))
	return a.Digits.AppendPacked(dst, bit(a.TON != TONAlphanumeric, 0xF))
}

func (r *reader) address(field string) Address {
	n := int(r.octet(field))
	if n > maxSemiOctets {
		r.fail(field, r.at-1, tooManyDigits(n))
	}
	kind := r.octet(field)
	value := r.take(field, (n+1)/2)
	if r.err != nil {
		return Address{}
	}
	a := Address{TON: TON(kind >> 4 & 7), NPI: NPI(kind & 15)}
	// Some senders count a number's filler as a digit.
	for a.TON != TONAlphanumeric && n > 0 && value[(n-1)/2]>>((n-1)%2*4)&0xF == 0xF {
		n--
	}
	a.Digits, _ = bcd.Unpack(value, n) // n is within both of its limits
	return a
}
