// Package scenarios holds the suite that smslab runs when it is given no files.
package scenarios

import "embed"

// FS has a folder of YAML files for each topic.
//
//go:embed */*.yaml
var FS embed.FS
