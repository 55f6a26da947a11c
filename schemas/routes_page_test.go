package schemas

import (
	"encoding/json"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/test/manual"
)

// api is what the page reads of the OpenAPI description.
type api struct {
	Paths      map[string]map[string]operation
	Components struct{ Schemas map[string]body }
}

type operation struct {
	Summary     string
	Tags        []string // the roles
	Parameters  []struct{ Name, In, Description string }
	RequestBody struct {
		Content map[string]struct{ Schema body }
	}
}

type body struct {
	Ref        string `json:"$ref"`
	Required   []string
	Properties map[string]json.RawMessage
}

func TestThePageOfRoutesIsCurrent(t *testing.T) {
	var a api
	err := json.Unmarshal(node.OpenAPI(), &a)
	if err != nil {
		t.Fatal(err)
	}
	page := manual.NewPage("Routes of the control API", "[schemas/openapi.json](../../schemas/openapi.json)")
	page.Block("[The control API](../reference/api.md) has examples and the conventions. The OpenAPI file also has the type of each key, and the answers.\n" +
		"A request must have the keys that are in bold.")
	var ports [][]string
	for _, role := range lab.Roles() {
		address := role.Description().Usual.Control
		if address != "" {
			ports = append(ports, []string{"`" + string(role) + "`", "`" + address + "`"})
		}
	}
	page.Block(manual.Table([]string{"Role", "Default control address"}, ports))

	rows := map[string][][]string{}
	for _, route := range slices.Sorted(maps.Keys(a.Paths)) {
		for _, method := range []string{"get", "post", "put", "patch", "delete"} {
			op, ok := a.Paths[route][method]
			if ok {
				name := fmt.Sprintf("`%s %s`", strings.ToUpper(method), route)
				rows[op.roles()] = append(rows[op.roles()], []string{name, op.purpose(), a.keysOf(op)})
			}
		}
	}
	for _, roles := range slices.Sorted(maps.Keys(rows)) {
		page.Block("## " + roles)
		page.Block(manual.Table([]string{"Route", "Purpose and query parameters", "Keys of the request"}, rows[roles]))
	}
	manual.Check(t, *update, "routes.md", page.String())
}

func (op operation) roles() string {
	if len(op.Tags) == len(lab.Roles()) {
		return "Every role"
	}
	return strings.Join(op.Tags, " and ")
}

func (op operation) purpose() string {
	text := manual.Text(strings.TrimSuffix(op.Summary, ".")) + "."
	for _, p := range op.Parameters {
		if p.In == "query" {
			text += fmt.Sprintf("<br>`?%s=` %s", p.Name, manual.Text(p.Description))
		}
	}
	return text
}

func (a *api) keysOf(op operation) string {
	request := op.RequestBody.Content["application/json"].Schema
	properties := request.Properties
	if request.Ref != "" {
		properties = a.Components.Schemas[path.Base(request.Ref)].Properties
	}
	var required, optional []string
	for _, key := range slices.Sorted(maps.Keys(properties)) {
		if slices.Contains(request.Required, key) {
			required = append(required, "**`"+key+"`**")
		} else {
			optional = append(optional, "`"+key+"`")
		}
	}
	return strings.Join(append(required, optional...), ", ")
}
