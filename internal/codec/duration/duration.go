// Package duration reads a duration as users write one, in files, flags and the control API alike.
package duration

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// Parse reads what time.ParseDuration does, and whole days before it: 2d, 1d12h.
// A duration is never negative.
func Parse(text string) (time.Duration, error) {
	bad := fmt.Errorf("%.80q is not a duration: write it as 500ms, 30s, 5m, 2h or 3d", text)
	var whole time.Duration
	if count, rest, ok := strings.Cut(text, "d"); ok {
		days, err := strconv.ParseUint(count, 10, 16)
		if err != nil {
			return 0, bad
		}
		if whole, text = time.Duration(days)*24*time.Hour, rest; rest == "" {
			return whole, nil
		}
	}
	d, err := time.ParseDuration(text)
	if err != nil || d < 0 || whole+d < 0 {
		return 0, bad
	}
	return whole + d, nil
}
