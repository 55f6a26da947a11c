package node

import (
	"maps"
	"net/http"
	"reflect"
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/control/openapi"
	"github.com/smslab/smslab/internal/lab"
)

var pathParameters = map[string]string{
	"subscriber": "A subscriber's name, MSISDN or IMSI.",
	"peer":       "The name of the element at the other end.",
	"cell":       "A cell's name.",
	"msisdn":     "A number in international form.",
	"id":         "The id that the list gives it.",
	"index":      "A part's place in the handset's memory, from 1.",
}

var errorMeanings = map[int]string{
	http.StatusBadRequest:            "The request cannot be carried out as it is.",
	http.StatusUnauthorized:          "The port is beyond loopback, and the token is missing or wrong.",
	http.StatusForbidden:             "The request came from another site's page, or named a foreign Host without the token.",
	http.StatusNotFound:              "There is no such thing at this element.",
	http.StatusRequestTimeout:        "The request did not arrive whole within a minute.",
	http.StatusConflict:              "The handset is switched off.",
	http.StatusRequestEntityTooLarge: "The body is larger than 16 MiB.",
	http.StatusTooManyRequests:       "The handset's outbox is full.",
	http.StatusInsufficientStorage:   "The element's store cannot be written, or the handset's memory is full.",
}

// OpenAPI describes the control API of all roles. It is made from the routes that they serve.
func OpenAPI() []byte {
	routes := map[string]*openapi.Route{}
	for role, module := range lab.Providers[Module]() {
		n := &Node{role: role}
		n.element = module.NewElement(n)
		for _, e := range *n.routeTable() {
			key := e.Path + " " + e.Method
			if routes[key] == nil {
				routes[key] = &e.Route
			}
			routes[key].Roles = append(routes[key].Roles, string(role))
		}
	}
	api := openapi.API{
		Title: "smslab control API", Version: "1", Server: "/",
		Description: "Each element of a lab serves the routes of its role on its own control port.",
		Problem:     reflect.TypeFor[control.Problem](), Parameters: pathParameters, Errors: errorMeanings,
	}
	for _, key := range slices.Sorted(maps.Keys(routes)) {
		api.Routes = append(api.Routes, *routes[key])
	}
	return api.Document()
}

func (n *Node) serveOpenAPI(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	_, _ = w.Write(n.openAPI()) // it fails only if the client has gone
}
