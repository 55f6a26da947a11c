// Package openapi describes HTTP routes in OpenAPI 3.1, from the Go types that they read and write.
package openapi

import (
	"encoding/json"
	"fmt"
	"net/http"
	"reflect"
	"strconv"
	"strings"
)

// API is what a document is made from.
type API struct {
	Title, Version, Description string
	Server                      string
	Problem                     reflect.Type      // the body of every error
	Parameters                  map[string]string // what each name in a path means
	Errors                      map[int]string    // what each status means
	Routes                      []Route
}

// Route is one operation.
type Route struct {
	Method, Path string
	ID, Summary  string
	Roles        []string
	Query        []Parameter
	Required     []string     // the keys of In without which a request is always refused
	In, Out      reflect.Type // nil for no body
	// Status and Media describe an answer that is not made from Out.
	Status       int
	Media        string
	OptionalBody bool
	Open         bool // it needs no token
	Errors       []int
}

// Parameter is an optional part of a query.
type Parameter struct {
	Name, Description string
	Type              reflect.Type
}

type object = map[string]any

// Document returns the description as JSON. It is the same for the same API.
func (a *API) Document() []byte {
	g := &generator{components: map[string]*schema{}, owners: map[string]reflect.Type{}}
	paths, responses := map[string]object{}, object{}
	for _, r := range a.Routes {
		if paths[r.Path] == nil {
			paths[r.Path] = object{}
		}
		paths[r.Path][strings.ToLower(r.Method)] = a.operation(g, &r)
	}
	for code, meaning := range a.Errors {
		responses[errorName(code)] = object{"description": meaning, "content": content(g.of(a.Problem, answer))}
	}
	data, err := json.MarshalIndent(object{
		"openapi":  "3.1.0",
		"info":     object{"title": a.Title, "version": a.Version, "description": a.Description},
		"servers":  []object{{"url": a.Server}},
		"security": []object{{}, {"token": []string{}}},
		"paths":    paths,
		"components": object{
			"schemas": g.components, "responses": responses,
			"securitySchemes": object{"token": object{"type": "http", "scheme": "bearer", "description": "Needed where an element listens beyond loopback."}},
		},
	}, "", "  ")
	if err != nil {
		panic(fmt.Sprintf("openapi: a document is plain data: %v", err))
	}
	return append(data, '\n')
}

func errorName(code int) string { return strings.ReplaceAll(http.StatusText(code), " ", "") }

func content(s *schema) object { return object{"application/json": object{"schema": s}} }

func (a *API) operation(g *generator, r *Route) object {
	op := object{"operationId": r.ID, "summary": r.Summary, "tags": r.Roles, "description": "Served by: " + strings.Join(r.Roles, ", ") + "."}
	var parameters []object
	for part := range strings.SplitSeq(r.Path, "/") {
		if name := strings.Trim(part, "{}"); name != part {
			parameters = append(parameters, object{"name": name, "in": "path", "required": true, "description": a.Parameters[name], "schema": schema{Type: "string"}})
		}
	}
	for _, p := range r.Query {
		parameters = append(parameters, object{"name": p.Name, "in": "query", "description": p.Description, "schema": g.of(p.Type, request)})
	}
	if parameters != nil {
		op["parameters"] = parameters
	}
	if r.In != nil {
		body := g.of(r.In, request)
		body.Required = r.Required
		op["requestBody"] = object{"required": !r.OptionalBody, "content": content(body)}
	}
	if r.Open {
		op["security"] = []object{}
	}
	status, success := http.StatusOK, object{}
	switch {
	case r.Status != 0:
		status = r.Status
	case r.Media != "":
		success["content"] = object{r.Media: object{}}
	case r.Out != nil:
		success["content"] = content(g.of(r.Out, answer))
	default:
		status = http.StatusNoContent
	}
	success["description"] = http.StatusText(status)
	responses := object{strconv.Itoa(status): success}
	for _, code := range r.Errors {
		responses[strconv.Itoa(code)] = object{"$ref": "#/components/responses/" + errorName(code)}
	}
	op["responses"] = responses
	return op
}
