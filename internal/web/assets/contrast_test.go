package assets

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// luminance is WCAG 2's relative luminance of a colour like fff or 1b2027.
func luminance(t *testing.T, hex string) (sum float64) {
	t.Helper()
	for i, weight := range []float64{0.2126, 0.7152, 0.0722} {
		n := len(hex) / 3
		v, err := strconv.ParseUint(hex[i*n:(i+1)*n], 16, 8)
		if err != nil {
			t.Fatalf("%q is no colour", hex)
		}
		c := float64(v) / (math.Pow(16, float64(n)) - 1)
		if c <= 0.04045 {
			sum += weight * c / 12.92
		} else {
			sum += weight * math.Pow((c+0.055)/1.055, 2.4)
		}
	}
	return sum
}

func contrast(t *testing.T, a, b string) float64 {
	t.Helper()
	x, y := luminance(t, a)+0.05, luminance(t, b)+0.05
	return max(x, y) / min(x, y)
}

func TestContrastMeetsAA(t *testing.T) {
	if got := contrast(t, "767676", "fff"); math.Abs(got-4.54) > 0.01 {
		t.Fatalf("the lightest grey that passes on white has %.2f, want 4.54", got)
	}
	css, err := Files.ReadFile("style.css")
	light, dark, found := strings.Cut(string(css), "prefers-color-scheme: dark")
	if err != nil || !found {
		t.Fatalf("no dark theme: %v", err)
	}
	for theme, text := range map[string]string{"light": light, "dark": dark} {
		tokens := map[string]string{}
		for _, m := range regexp.MustCompile(`--([\w-]+): #(\w+);`).FindAllStringSubmatch(text, -1) {
			tokens[m[1]] = m[2]
		}
		for _, c := range []struct {
			inks, grounds string
			least         float64
		}{
			{"text muted accent ok bad warn doubt", "bg surface sunken accent-soft ok-soft bad-soft warn-soft doubt-soft", 4.5},
			{"on-accent", "accent", 4.5},
			{"surface", "bad ok doubt", 4.5},
			{"line-strong", "bg surface sunken", 3}, // the edges of controls
		} {
			for ink := range strings.FieldsSeq(c.inks) {
				for ground := range strings.FieldsSeq(c.grounds) {
					if got := contrast(t, tokens[ink], tokens[ground]); got < c.least {
						t.Errorf("%s: %s on %s has %.2f:1, want %v:1", theme, ink, ground, got, c.least)
					}
				}
			}
		}
	}
}
