package guard

import (
	"fmt"
	"net/http"
)

// WriteProblem answers with an error, as {"error": message}.
func WriteProblem(w http.ResponseWriter, code int, message string) {
	WriteJSON(w, code, map[string]string{"error": message})
}

// Routes is mux with its 404 and 405 as problems. hint says where to find the routes that there are.
func Routes(mux *http.ServeMux, hint string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		refuse, pattern := mux.Handler(r)
		if pattern != "" {
			mux.ServeHTTP(w, r)
			return
		}
		answer := headerOnly{}
		refuse.ServeHTTP(answer, r)
		if allowed := answer.Header().Get("Allow"); allowed != "" {
			w.Header().Set("Allow", allowed)
			WriteProblem(w, http.StatusMethodNotAllowed, fmt.Sprintf("%.200q does not take %.20s: use %s", r.URL.Path, r.Method, allowed))
		} else {
			WriteProblem(w, http.StatusNotFound, fmt.Sprintf("there is no route %.200q: %s", r.URL.Path, hint))
		}
	})
}

// headerOnly keeps the header of an answer, and drops the rest.
type headerOnly http.Header

func (h headerOnly) Header() http.Header       { return http.Header(h) }
func (headerOnly) Write(b []byte) (int, error) { return len(b), nil }
func (headerOnly) WriteHeader(int)             {}
