//go:build interop

// Package interop tests smslab against other people's programs.
package interop

import (
	"testing"

	"github.com/smslab/smslab/internal/cli"
	"github.com/smslab/smslab/internal/cli/element"
	"github.com/smslab/smslab/internal/test/labtest"
)

// standIns are the programs that the guides start in the place of the reader's own system.
var standIns = []string{"hlr-sim", "firewall-sim"}

func TestMain(m *testing.M) {
	programs := labtest.Programs{"smslab": cli.Main}
	for _, name := range standIns {
		programs[name] = func() int { return element.MainNamed(name) }
	}
	labtest.Main(m, programs)
}
