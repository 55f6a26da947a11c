// Package plural writes counts in words.
package plural

import "fmt"

// Count gives "1 message" or "2 messages". The noun's plural must end in a plain s.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
