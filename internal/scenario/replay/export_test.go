package replay

import (
	"bytes"
	"slices"
)

// Drafts gives the text of each candidate for a capture's requests, without a lab to try them on.
func Drafts(capture []byte, anonymize bool) (drafts []string) {
	var r reader
	if anonymize {
		r.anonymizer = newAnonymizer()
	}
	if r.read(bytes.NewReader(capture)) != nil {
		return nil
	}
	for _, part := range cut(r.exchanges, r.apps.calls) {
		w := writer{network: newNetwork(part.exchanges(), part.calls())}
		w.head = w.network.yaml() + "steps:\n"
		for i, request := range part {
			var candidates [][]scene
			if request.call != nil {
				candidates = w.callCandidates(request.call)
			} else {
				candidates = w.candidates(request.exchange, part[i+1:].exchanges())
			}
			for _, scenes := range slices.Backward(candidates) { // it goes on with the first
				w.scenes = scenes
				drafts = append(drafts, w.yaml(scenes[len(scenes)-1:]))
			}
		}
	}
	return drafts
}
