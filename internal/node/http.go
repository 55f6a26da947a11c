package node

import (
	"errors"
	"fmt"
	"net/http"
	"os"
	"reflect"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/control/openapi"
)

const maxRequest = 16 << 20

// None is the body of a request or an answer that has nothing to say.
type None struct{}

// Serve turns f into a handler that reads and writes JSON.
func Serve[In, Out any](f func(*http.Request, In) (Out, error)) Endpoint {
	route := openapi.Route{In: bodyType[In](), Out: bodyType[Out]()}
	return Endpoint{route, func(w http.ResponseWriter, r *http.Request) {
		var in In
		err := guard.ReadJSON(w, r, maxRequest, &in)
		if err != nil {
			writeProblem(w, err)
			return
		}
		out, err := f(r, in)
		if err != nil {
			writeProblem(w, err)
			return
		}
		if route.Out == nil {
			w.WriteHeader(http.StatusNoContent)
			return
		}
		guard.WriteJSON(w, http.StatusOK, out)
	}}
}

func bodyType[T any]() reflect.Type {
	if t := reflect.TypeFor[T](); t != reflect.TypeFor[None]() {
		return t
	}
	return nil
}

// InLoop is Serve for an f that touches the element's state.
func InLoop[In, Out any](n *Node, f func(*http.Request, In) (Out, error)) Endpoint {
	return Serve(func(r *http.Request, in In) (out Out, err error) {
		n.loop.Do(func() { out, err = f(r, in) })
		return out, err
	})
}

// NotFound is an error that is answered with 404. Any other plain error is answered with 400.
func NotFound(format string, args ...any) error {
	return &control.Problem{Code: http.StatusNotFound, Message: fmt.Sprintf(format, args...)}
}

func writeProblem(w http.ResponseWriter, err error) {
	code := http.StatusBadRequest
	if problem, ok := errors.AsType[*control.Problem](err); ok {
		code = problem.Code
	} else if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		code, err = http.StatusRequestEntityTooLarge, fmt.Errorf("the request's body is larger than %d MiB: send it in parts", maxRequest>>20)
	} else if errors.Is(err, os.ErrDeadlineExceeded) {
		code, err = http.StatusRequestTimeout, fmt.Errorf("the request's body did not come within %v: check its Content-Length", guard.ReadTimeout)
	}
	guard.WriteProblem(w, code, err.Error())
}
