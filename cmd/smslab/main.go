// Command smslab starts a simulated SS7 SMS network and plays scenarios on it.
package main

import (
	"os"

	"github.com/smslab/smslab/internal/cli"
)

func main() { os.Exit(cli.Main()) }
