// Command stp-sim plays a signalling transfer point.
package main

import (
	"os"

	"github.com/smslab/smslab/internal/cli"
	"github.com/smslab/smslab/internal/lab"
)

func main() { os.Exit(cli.ElementMain(lab.STP)) }
