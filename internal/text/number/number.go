// Package number reads telephone numbers and IMSIs as people and spreadsheets write them.
package number

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/text/lazy"
)

const (
	maxDigits = 15 // of an E.164 number, and of an IMSI
	minIMSI   = 6
	// minDialled keeps short codes and senders such as 007 or 24-7 as they are.
	minDialled = 7

	asText = "format the column as text and enter the numbers again"
)

// International reads an E.164 number.
func International(text string) (bcd.Digits, error) {
	digits, plus, err := read(text)
	if err != nil {
		return bcd.Digits{}, err
	}
	if !plus {
		digits, plus = cutExitCode(digits)
	}
	switch {
	case strings.HasPrefix(digits, "0010"):
		return bcd.Digits{}, errors.New("it looks like an IMSI")
	case strings.HasPrefix(digits, "0"):
		return bcd.Digits{}, errors.New("it starts with 0, as a national number does, so its country is not known")
	case !plus && digits != text && strings.HasPrefix(unwrap(text), "("):
		return bcd.Digits{}, errors.New("it starts with an area code, so its country is not known")
	}
	return sized(digits, 1)
}

// Prefix reads the first digits of a number or an IMSI. There may be none.
func Prefix(text string) (bcd.Digits, error) {
	digits, plus, err := read(text)
	if err != nil {
		return bcd.Digits{}, err
	}
	if !plus {
		digits, _ = cutExitCode(digits)
	}
	return sized(digits, 0)
}

// IMSI reads an IMSI (TS 23.003 2.2).
func IMSI(text string) (bcd.Digits, error) {
	digits, plus, err := read(text)
	switch {
	case err != nil:
		return bcd.Digits{}, err
	case plus:
		return bcd.Digits{}, errors.New("it starts with +, as a telephone number does")
	case lostZeros(digits):
		return bcd.Digits{}, fmt.Errorf("it has %d digits and seems to have lost its leading zeros: in a spreadsheet, %s", len(digits), asText)
	}
	return sized(digits, minIMSI)
}

// lostZeros knows a test network's IMSI, whose MCC is 00x, that was taken for an amount.
// No country's MCC starts with 1 or 8.
func lostZeros(imsi string) bool {
	if len(imsi) < minIMSI || len(imsi) >= maxDigits || imsi[0] == '0' {
		return false
	}
	return len(imsi) == maxDigits-2 || imsi[0] == '1' || imsi[0] == '8'
}

// Plain returns a number as bare digits, after a + if it has one. Anything else, such as a
// name or a short code, comes back as it is.
func Plain(text string) string {
	digits, plus, err := read(text)
	switch {
	case err != nil || digits == "" || !plus && len(digits) < minDialled:
		return text
	case plus:
		return "+" + digits
	}
	return digits
}

// Dialled is Plain for what cannot be an IMSI, so that 00 stands for +.
func Dialled(text string) string {
	text = Plain(text)
	if rest, ok := cutExitCode(text); ok && len(rest) >= minDialled && allDigits(rest) {
		return "+" + rest
	}
	return text
}

// Readings lists the digits that text may stand for where either a number or an IMSI will do.
func Readings(text string) (readings []bcd.Digits) {
	digits, plus, err := read(text)
	if err != nil {
		return nil
	}
	if d, err := sized(digits, 1); err == nil {
		readings = append(readings, d)
	}
	if rest, ok := cutExitCode(digits); ok && !plus {
		if d, err := sized(rest, 1); err == nil {
			readings = append(readings, d)
		}
	}
	return readings
}

// Damaged returns an error for a number that a spreadsheet has rounded, and nil for all else.
func Damaged(text string) error {
	if _, _, err := read(text); errors.Is(err, errRounded) {
		return fmt.Errorf("%.40q: %w", text, err)
	}
	return nil
}

// cutExitCode drops the 00 before a country code. No country code starts with 0, and no
// area code after 1 does, so 000 and the test networks' 001 0x stay whole.
func cutExitCode(digits string) (string, bool) {
	rest, ok := strings.CutPrefix(digits, "00")
	if !ok || rest == "" || rest == "1" || rest[0] == '0' || strings.HasPrefix(rest, "10") {
		return digits, false
	}
	return rest, true
}

var (
	errRounded = errors.New("a spreadsheet has rounded it, and digits are lost: " + asText)

	scientific = lazy.Regexp(`^\+?(\d)(?:[.,](\d+))?[eE](\+?\d{1,3})$`)
	fraction   = lazy.Regexp(`^(\+?\d{4,}|\d)[.,](\d+)$`)
	thousands  = lazy.Regexp(`^\+?\d{1,3}(,\d{3})+$`)
	// The 0 in +44 (0)7700 is dialled only from inside the country.
	trunkZero = lazy.Regexp(`^(\(?(?:\+|00) ?[1-9]\d{0,2}\)?)[ .-]*\( ?0 ?\)`)
)

// read takes away all that is only a way of writing.
func read(text string) (digits string, plus bool, err error) {
	digits, plus = strings.CutPrefix(text, "+")
	if allDigits(digits) {
		return digits, plus, nil
	}
	text, err = fromAmount(unwrap(text))
	if err != nil {
		return "", false, err
	}
	var out []byte
	plus = false
	for _, r := range trunkZero().ReplaceAllString(text, "$1") {
		switch {
		case r >= '0' && r <= '9':
			out = append(out, byte(r))
		case r == '+' && len(out) == 0 && !plus:
			plus = true
		case r == '-' && len(out) == 0:
			return "", false, errors.New("it is negative, as when a spreadsheet takes hyphens for subtraction: " + asText)
		case !strings.ContainsRune(" -./()", r):
			return "", false, fmt.Errorf("%q is not a digit", r)
		}
	}
	return string(out), plus, nil
}

// unwrap makes spaces and dashes ASCII, and drops invisible marks and the ="..." or
// apostrophe with which a spreadsheet keeps a cell as text.
func unwrap(text string) string {
	text = strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Cf, r):
			return -1
		case unicode.IsSpace(r):
			return ' '
		case unicode.Is(unicode.Dash, r):
			return '-'
		case r >= '！' && r <= '～': // full-width forms
			return r - '！' + '!'
		}
		return r
	}, text))
	if inner, ok := strings.CutPrefix(text, `="`); ok && strings.HasSuffix(inner, `"`) {
		return strings.TrimSuffix(inner, `"`)
	}
	return strings.TrimLeft(text, "'’")
}

// fromAmount undoes a spreadsheet's number formats where every digit is still there.
func fromAmount(text string) (string, error) {
	if m := scientific().FindStringSubmatch(text); m != nil && strings.ContainsAny(text, ".,+") { // 1E2 may be a name
		if exponent, _ := strconv.Atoi(m[3]); exponent != len(m[2]) {
			return "", errRounded
		}
		return m[1] + m[2], nil
	}
	if thousands().MatchString(text) {
		return strings.ReplaceAll(text, ",", ""), nil
	}
	if m := fraction().FindStringSubmatch(text); m != nil {
		if m[2] != "0" && m[2] != "00" {
			return "", errors.New("it has a decimal fraction")
		}
		return m[1], nil
	}
	return text, nil
}

func allDigits(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r < '0' || r > '9' })
}

func sized(digits string, least int) (bcd.Digits, error) {
	if len(digits) < least || len(digits) > maxDigits {
		return bcd.Digits{}, fmt.Errorf("it has %d digits, not %d to %d", len(digits), least, maxDigits)
	}
	return bcd.Parse(digits)
}
