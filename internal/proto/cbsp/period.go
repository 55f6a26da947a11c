package cbsp

import (
	"fmt"
	"strings"
	"time"
)

// Period is a repetition period, in units of PeriodUnit (8.2.8).
type Period uint16

// PeriodUnit is the time in which a channel sends one page: eight 51-multiframes.
const PeriodUnit = 1883 * time.Millisecond

// MaxPeriod is the longest repetition period.
const MaxPeriod Period = 4095

// PeriodOf is the period nearest to d, from 1 to MaxPeriod.
func PeriodOf(d time.Duration) Period {
	return Period(min(max(d.Round(PeriodUnit)/PeriodUnit, 1), time.Duration(MaxPeriod)))
}

// Duration is p as a time.
func (p Period) Duration() time.Duration { return time.Duration(p) * PeriodUnit }

// PeriodCoding is a way to put a period's 12 bits in two octets. The two agree only up to 15.
type PeriodCoding uint8

// The codings.
const (
	// Split has the high 8 bits in the first octet and the low 4 in the second, as Wireshark reads them.
	Split PeriodCoding = iota
	// Plain is a plain 16-bit number, as libosmocore writes it.
	Plain
)

func (c PeriodCoding) String() string {
	if c == Plain {
		return "plain"
	}
	return "split"
}

func (c PeriodCoding) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

func (c *PeriodCoding) UnmarshalText(text []byte) error {
	for _, known := range []PeriodCoding{Split, Plain} {
		if strings.EqualFold(string(text), known.String()) {
			*c = known
			return nil
		}
	}
	return fmt.Errorf("%q is no coding of the repetition period: use split or plain", text)
}

func (c PeriodCoding) encode(p Period) uint16 {
	if c == Plain {
		return uint16(p)
	}
	return uint16(p>>4<<8 | p&0x0F)
}

func (c PeriodCoding) decode(v uint16) Period {
	if c == Plain {
		return Period(v)
	}
	return Period(v>>8<<4 | v&0x0F)
}

// Seconds is a keep-alive or warning period. On the wire it is rounded up to a
// step, and the steps grow with the period. A warning period of 0 has no end (8.2.25).
type Seconds uint16

// MaxKeepAlive is the longest keep-alive period.
const MaxKeepAlive Seconds = 120

const maxWarningPeriod Seconds = 3600

func secondsOf(code uint8) Seconds {
	switch n := Seconds(code); {
	case n <= 10:
		return n
	case n <= 20:
		return 10 + (n-10)*2
	case n <= 38:
		return 30 + (n-20)*5
	case n <= 86:
		return 120 + (n-38)*10
	default: // an hour at 186, as in libosmocore; Wireshark takes these steps for minutes
		return 600 + (n-86)*30
	}
}

func (s Seconds) code() (code uint8) {
	for code < 255 && secondsOf(code) < s {
		code++
	}
	return code
}
