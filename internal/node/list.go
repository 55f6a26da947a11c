package node

import (
	"errors"
	"math"
	"net/http"
	"reflect"
	"strconv"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/control/openapi"
)

// limited describes the parameter that limitOf reads.
func (e endpoint) limited() endpoint {
	e.Query = append(e.Query, openapi.Parameter{
		Name: "limit", Description: "The most items to give of each list, whose total counts them all. By default all.", Type: reflect.TypeFor[uint32](),
	})
	return e
}

func limitOf(r *http.Request) (int, error) {
	query := r.URL.Query()
	if !query.Has("limit") {
		return math.MaxInt, nil
	}
	limit, err := strconv.ParseUint(query.Get("limit"), 10, 32)
	if err != nil {
		return 0, errors.New("limit: give the most items that you want, like 100, or leave it out for all")
	}
	return int(min(limit, math.MaxInt)), nil
}

// listing answers with the first of the items that f gives.
func listing[T any](f func(*http.Request) ([]T, error)) endpoint {
	return serve(func(r *http.Request, _ none) (list control.List[T], err error) {
		limit, err := limitOf(r)
		if err != nil {
			return list, err
		}
		all, err := f(r)
		if all == nil {
			all = []T{}
		}
		return control.List[T]{Items: all[:min(limit, len(all))], Total: len(all)}, err
	}).limited()
}

// listingInLoop is listing for an f that reads the element's state.
func listingInLoop[T any](n *Node, f func() []T) endpoint {
	return listing(func(*http.Request) (all []T, _ error) {
		n.loop.Do(func() { all = f() })
		return all, nil
	})
}
