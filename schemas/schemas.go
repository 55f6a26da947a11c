// Package schemas holds the generated descriptions of smslab's files and control API.
package schemas

import _ "embed"

//go:embed openapi.json
var openAPI string

// OpenAPI returns the description of the control API, as each element serves it.
func OpenAPI() []byte { return []byte(openAPI) }
