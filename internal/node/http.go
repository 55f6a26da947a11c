package node

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"reflect"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/control/openapi"
)

const maxRequest = 16 << 20

// none is the body of a request or an answer that has nothing to say.
type none struct{}

// serve turns f into a handler that reads and writes JSON.
func serve[In, Out any](f func(*http.Request, In) (Out, error)) endpoint {
	route := openapi.Route{In: bodyType[In](), Out: bodyType[Out]()}
	return endpoint{route, func(w http.ResponseWriter, r *http.Request) {
		var in In
		dec := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxRequest))
		dec.DisallowUnknownFields()
		if err := dec.Decode(&in); err != nil && !errors.Is(err, io.EOF) {
			writeProblem(w, fmt.Errorf("the request's body: %w", err))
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
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(http.StatusOK)
		_ = json.NewEncoder(w).Encode(out) // it fails only if the client has gone
	}}
}

func bodyType[T any]() reflect.Type {
	if t := reflect.TypeFor[T](); t != reflect.TypeFor[none]() {
		return t
	}
	return nil
}

// inLoop is serve for an f that touches the element's state.
func inLoop[In, Out any](n *Node, f func(*http.Request, In) (Out, error)) endpoint {
	return serve(func(r *http.Request, in In) (out Out, err error) {
		n.loop.Do(func() { out, err = f(r, in) })
		return out, err
	})
}

func notFound(format string, args ...any) error {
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
