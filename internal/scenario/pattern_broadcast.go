package scenario

import (
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// parseBroadcast reads what follows the name of a message of cell broadcast: the
// cause of an error indication, or of a failure's first cell.
func (p *pattern) parseBroadcast(n *yamlx.Node, words []string) error {
	p.kind, p.causes = trace.BroadcastKind(p.operation), eitherOf(words)
	var t cbsp.Type
	_ = t.UnmarshalText([]byte(p.operation)) // zero for another layer's
	fails := t == cbsp.Failure || t == cbsp.ErrorIndication || t.Request() != 0 && t == t.Request().Failed()
	if p.causes != nil && !fails {
		return n.Errorf("nothing may follow %s: fields go under with, and an answer is one word, like WRITE-REPLACE-COMPLETE", p.operation)
	}
	known := slices.Sorted(maps.Values(cbsp.CauseNames))
	for i, typed := range p.causes {
		var cause cbsp.Cause
		if cause.UnmarshalText([]byte(typed)) == nil {
			p.causes[i] = cause.String()
		} else if p.causes[i] = Spelling(typed, known); p.causes[i] == "" {
			return n.Errorf("%w", suggest.Unknown("cause", typed, known))
		}
	}
	return nil
}

// atOwnBroadcaster tells whether a BSC of ours, or for CBSP its CBC, would report the message.
func (p *pattern) atOwnBroadcaster(cfg *lab.Config) bool {
	return slices.ContainsFunc(cfg.Names(lab.BSC), func(bsc string) bool {
		cbc := cfg.CBCOf(bsc)
		onLink := func(end string) bool { return end == "" || end == bsc || end == cbc }
		if p.kind == trace.CBSP {
			return onLink(p.from) && onLink(p.to) && (Own(cfg, bsc) || Own(cfg, cbc))
		}
		holder, _ := cfg.FindCell(p.to)
		return Own(cfg, bsc) && (p.from == "" || p.from == bsc) && (holder == "" || holder == bsc)
	})
}
