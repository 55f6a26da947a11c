package node

import (
	"fmt"
	"net/http"
	"reflect"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/control/openapi"
	"github.com/smslab/smslab/internal/lab"
)

// Endpoint is a handler with its description, of which Serve fills in the bodies.
type Endpoint struct {
	openapi.Route
	handler http.HandlerFunc
}

// raw is an endpoint whose answer is not made from a type.
func raw(media string, h http.HandlerFunc) Endpoint { return Endpoint{openapi.Route{Media: media}, h} }

// Failing adds errors to those that every route has.
func (e Endpoint) Failing(codes ...int) Endpoint {
	e.Errors = slices.Concat(e.Errors, codes)
	return e
}

// Polling describes the query of a long poll. after says where to go on from.
func (e Endpoint) Polling(after string) Endpoint {
	e.Query = append(e.Query, []openapi.Parameter{
		{Name: "after", Description: after, Type: reflect.TypeFor[int]()},
		{Name: "wait", Description: "How long to wait for the first, up to 1m. By default not at all.", Type: reflect.TypeFor[lab.Duration]()},
	}...)
	return e
}

// Needs names the keys without which a request is always refused.
func (e Endpoint) Needs(keys ...string) Endpoint {
	e.Required = keys
	return e
}

// RouteTable is the one source of both the mux and the OpenAPI description.
type RouteTable []Endpoint

// Add takes a pattern of http.ServeMux, and the name that generated clients give the operation.
func (t *RouteTable) Add(pattern, id, summary string, e Endpoint) {
	e.Method, e.Path, _ = strings.Cut(pattern, " ")
	e.ID, e.Summary = id, summary
	e = e.Failing(http.StatusBadRequest, http.StatusForbidden, http.StatusInsufficientStorage)
	if !e.Open {
		e = e.Failing(http.StatusUnauthorized)
	}
	if strings.Contains(e.Path, "{") {
		e = e.Failing(http.StatusNotFound)
	}
	if e.In != nil {
		e = e.Failing(http.StatusRequestTimeout, http.StatusRequestEntityTooLarge)
	}
	*t = append(*t, e)
}

// routes is the control API, and the profiles, which are no part of it.
func (n *Node) routes() http.Handler {
	mux := http.NewServeMux()
	for _, e := range *n.routeTable() {
		mux.Handle(e.Method+" "+e.Path, e.handler)
	}
	n.profileRoutes(mux)
	return guard.Routes(mux, fmt.Sprintf("%s has the role %s, and GET /openapi.json lists each role's routes", n.name, n.role))
}
