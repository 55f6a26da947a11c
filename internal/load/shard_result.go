package load

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"

	"github.com/smslab/smslab/internal/lab"
)

// ShardInfo says which shard a result is from.
type ShardInfo struct {
	Shard
	Identities []lab.Identity `json:"identities"`
}

// Outline is a plan as the user gave it, and so the same for all shards of a load.
type Outline struct {
	Rate        float64 `json:"rate,omitzero"`
	RampTo      float64 `json:"ramp_to,omitzero"`
	Window      int     `json:"window,omitzero"`
	Seconds     float64 `json:"duration_s"`
	Timeout     float64 `json:"timeout_s,omitzero"`
	Subscribers uint64  `json:"subscribers,omitzero"`
	Lab         string  `json:"lab,omitzero"` // a digest of its elements' numbers and addresses
}

func (g *Generator) outline(p Pace) Outline {
	digest, cfg := sha256.New(), g.plan.Lab
	for _, name := range cfg.Names() {
		e := cfg.Elements[name]
		fmt.Fprintln(digest, name, e.Role, e.GT, e.PointCode, e.Listen)
	}
	fmt.Fprintln(digest, cfg.Shards.GT, cfg.Shards.PointCode)
	return Outline{
		Rate: p.Rate, RampTo: p.RampTo, Window: p.Window, Seconds: p.Duration.Seconds(), Timeout: cmp.Or(p.Timeout, DefaultTimeout).Seconds(),
		Subscribers: g.subscribers.all, Lab: hex.EncodeToString(digest.Sum(nil)[:8]),
	}
}

// hint is for a run that lost many answers in a lab which others may be using.
func (g *Generator) hint(r *Result) string {
	const symptom = "many requests got no answer. If the lab is not overloaded, "
	switch lost := r.Failures[causeTimeout]; {
	case lost == 0, lost < (r.Completed+r.Failed)/10:
	case !g.plan.Shard.IsZero():
		return symptom + "check that no other generator is shard " + g.plan.Shard.String() + ", and that each STP routes the shard's point code and global title back to it"
	case g.plan.Lab.HasExternalM3UA():
		return symptom + "another generator or element may have the same ASP name, point code or global title, and get the answers: give each generator its own --shard I/N"
	}
	return ""
}
