package smpp

import (
	"fmt"
	"strings"
	"time"
)

// ParseTime reads an absolute time, or one relative to now (7.1.1). Empty text is the zero time.
func ParseTime(text string, now time.Time) (time.Time, error) {
	if text == "" {
		return time.Time{}, nil
	}
	if len(text) == 16 && strings.Trim(text[:15], "0123456789") == "" {
		pair := func(at int) int { return int(text[at]-'0')*10 + int(text[at+1]-'0') }
		if text[15] == 'R' {
			rest := time.Duration(pair(6)*3600+pair(8)*60+pair(10)) * time.Second
			return now.UTC().AddDate(pair(0), pair(2), pair(4)).Add(rest), nil
		}
		sign := map[byte]int{'+': 1, '-': -1}[text[15]]
		t, err := time.ParseInLocation("20060102150405", "20"+text[:12], time.FixedZone("", sign*pair(13)*15*60))
		if err == nil && sign != 0 && pair(13) <= 56 {
			return t.Add(time.Duration(text[12]-'0') * 100 * time.Millisecond), nil
		}
	}
	return time.Time{}, fmt.Errorf("%q is not a time: write YYMMDDhhmmsstnn and then +, - or R", text)
}

// FormatTime writes an absolute time, or nothing for the zero time.
func FormatTime(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return fmt.Sprintf("%s%d00+", t.UTC().Format("060102150405"), t.Nanosecond()/1e8)
}
