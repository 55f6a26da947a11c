//go:build interop

package interop_test

import _ "github.com/smslab/smslab/elements/all"
