// Command scf-sim plays a CAMEL service control function.
package main

import (
	"os"

	"github.com/smslab/smslab/elements/scf"
	"github.com/smslab/smslab/internal/cli/element"
)

func main() { os.Exit(element.Main(scf.Role)) }
