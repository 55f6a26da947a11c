package node

import (
	"net/http"
	"net/http/pprof"
)

// profileRoutes are opt-in, since a profile shows what is in memory and slows the element.
func (n *Node) profileRoutes(mux *http.ServeMux) {
	if !n.pprof {
		mux.HandleFunc("/debug/pprof/", func(w http.ResponseWriter, _ *http.Request) {
			writeProblem(w, NotFound("profiles are off: start %s with --pprof", n.name))
		})
		return
	}
	mux.HandleFunc("/debug/pprof/", pprof.Index)
	mux.HandleFunc("/debug/pprof/profile", pprof.Profile)
	mux.HandleFunc("/debug/pprof/symbol", pprof.Symbol)
	mux.HandleFunc("/debug/pprof/trace", pprof.Trace)
}
