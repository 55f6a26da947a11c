package htmlreport

import (
	"cmp"
	"fmt"
	"io"

	"github.com/smslab/smslab/internal/inspect/audit"
	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/text/plural"
	"github.com/smslab/smslab/internal/web/assets"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// WriteAudit writes the page of `smslab audit`: a section for each node and rule, with the
// call flow of its first examples. input names what was read, and stopped is the command's error.
func WriteAudit(w io.Writer, r *audit.Report, input string, variant mtp3.Variant, stopped error) error {
	p := page{
		Command: "audit", Subject: field.Escape(input), Headline: r.Headline(), Failed: r.Violations > 0,
		Notes: []string{r.Coverage()},
	}
	var bodies packer
	taken := map[string]bool{}
	for _, f := range r.Findings {
		node := field.Escape(f.Node)
		b := new(body)
		for _, e := range f.Examples {
			b.Notes = append(b.Notes, field.Escape(e.String()))
			b.Messages = append(b.Messages, evidenceArrows(e.Evidence, variant)...)
		}
		p.Sections = append(p.Sections, section{
			ID: slug(node+" "+string(f.ID), taken), Name: fmt.Sprintf("%s  %s", node, f.ID), Verdict: report.Failed,
			Remark: f.Statement, Aside: plural.Count(f.Count, "violation"), Facts: []string{f.Clause}, Tags: []string{node},
			Body: bodies.pack(b),
		})
	}
	return p.write(w, stopped)
}

func evidenceArrows(evidence []audit.Evidence, variant mtp3.Variant) (arrows []assets.Message) {
	d := dissect.Dissector{Variant: variant, Tolerant: true}
	for _, e := range evidence {
		if e.Layer == dissect.TPDU || e.Layer == dissect.RP { // which go between no nodes
			continue
		}
		for _, m := range trace.MessagesOf(trace.LayerM3UA, d.Decode(e.Layer, e.Data)) {
			m.Time, m.From, m.To, m.Raw = e.Time, cmp.Or(e.From, "sender"), cmp.Or(e.To, "receiver"), e.Data
			arrows = append(arrows, assets.NewMessage(&m))
		}
	}
	return arrows
}
