package load

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
)

// StartAt is when the traffic starts. The zero value is as soon as the links are up.
type StartAt struct {
	At time.Time
	// Every, in place of At, is for the next full multiple of it in Unix time. Generators
	// that are ready in the same interval agree on that without a coordinator.
	Every time.Duration
}

const (
	nextPrefix = "next"
	// longestWait is exceeded by a mistake, such as Unix time in milliseconds.
	longestWait = 7 * 24 * time.Hour
)

var errStartAt = errors.New("write a time with its zone like 2030-01-02T15:04:05Z, Unix seconds like 1893596645, or next:30s for the next full 30 seconds")

// ParseStartAt reads RFC 3339, Unix seconds, or a form like next:30s.
func ParseStartAt(text string) (StartAt, error) {
	text = strings.TrimSpace(text)
	if rest, ok := strings.CutPrefix(strings.ToLower(text), nextPrefix); ok {
		every, err := time.ParseDuration(strings.TrimLeft(rest, ":=- "))
		if err != nil || every < time.Second || every > longestWait {
			return StartAt{}, errors.New("next needs an interval of a second or more, like next:30s or next:1m")
		}
		return StartAt{Every: every}, nil
	}
	seconds, err := strconv.ParseFloat(strings.TrimPrefix(text, "@"), 64)
	if err == nil && seconds >= 0 && seconds < 1e11 {
		return StartAt{At: time.UnixMicro(int64(seconds * 1e6))}, nil
	}
	at, err := time.Parse(time.RFC3339, strings.ToUpper(strings.Replace(text, " ", "T", 1)))
	if err != nil || at.IsZero() {
		return StartAt{}, errStartAt
	}
	return StartAt{At: at}, nil
}

// check refuses a time that is so long past that the other generators have finished.
func (s StartAt) check(now time.Time, duration time.Duration) error {
	switch wait := s.At.Sub(now); {
	case s.At.IsZero():
	case wait <= -duration:
		return fmt.Errorf("--start-at: %s has passed, and it is now %s: give a later time or a form like next:30s, and check this machine's clock", stamp(s.At), stamp(now))
	case wait > longestWait:
		return fmt.Errorf("--start-at: %s is more than a week away, and it is now %s: check the date", stamp(s.At), stamp(now))
	}
	return nil
}

// after is the time to start for a generator that is ready now, or zero if any will do.
func (s StartAt) after(now time.Time) time.Time {
	if s.Every == 0 {
		return s.At
	}
	return time.Unix(0, (now.UnixNano()/int64(s.Every)+1)*int64(s.Every))
}

// await waits for the start, and returns its time. If that has passed or ctx ends, it is now.
func (s StartAt) await(ctx context.Context, notes io.Writer) time.Time {
	now := time.Now()
	at := s.after(now)
	if at.IsZero() {
		return now
	}
	wait := at.Sub(now)
	if wait < 0 {
		fmt.Fprintf(notes, "warning: the links came up %v after --start-at, so the traffic starts late: give a later time, and check this machine's clock\n", -wait.Round(time.Millisecond))
		return now
	}
	fmt.Fprintf(notes, "the links are up; the traffic starts at %s, in %v\n", stamp(at), wait.Round(time.Second/10))
	select {
	case <-time.After(wait):
		return now.Add(wait) // unlike at, on the monotonic clock
	case <-ctx.Done():
		return time.Now()
	}
}

func stamp(t time.Time) string { return t.UTC().Format(time.RFC3339) }
