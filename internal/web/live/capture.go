package live

import (
	"net/http"

	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/follow"
	"github.com/smslab/smslab/internal/inspect/trace"
)

// download writes all that the elements still keep, which may be more than the ladder does.
func (p *page) download(w http.ResponseWriter, r *http.Request) {
	if err := p.capture.take(r.Context()); err != nil {
		guard.WriteProblem(w, http.StatusServiceUnavailable, "another capture is being downloaded: try again")
		return
	}
	defer p.capture.give()
	events, _, err := follow.ReadAll(r.Context(), follow.ReadersOf(p.fleet))
	if err != nil && len(events) == 0 {
		writeProblem(w, err)
		return
	}
	w.Header().Set("Content-Type", "application/vnd.tcpdump.pcap")
	w.Header().Set("Content-Disposition", `attachment; filename="smslab.pcap"`)
	file, err := trace.NewPcap(w, p.fleet.Lab().Directory())
	if err != nil || file.Write(events...) != nil {
		panic(http.ErrAbortHandler) // so that the browser does not take a part for the whole
	}
}
