//go:build interop

package mutation_test

import _ "github.com/smslab/smslab/elements/all"
