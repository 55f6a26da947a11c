// Command hlr-sim plays a home location register.
package main

import (
	"os"

	"github.com/smslab/smslab/elements/hlr"
	"github.com/smslab/smslab/internal/cli/element"
)

func main() { os.Exit(element.MainAlone(hlr.Role, hlr.NewElement)) }
