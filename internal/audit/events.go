package audit

import (
	"bytes"

	"github.com/smslab/smslab/internal/trace"
)

// Events judges what our own elements traced in one scenario, in order of time. It returns
// only what external nodes are to blame for. sctp says that the links have streams.
func Events(events []trace.Event, dir trace.Directory, sctp bool) (found []Violation) {
	for _, e := range events {
		if sctp && e.Layer == trace.LayerM3UA && !e.Sent && e.Stream == 0 && bytes.HasPrefix(e.Data, []byte{1, 0, 1, 1}) {
			found = append(found, Violation{dataStream.ID, dataStream.Clause, e.Peer, "DATA came on stream 0", e.Time})
		}
	}
	return found
}
