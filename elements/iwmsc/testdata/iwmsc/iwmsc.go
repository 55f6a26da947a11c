// Package iwmsc opens the role's procedures to the tests that join several roles on one loop.
package iwmsc

import "github.com/smslab/smslab/elements/iwmsc/internal/iwmsc"

var New = iwmsc.New
