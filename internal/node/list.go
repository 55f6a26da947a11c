package node

import (
	"errors"
	"math"
	"net/http"
	"reflect"
	"strconv"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/control/openapi"
	"github.com/smslab/smslab/internal/lab"
)

// Limited describes the parameter that LimitOf reads.
func (e Endpoint) Limited() Endpoint {
	e.Query = append(e.Query, openapi.Parameter{
		Name: "limit", Description: "The most items to give of each list, whose total counts them all. By default all.", Type: reflect.TypeFor[uint32](),
	})
	return e
}

// LimitOf reads the query's limit, of a route that is Limited.
func LimitOf(r *http.Request) (int, error) {
	query := r.URL.Query()
	if !query.Has("limit") || query.Get("limit") == lab.None {
		return math.MaxInt, nil
	}
	limit, err := strconv.ParseUint(query.Get("limit"), 10, 32)
	if err != nil {
		return 0, errors.New("limit: give the most items that you want, like 100, or leave it out for all")
	}
	return int(min(limit, math.MaxInt)), nil
}

// Listing answers with the first of the items that f gives.
func Listing[T any](f func(*http.Request) ([]T, error)) Endpoint {
	return Serve(func(r *http.Request, _ None) (list control.List[T], err error) {
		limit, err := LimitOf(r)
		if err != nil {
			return list, err
		}
		all, err := f(r)
		if all == nil {
			all = []T{}
		}
		return control.List[T]{Items: all[:min(limit, len(all))], Total: len(all)}, err
	}).Limited()
}

// ListingInLoop is Listing for an f that reads the element's state.
func ListingInLoop[T any](n *Node, f func() []T) Endpoint {
	return Listing(func(*http.Request) (all []T, _ error) {
		n.loop.Do(func() { all = f() })
		return all, nil
	})
}
