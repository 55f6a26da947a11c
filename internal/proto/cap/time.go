package gsmcap

import (
	"encoding/hex"
	"fmt"
	"time"

	"github.com/smslab/smslab/sms/tpdu"
)

// TimeAndTimezone is the century, then a time stamp as in TS 23.040. The zero value is absent.
type TimeAndTimezone [8]byte

// NewTimeAndTimezone returns t to the second. A zone that is no whole number of quarter hours becomes UTC.
func NewTimeAndTimezone(t time.Time) (v TimeAndTimezone) {
	stamp := tpdu.NewTimestamp(t)
	if stamp[6] == 0 {
		t = t.UTC()
	}
	century := t.Year() / 100 % 100
	v[0] = byte(century/10 | century%10<<4)
	copy(v[1:], stamp[:])
	return v
}

// Time returns the time in its own zone, if v is a date.
func (v TimeAndTimezone) Time() (time.Time, bool) {
	t, ok := tpdu.Timestamp(v[1:]).Time()
	year := int(v[0]&15)*1000 + int(v[0]>>4)*100 + t.Year()%100
	t = t.AddDate(year-t.Year(), 0, 0)
	return t, ok && NewTimeAndTimezone(t) == v
}

// String is the time as in RFC 3339, or the octets in hex if they are no date.
func (v TimeAndTimezone) String() string {
	if t, ok := v.Time(); ok {
		return t.Format("2006-01-02T15:04:05-07:00")
	}
	return hex.EncodeToString(v[:])
}

// MarshalText writes v as String does.
func (v TimeAndTimezone) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads what String writes.
func (v *TimeAndTimezone) UnmarshalText(text []byte) error {
	if b, err := hex.DecodeString(string(text)); err == nil && len(b) == len(v) {
		*v = TimeAndTimezone(b)
		return nil
	}
	t, err := time.Parse(time.RFC3339, string(text))
	if err != nil {
		return fmt.Errorf("%q is no time: write it as 2026-01-31T12:00:00+02:00", text)
	}
	*v = NewTimeAndTimezone(t)
	return nil
}
