package lab

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Probability is a chance, written like 0.1 or 10%. JSON gets it as a number.
type Probability float64

// UnmarshalText reads a fraction or a percentage.
func (p *Probability) UnmarshalText(text []byte) error {
	digits, percent := strings.CutSuffix(strings.TrimSpace(string(text)), "%")
	if percent {
		digits = strings.TrimSpace(digits) + "e-2" // a division would round 0.7% to 0.006999…
	}
	v, err := strconv.ParseFloat(digits, 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return fmt.Errorf("%.80q is not a number or a percentage: it is at most 1 or 100%%, like 0.1 or 10%%", text)
	}
	*p = Probability(v)
	return nil
}

// UnmarshalJSON reads a number or a string.
func (p *Probability) UnmarshalJSON(data []byte) error {
	return p.UnmarshalText(bytes.Trim(data, `"`))
}
