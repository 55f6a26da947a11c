package lab

import (
	"time"

	"github.com/smslab/smslab/internal/codec/duration"
)

// Duration is a time.Duration that is text in both YAML and JSON.
type Duration time.Duration

// MarshalText writes d like 1m30s.
func (d Duration) MarshalText() ([]byte, error) { return []byte(time.Duration(d).String()), nil }

// UnmarshalText reads what duration.Parse does.
func (d *Duration) UnmarshalText(text []byte) error {
	v, err := duration.Parse(string(text))
	*d = Duration(v)
	return err
}
