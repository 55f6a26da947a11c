package main

import (
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestMainRunsTheCommand(t *testing.T) { labtest.Command(t, main) }
