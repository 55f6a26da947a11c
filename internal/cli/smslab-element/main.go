// Command smslab-element plays the role whose binary's name it is called by. A release and
// the image hold it once, with a link under each of those names.
package main

import (
	"os"
	"path/filepath"

	"github.com/smslab/smslab/internal/cli/element"
)

func main() { os.Exit(element.MainNamed(filepath.Base(os.Args[0]))) }
