//go:build interop

// Package interop tests smslab against other people's programs.
package interop

import (
	"testing"

	"github.com/smslab/smslab/internal/cli"
	"github.com/smslab/smslab/internal/test/labtest"
)

func TestMain(m *testing.M) { labtest.Main(m, labtest.Programs{"smslab": cli.Main}) }
