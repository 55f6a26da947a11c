package m3ua

import (
	"bytes"
	"log/slog"
	"strings"
	"testing"

	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/mtp3"
)

func TestTwoLiveASPsWithOneIdentityAreReportedOnce(t *testing.T) {
	type asp struct {
		up, active Message
		opc        mtp3.PointCode
	}
	named := func(name string, opc mtp3.PointCode) asp {
		return asp{Message{Type: ASPUP, Info: name}, Message{Type: ASPAC}, opc}
	}
	numbered := func(id uint32, opc mtp3.PointCode, contexts ...uint32) asp {
		return asp{Message{Type: ASPUP, Info: "acme", ASPIdentifier: optional.Some(id)}, Message{Type: ASPAC, RoutingContexts: contexts}, opc}
	}
	inContext := asp{Message{Type: ASPUP, Info: "acme"}, Message{Type: ASPAC, RoutingContexts: []uint32{7}}, 2}
	alive, leaves := []Message{{Type: BEATAck}, {Type: BEAT}}, []Message{{Type: ASPDN}}
	for name, c := range map[string]struct {
		mode          TrafficMode
		first, second asp
		then          []Message // from the first
		want          string
	}{
		"a configured name":       {Loadshare, named("hlr2", 2), named("hlr2", 2), alive, "ASP name hlr2"},
		"a stranger's name":       {Loadshare, named("gen", 50), named("gen", 50), alive, "ASP name gen, point code 50"},
		"an identifier":           {Loadshare, numbered(77, 50), numbered(77, 50), alive, "ASP identifier 77"},
		"a server's point code":   {Loadshare, named("hlr2", 2), named("gen", 2), alive, "point code 2"},
		"a restart":               {Loadshare, named("hlr2", 2), named("hlr2", 2), nil, ""},
		"a handover":              {Loadshare, named("hlr2", 2), named("hlr2", 2), leaves, ""},
		"load sharing":            {Loadshare, numbered(77, 2, 7), numbered(78, 2, 7), alive, ""},
		"a product's name":        {Loadshare, inContext, inContext, alive, ""},
		"override":                {Override, inContext, inContext, alive, ""},
		"strangers' load sharing": {Loadshare, numbered(77, 50), numbered(78, 50), alive, ""},
		"other points":            {Loadshare, numbered(77, 50), numbered(77, 51), alive, ""},
	} {
		var log bytes.Buffer
		cfg := serving(c.mode)
		cfg.Gateway, cfg.Heartbeat, cfg.Log = true, 0, slog.New(slog.NewTextHandler(&log, nil))
		withNode(t, cfg, func(_ *testing.T, n *node) {
			first := n.acceptedFrom("192.0.2.1:1")
			first.say(c.first.up, c.first.active, dataFrom(c.first.opc))
			n.acceptedFrom("192.0.2.2:2").say(c.second.up, c.second.active, dataFrom(c.second.opc))
			first.say(Message{Type: BEAT}) // which may have been on its way
			pass(rivalGrace)
			for _, m := range c.then {
				first.say(m)
			}
		})
		warnings := strings.Count(log.String(), "two ASPs claim one identity")
		line := `identity="` + c.want + `" first=192.0.2.1:1 second=192.0.2.2:2`
		if c.want == "" && warnings > 0 || c.want != "" && (warnings != 1 || !strings.Contains(log.String(), line)) {
			t.Errorf("%s: want a warning of %q, got\n%s", name, c.want, &log)
		}
	}
}
